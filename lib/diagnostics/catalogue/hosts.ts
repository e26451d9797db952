import { define } from "../problem.ts";

export const hiddenByOpenElement = define(
  {
    code: "AL110",
    severity: "warning",
    title: "An element that cannot close itself hides markup",
    about:
      "HTML ignores the slash in `<textarea />`, `<script />`, `<title />` and `<iframe />`. " +
      "All that follows is the element's text, in a browser too, so its tags are not compiled.",
  },
  (name: string) => ({
    message: `<${name} /> stays open in HTML, so the tags after it are text`,
    help: `write <${name}></${name}>`,
    replacement: `></${name}>`,
  }),
);
