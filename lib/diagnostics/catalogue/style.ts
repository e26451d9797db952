import { define } from "../problem.ts";
import { didYouMean } from "../suggest.ts";

export const cssSyntax = define(
  {
    code: "AL201",
    severity: "error",
    title: "Invalid CSS",
    about: "A body, wrapper, snippet or stylesheet cannot be read as CSS. Often a `;` is missing on the line before.",
  },
  (reason: string) => ({ message: `Invalid CSS: ${reason}` }),
);

export const nestingSuffix = define(
  {
    code: "AL202",
    severity: "error",
    title: "Suffix on `&`",
    about: "Class names are generated, so `&-title` could never match. Declare a second symbol, or use a variant.",
  },
  (suffix: string) => ({
    message: `\`&${suffix}\` cannot extend a generated class name`,
    help: "declare a symbol of its own, or use a variant such as `&[data-part]`",
  }),
);

export const unknownHashrule = define(
  {
    code: "AL203",
    severity: "error",
    title: "Unknown hashrule",
    about: "`#{Name}` names a condition that neither `alchira/hashrules.jsonc` nor the flavour defines.",
  },
  (name: string, suggestion: string | undefined) => ({
    message: `Unknown hashrule \`${name}\``,
    help: didYouMean(suggestion) ?? "define it in alchira/hashrules.jsonc",
  }),
);

export const hashruleCycle = define(
  {
    code: "AL204",
    severity: "error",
    title: "Hashrule cycle",
    about: "Hashrules may refer to each other, but the chain must end.",
  },
  (chain: string[]) => ({ message: `Hashrules refer to each other in a cycle: ${chain.join(" → ")}` }),
);

export const invalidCondition = define(
  {
    code: "AL205",
    severity: "error",
    title: "Invalid condition",
    about: "Each part of a wrapper or hashrule is one at-rule or selector, with its brackets and quotes closed.",
  },
  (text: string) => ({
    message: `\`${text}\` is not a condition`,
    help: "write an at-rule such as `@media (min-width: 40rem)`, or a selector such as `&:hover`",
  }),
);

export const ignoredCss = define(
  {
    code: "AL206",
    severity: "warning",
    title: "CSS that browsers may ignore",
    about:
      "An old hack such as `*zoom`, an unknown pseudo-class or at-rule, or a faulty rule in a `.css` file. The rest of the stylesheet is unaffected.",
  },
  (reason: string) => ({ message: `Browsers may ignore this: ${reason}` }),
);

export const badImport = define(
  {
    code: "AL207",
    severity: "error",
    title: "Import cannot be inlined",
    about: "A local `@import` names a file that is missing, lies outside the project, or imports itself.",
  },
  (url: string, reason: string) => ({ message: `Cannot import \`${url}\`: ${reason}` }),
);
