import { define } from "../problem.ts";
import { didYouMean } from "../suggest.ts";

const ONLY_CHECK = "Only `alchira check` and the editor report this.";

export const unusedSymbol = define(
  {
    code: "AL601",
    severity: "warning",
    title: "Unused symbol",
    about: `Nothing that is in use loads, applies, attaches or inserts this local or global. Declaring a symbol does not load it. ${ONLY_CHECK}`,
  },
  (name: string, user: string | undefined) => ({
    message: user ? `\`${name}\` is used only by \`${user}\`, which is unused` : `\`${name}\` is never used`,
    help: `load it with \`~${name}\` in a class list, or remove it`,
  }),
);

export const unusedToken = define(
  {
    code: "AL602",
    severity: "warning",
    title: "Unused token",
    about: `No CSS, script or utility in use reads this token, and it does not replace one of the flavour's. ${ONLY_CHECK}`,
  },
  (name: string) => ({ message: `The token \`---${name}\` is never used`, help: "use it, or remove it" }),
);

export const unusedHashrule = define(
  {
    code: "AL603",
    severity: "warning",
    title: "Unused hashrule",
    about: `No prefix, wrapper, block or other hashrule names this one, and it does not replace one of the flavour's. ${ONLY_CHECK}`,
  },
  (name: string) => ({ message: `The hashrule \`${name}\` is never used`, help: "use it, or remove it" }),
);

export const undefinedToken = define(
  {
    code: "AL604",
    severity: "warning",
    title: "Undefined token",
    about: `Neither the flavour nor any file of the project sets this token, so a browser drops the declaration that reads it. With a fallback, only a likely slip is reported. ${ONLY_CHECK}`,
  },
  (name: string, suggestion: string | undefined) => ({
    message: `The token \`---${name}\` is not defined`,
    help: didYouMean(suggestion && `---${suggestion}`) ?? "define it in alchira/#constants.css",
    replacement: suggestion && `---${suggestion}`,
  }),
);

export const unknownProperty = define(
  {
    code: "AL605",
    severity: "warning",
    title: "Unknown CSS property",
    about: `No standard or browser has a property of this name. Custom and vendor-prefixed properties are not checked. ${ONLY_CHECK}`,
  },
  (name: string, suggestion: string | undefined) => ({
    message: `Unknown CSS property \`${name}\``,
    help: didYouMean(suggestion),
    replacement: suggestion,
  }),
);

export const idleSilencer = define(
  {
    code: "AL606",
    severity: "warning",
    title: "Comment silences nothing",
    about: `An \`alchira-ignore\` comment names a code, but no such warning stands on its line, or on the line or tag after it. Errors cannot be silenced. ${ONLY_CHECK}`,
  },
  (code: string) => ({
    message: `There is no warning ${code} to silence here`,
    help: "remove the comment, or move it right above the warning",
  }),
);
