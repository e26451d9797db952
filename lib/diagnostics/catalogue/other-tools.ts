import { define } from "../problem.ts";

export const unusableParentTargets = define(
  {
    code: "AL510",
    severity: "hint",
    title: "A parent folder's browserslist is not used",
    about:
      "The project names no [browser targets](browser-support.md), and the browserslist config in a folder above it cannot be read. The default targets apply.",
  },
  (reason: string) => ({
    message: `This browserslist config is not used: ${reason}`,
    help: "mend it, or set `vendors` in the project's config",
  }),
);

export const bodyNotFormatted = define(
  {
    code: "AL511",
    severity: "warning",
    title: "Style body not formatted",
    about:
      "`fmt` left an untidy body as it is, because it could not be sure of keeping its meaning. `fmt --check` fails.",
  },
  (reason: string) => ({ message: `This body is not formatted: ${reason}` }),
);

export const faultyResolver = define(
  {
    code: "AL410",
    severity: "error",
    title: "Faulty resolver file",
    about: "A [resolver file](tokens.md#several-files-and-themes) names a file, set or context that cannot be read.",
  },
  (reason: string) => ({ message: `The resolver file cannot be followed: ${reason}` }),
);

export const noBrowsers = define(
  {
    code: "AL512",
    severity: "hint",
    title: "A browserslist query selects no browser",
    about:
      "No browser meets the query, as when the statistics for `in my stats` are empty. The [default targets](browser-support.md) apply, so the stylesheet keeps its prefixes.",
  },
  () => ({ message: "These queries select no browser, so the default targets apply" }),
);
