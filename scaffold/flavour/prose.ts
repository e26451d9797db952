import type { Tokens, Utility } from "./types.ts";

/** Each size's font size token and line height. All else is measured in `em`, and follows. */
const SIZES: Readonly<Record<string, [token: string, lineHeight: string]>> = {
  sm: ["sm", "calc(24/14)"],
  base: ["base", "1.75"],
  lg: ["lg", "calc(32/18)"],
  xl: ["xl", "1.8"],
  "2xl": ["2xl", "calc(40/24)"],
};

/** Each role's token in the theme, and its shade of a grey on a light and on a dark page. */
const ROLES: Readonly<Record<string, [token: string, light: number, dark: number]>> = {
  body: ["text", 700, 300],
  strong: ["text", 900, 50],
  muted: ["text-muted", 600, 400],
  link: ["primary", 900, 50],
  line: ["border", 200, 700],
  fill: ["surface-muted", 100, 800],
};

const GREYS = ["gray", "slate", "zinc", "neutral", "stone"];

/** What `prose-NAME:` selects, where it is not the tag of that name. A later one wins. */
const ELEMENTS =
  "headings h1 h2 h3 h4 h5 h6 p a blockquote figure figcaption strong em kbd code pre ol ul li dl dt dd table thead tr th td img picture video hr lead";
const GROUPS: Readonly<Record<string, string>> = { headings: "h1, h2, h3, h4, h5, h6, th", lead: ".lead" };

/** With no specificity of its own, so that any class on the tag wins. */
function inside(selector: string): string {
  return `& :where(${selector}):not(:where(.not-prose, .not-prose *))`;
}

function rules(): [selector: string, declarations: string][] {
  const [strong, muted, link, line, fill] = ["strong", "muted", "link", "line", "fill"].map(
    (role) => `var(--al-prose-${role})`,
  );
  const heading = (size: number, lineHeight: number, above: number, below: number) =>
    `font-size: ${size}em; line-height: ${lineHeight}; margin-block: ${above}em ${below}em`;
  const corners = (size: string) => `border-radius: var(---radius-${size})`;
  return [
    ["p, ul, ol, dl, details", "margin-block: 1.2em"],
    ["blockquote, pre, table, figure, img, video", "margin-block: 1.7em"],
    [
      "h1, h2, h3, h4, h5, h6",
      `color: ${strong}; font-family: var(---heading-font-family); font-weight: var(---font-weight-ui-heading); text-wrap: balance`,
    ],
    ["h1, h2", "letter-spacing: var(---heading-tracking)"],
    ["h1", heading(2.25, 1.15, 1.2, 0.7)],
    ["h2", heading(1.55, 1.3, 1.8, 0.7)],
    ["h3", heading(1.25, 1.4, 1.6, 0.6)],
    ["h4, h5, h6", heading(1, 1.5, 1.6, 0.5)],
    [".lead", `color: ${muted}; font-size: 1.2em; line-height: 1.6`],
    ["a", `color: ${link}; text-decoration: underline; text-underline-offset: 0.15em`],
    ["strong, b, dt, th, summary", `color: ${strong}; font-weight: var(---font-weight-semibold)`],
    ["a strong, a b", "color: inherit"],
    ["ul, ol", "padding-inline-start: 1.6em"],
    ["ul", "list-style-type: disc"],
    ["ol:not([type])", "list-style-type: decimal"],
    ["ol[type]", "list-style-type: revert-layer"],
    ["li, li > p, li > ul, li > ol", "margin-block: 0.45em"],
    ["dt", "margin-block-start: 1em"],
    ["dd", "margin-inline-start: 1.6em"],
    [
      "blockquote",
      `margin-inline: 0; padding-inline-start: 1.1em; border-inline-start: 0.2em solid ${line}; color: ${muted}`,
    ],
    ["hr", `margin-block: 2.6em; border: 0; border-block-start: 1px solid ${line}`],
    ["code, kbd, samp, pre", "font-family: var(---font-mono); font-size: 0.875em"],
    ["code", `padding: 0.15em 0.35em; ${corners("sm")}; background-color: ${fill}`],
    ["kbd", `padding: 0.1em 0.4em; border: 1px solid ${line}; border-block-end-width: 2px; ${corners("sm")}`],
    ["pre", `padding: 1em 1.2em; ${corners("md")}; background-color: ${fill}; line-height: 1.65; overflow-x: auto`],
    ["pre code", "padding: 0; background-color: transparent; font: inherit"],
    ["img, video", "max-width: 100%; height: auto"],
    ["figure", "margin-inline: 0"],
    ["figure > *, figure img", "margin-block: 0"],
    ["figcaption, caption", `margin-block: 0.7em; color: ${muted}; font-size: 0.875em`],
    ["table", "width: 100%; border-collapse: collapse; font-size: 0.9em; line-height: 1.55"],
    ["th, td", `padding: 0.6em 0.75em; border-block-end: 1px solid ${line}`],
    ["th:not([align])", "text-align: start"],
    ["thead th", "border-block-end-width: 2px; vertical-align: bottom"],
    ["tr > :first-child", "padding-inline-start: 0"],
    ["tr > :last-child", "padding-inline-end: 0"],
    ["h1 + *, h2 + *, h3 + *, h4 + *, hr + *, blockquote > :first-child", "margin-block-start: 0"],
    ["blockquote > :last-child", "margin-block-end: 0"],
  ];
}

