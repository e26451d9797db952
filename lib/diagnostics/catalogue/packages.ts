import { define } from "../problem.ts";

export const uncompiledPackage = define(
  {
    code: "AL550",
    severity: "warning",
    title: "An installed package holds Alchira syntax",
    about:
      "A plugin compiles an [installed package](packages.md) only if it opts in or `include` names it, so this one has no styles. Only plugins report this, and `strict` does not make it an error.",
  },
  (name: string) => ({
    message: `The package \`${name}\` holds Alchira syntax, and is not compiled`,
    help: `give the plugin \`include: ["${name}"]\`, or have its package.json say \`"alchira": true\`. To leave it as it is, name it in \`exclude\``,
  }),
);

export const moduleFoundLate = define(
  {
    code: "AL551",
    severity: "warning",
    title: "A module's styles are not in the stylesheet",
    about:
      "The module lies [outside the scan](packages.md#how-modules-are-found), and no import that Alchira can follow leads to it. Only plugins report this, and `strict` does not make it an error.",
  },
  (path: string) => ({
    message: "This module is outside the scan, and its styles may be missing from the stylesheet",
    help: `give the plugin \`include: ["${path}"]\``,
  }),
);
