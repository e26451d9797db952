import { define } from "../problem.ts";

const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "[": "]", "(": ")", "/*": "*/" };

export const unclosed = define(
  {
    code: "AL100",
    severity: "error",
    title: "Unclosed bracket, string, comment or value",
    about: "Something in a style opens and never closes. The place shown is where it opens. A string ends on its line.",
  },
  (what: "bracket" | "string" | "comment" | "value", opener: string) => ({
    message: `this ${what} is not closed`,
    help: `add the ${CLOSERS[opener] ?? opener} that ends it`,
  }),
);

export const surplusBrace = define(
  {
    code: "AL101",
    severity: "warning",
    title: "Surplus closing brace",
    about: "A style ends in a `}` that closes nothing. It is ignored.",
  },
  () => ({ message: "this } closes nothing", help: "remove it", replacement: "" }),
);

export const curlyQuotes = define(
  {
    code: "AL102",
    severity: "error",
    title: "Curly quotes around a value",
    about:
      "Word processors and chat tools turn straight quotes into typographic ones, which delimit nothing in markup.",
  },
  () => ({ message: "a curly quote cannot delimit a value", help: 'write straight quotes (") at both ends' }),
);

export const missingValue = define(
  {
    code: "AL103",
    severity: "error",
    title: "Style without a value",
    about:
      "A declaration or wrapper needs its CSS in quotes, backticks or brackets. " +
      "Only on `<sketch>` and `<style>` may a declaration stand alone.",
  },
  (name: string) => ({
    message: `${name} needs a value in quotes`,
    help: `write ${name}="…" to give it a style; to load a symbol, name it in the class attribute`,
  }),
);

export const quoteEndsValue = define(
  {
    code: "AL104",
    severity: "error",
    title: "A quote ends the value early",
    about: "Outside brackets, the quote that opened a value also ends it. A CSS string there needs the other kind.",
  },
  (quote: string) => ({
    message: "this quote ends the attribute's value instead of opening a string",
    help: `write the string in ${quote === '"' ? "single" : "double"} quotes`,
  }),
);

export const computedStyle = define(
  {
    code: "AL105",
    severity: "error",
    title: "Computed value in a style",
    about:
      "Styles are compiled before the host runs, so they cannot hold its expressions or template tags. " +
      "Pass the value through a custom property.",
  },
  () => ({
    message: "a style is compiled at build time, so it cannot hold an interpolation",
    help: "write var(--name) here, and set --name in the tag's style attribute",
  }),
);

export const unclosedElement = define(
  {
    code: "AL106",
    severity: "error",
    title: "Unclosed sketch or snippet",
    about: "A `<sketch>`, or a `<style>` that declares a symbol, is removed from the output, so it must have an end.",
  },
  (name: "sketch" | "style") => ({
    message: `this <${name}> is not closed`,
    help: `add </${name}>, or end the tag with /> if it has no content`,
  }),
);

export const malformedInsertion = define(
  {
    code: "AL107",
    severity: "error",
    title: "Malformed insertion",
    about: "An insertion lists symbols, each with `~` and an optional count in front. It cannot be computed.",
  },
  (item: string) => ({
    message: item ? `${item} does not name a sketch to insert` : "this insertion names no sketch",
    help: 'write use="~$name", or use="3~$name" to repeat it',
  }),
);

export const gluedName = define(
  {
    code: "AL108",
    severity: "warning",
    title: "Name glued to a printed value",
    about: "Names are resolved at build time, so the host cannot put one together. It is left as written.",
  },
  (token: string) => ({
    message: `${token} is glued to a value that is only known at run time, so it is left as written`,
    help: token.startsWith("#")
      ? "use a plain id, or a data attribute for the part that varies"
      : 'choose between whole names, as in (wide ? "~p-8" : "~p-2"), or put a space between the name and the value',
  }),
);

export const plainAnchor = define(
  {
    code: "AL109",
    severity: "warning",
    title: "Link to a private id",
    about: '`id="#menu"` becomes a generated id, so `href="#menu"` leads nowhere. Write `href="#\\#menu"`.',
  },
  (name: string) => ({
    message: `no element has the id ${name}: #${name} is private, and gets a generated name`,
    help: `write #\\#${name}`,
    replacement: `#\\#${name}`,
  }),
);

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