const colors = (prefix: string, value: (role: (typeof ROLES)[string], name: string) => string): string =>
  Object.entries(ROLES)
    .map(([name, role]) => `--al-prose-${prefix}${name}: ${value(role, name)}`)
    .join("; ");

const sized = ([token, lineHeight]: (typeof SIZES)[string]): string =>
  `font-size: var(---font-size-${token}); line-height: ${lineHeight}`;

function base(): string {
  const own = `${colors("", ([token]) => `var(---color-${token})`)}; color: var(--al-prose-body); max-width: 65ch`;
  const blocks = [
    ...rules().map(([selector, declarations]) => `${inside(selector)} { ${declarations} }`),
    `${inside("li")}::marker { color: var(--al-prose-muted) }`,
    "& > :where(:first-child) { margin-block-start: 0 }",
    "& > :where(:last-child) { margin-block-end: 0 }",
  ];
  return `${own}; ${sized(["base", "1.75"])}; ${blocks.join(" ")}`;
}

/** The body of `prose-KEY`, and its place: `prose-invert` must beat the colours that it swaps. */
function modifier(key: string, tokens: Tokens): [body: string, place: number] | undefined {
  const shade = (hue: string, number: number) => `var(---color-${hue}-${number})`;
  if (Object.hasOwn(SIZES, key)) return SIZES[key] && [sized(SIZES[key]), 1 + Object.keys(SIZES).indexOf(key)];
  if (key === "invert")
    return [colors("", ([, , dark], name) => `var(--al-prose-dark-${name},${shade("gray", dark)})`), 8];
  if (GREYS.includes(key))
    return [`${colors("", ([, light]) => shade(key, light))}; ${colors("dark-", ([, , dark]) => shade(key, dark))}`, 6];
  const isHue = tokens.has(`color-${key}-600`) && tokens.has(`color-${key}-400`);
  return isHue ? [`--al-prose-link: ${shade(key, 600)}; --al-prose-dark-link: ${shade(key, 400)}`, 7] : undefined;
}

/** `prose`, `prose-lg`, `prose-invert`, `prose-stone` or `not-prose`. They rank below the built-in components. */
export function proseUtility(name: string, tokens: Tokens): Utility | undefined {
  if (name === "not-prose") return { body: "", rank: 0 };
  const [body, place = 0] =
    name === "prose" ? [base()] : (name.startsWith("prose-") && modifier(name.slice("prose-".length), tokens)) || [];
  return body ? { body, rank: place - 10, isComponent: true } : undefined;
}

export function proseNames(): string[] {
  return ["prose", "not-prose", ...[...Object.keys(SIZES), ...GREYS, "invert"].map((key) => `prose-${key}`)];
}

export function prosePrefixes(): string[] {
  return ELEMENTS.split(" ").map((element) => `prose-${element}`);
}

/** What a prefix such as `prose-a` selects, and its place among them. */
export function proseSelector(name: string): { selector: string; order: number } | undefined {
  const order = prosePrefixes().indexOf(name);
  const element = name.slice("prose-".length);
  return order < 0 ? undefined : { selector: inside(GROUPS[element] ?? element), order };
}
