import { define, type Wording } from "../problem.ts";
import { correction } from "../suggest.ts";

const ONLY_CHECK = "Only `alchira check` and the editor report this.";
const OR_A_HINT = "It is a hint where an unread stylesheet, a script or a server could supply what is missing.";

export const invalidValue = define(
  {
    code: "AL760",
    severity: "warning",
    title: "Invalid CSS value",
    about: `A browser drops this declaration. [Typos and sure errors](check.md#values) are reported, and CSS that may be newer than Alchira is not. A keyword that only other properties take is a hint. ${ONLY_CHECK}`,
  },
  (wording: Wording) => wording,
);

export const invalidQuery = define(
  {
    code: "AL761",
    severity: "warning",
    title: "Query that never matches",
    about: `A \`@media\` or \`@container\` query has a misspelt feature or value, a length without a unit, or a \`var()\` where none is read. ${ONLY_CHECK}`,
  },
  (wording: Wording) => wording,
);

export const missingAmpersand = define(
  {
    code: "AL762",
    severity: "hint",
    title: "State of a descendant",
    about: "In a body, `:hover { … }` and `& :hover { … }` style what is inside the tag. The tag itself is `&:hover`.",
  },
  (head: string, pseudo: string) => ({
    message: `\`${head}\` styles what is inside the tag, not the tag`,
    help: `write \`&${pseudo}\`, or \`*${pseudo}\` if descendants are meant`,
    replacement: `&${pseudo}`,
    isGuess: true,
  }),
);

export const missingContent = define(
  {
    code: "AL763",
    severity: "hint",
    title: "Pseudo-element without content",
    about: "A browser draws `::before` and `::after` only if some rule gives them `content`, and this style has none.",
  },
  (head: string) => ({
    message: `\`${head}\` is not drawn without \`content\``,
    help: "add `content: '';`",
  }),
);

export const ruleInAttribute = define(
  {
    code: "AL764",
    severity: "warning",
    title: "Rule in a `style` attribute",
    about: `A \`style\` attribute holds only declarations. Alchira does not compile it. ${ONLY_CHECK}`,
  },
  () => ({
    message: "A browser drops a nested rule in a `style` attribute",
    help: 'declare a style, as in `class="~$name" _$name="…"`',
  }),
);

export const foreignApply = define(
  {
    code: "AL765",
    severity: "hint",
    title: "`@apply` without Tailwind",
    about: "Browsers ignore `@apply`, and the project shows no sign of a tool that reads it. Alchira's is `@--apply`.",
  },
  () => ({ message: "Nothing in the project reads `@apply`", help: "write `@--apply`", replacement: "@--apply" }),
);

export const misspeltVariable = define(
  {
    code: "AL770",
    severity: "warning",
    title: "Variable that nothing sets",
    about: `A \`var(--name)\` is set nowhere in the project, but a token or another variable has nearly that name. A token has three dashes. ${OR_A_HINT} ${ONLY_CHECK}`,
  },
  (name: string, meant: readonly string[]) => ({
    message: `Nothing in the project sets \`${name}\``,
    ...correction(meant),
  }),
);

export const missingKeyframes = define(
  {
    code: "AL771",
    severity: "warning",
    title: "Animation without keyframes",
    about: `No \`@keyframes\` of this name reaches the page, so nothing moves. ${OR_A_HINT} ${ONLY_CHECK}`,
  },
  (name: string, meant: readonly string[], help: string) => ({
    message: `No \`@keyframes ${name}\` reaches the page`,
    ...(meant.length ? correction(meant) : { help }),
  }),
);

export const missingFile = define(
  {
    code: "AL772",
    severity: "warning",
    title: "`url()` leads nowhere",
    about: `A relative \`url()\` is read from the file that it is written in, and nothing is there. ${OR_A_HINT} ${ONLY_CHECK}`,
  },
  (path: string) => ({
    message: `There is no file ${path}`,
    help: "a relative URL starts from the file that it is written in",
  }),
);

export const unknownId = define(
  {
    code: "AL773",
    severity: "warning",
    title: "Reference to an unknown id",
    about: `\`for="#mail"\` and \`\\#mail\` need an \`id="#mail"\` in the same file, and \`for="mail"\` does not find that. A likely typo of a plain id is a hint. ${ONLY_CHECK}`,
  },
  (written: string, meant: readonly string[]) => ({
    message: `Nothing in this file has the id \`${written}\``,
    ...(meant.length ? correction(meant) : { help: `give the element \`id="${written}"\`` }),
  }),
);

export const misspeltMarkup = define(
  {
    code: "AL774",
    severity: "warning",
    title: "Misspelt tag or attribute",
    about: `The name keeps this from working: \`<sketch uses>\` for \`use\`, \`className\` or a second \`class\` in HTML, a load outside the quotes of \`class\`, or \`variant\` where the style asks for \`data-variant\`. ${ONLY_CHECK}`,
  },
  (written: string, effect: string, meant: string | undefined, help?: string) => ({
    message: `\`${written}\` ${effect}`,
    ...(meant ? correction([meant]) : { help }),
  }),
);

export const misspeltVariant = define(
  {
    code: "AL775",
    severity: "hint",
    title: "Misspelt variant",
    about: "A style on this tag asks for a value of this attribute that is one typo away.",
  },
  (symbol: string, attribute: string, value: string, meant: readonly string[]) => ({
    message: `\`${symbol}\` has no rule for \`${attribute}="${value}"\``,
    ...correction(meant),
  }),
);

export const idleTheme = define(
  {
    code: "AL776",
    severity: "warning",
    title: "`data-theme` has no effect",
    about: `Only the [themes](themes.md) that the config lists can be switched to, and none of your CSS asks for this value. ${OR_A_HINT} ${ONLY_CHECK}`,
  },
  (name: string, meant: readonly string[]) => ({
    message: `\`data-theme="${name}"\` has no effect`,
    ...(meant.length ? correction(meant) : { help: `add "${name}" to "themes" in alchira/configure.jsonc` }),
  }),
);

export const remoteStylesheet = define(
  {
    code: "AL777",
    severity: "hint",
    title: "The page links a remote stylesheet of the same name",
    about:
      "It is taken for a copy of this project's stylesheet, so the page gets no `<link>`. If it is one, say so with [`link`](config.md#settings).",
  },
  (stylesheet: string) => ({
    message: `This is taken for a copy of ${stylesheet}, so the page gets no link to that`,
    help: 'if it is one, set "link" in the config to this URL; if not, also link your own',
  }),
);

export const forgottenLoader = define(
  {
    code: "AL780",
    severity: "hint",
    title: "Forgotten loader",
    about:
      "A plain class has the name of a symbol, and neither your CSS nor Tailwind styles it. `alchira check --fix-hints` adds the `~`.",
  },
  (word: string) => ({
    message: `\`${word}\` has no loader, so it loads nothing`,
    help: `write \`~${word}\``,
    replacement: `~${word}`,
  }),
);

export const slipInClassList = define(
  {
    code: "AL781",
    severity: "warning",
    title: "Slip in a class list",
    about: "A loader stands first in its word, before any prefix, and only spaces separate words: `~md:grid ~gap-4`.",
  },
  (written: string, mended: string) => ({
    message: `\`${written}\` loads nothing`,
    help: `write \`${mended}\``,
    replacement: mended,
  }),
);
