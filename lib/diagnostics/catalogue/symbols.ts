import { define, type Place } from "../problem.ts";
import { didYouMean } from "../suggest.ts";

export const unknownSymbol = define(
  {
    code: "AL301",
    severity: "warning",
    title: "Unknown symbol",
    about:
      "No symbol or prefix of this name is visible here, so the text stays as written. A local (`$name`) is visible only in its own file.",
  },
  (name: string, suggestion: string | undefined, help?: string) => ({
    message: `Unknown symbol \`${name}\``,
    help: help ?? didYouMean(suggestion),
    replacement: suggestion,
  }),
);

export const duplicateSymbol = define(
  {
    code: "AL302",
    severity: "error",
    title: "Symbol declared twice",
    about: "A name is declared once in its scope: a local in its file, a global or library symbol in the project.",
  },
  (name: string, first: Place) => ({
    message: `\`${name}\` is declared twice`,
    notes: [{ message: "first declared here", at: first }],
    help: "rename one of them, or keep one and load it in both places",
  }),
);

export const shadowedLibrary = define(
  {
    code: "AL303",
    severity: "warning",
    title: "Library symbol shadowed",
    about: "A declaration hides a symbol of the same name in one of the project's libraries.",
  },
  (name: string, hidden: Place) => ({
    message: `\`${name}\` hides a library symbol`,
    notes: [{ message: "the library declares it here", at: hidden }],
    help: "rename one of them",
  }),
);

export const symbolCycle = define(
  {
    code: "AL304",
    severity: "error",
    title: "Apply or insertion cycle",
    about: "A symbol applies or inserts itself, directly or through others. Attaching (`~`) may form cycles.",
  },
  (verb: "applies" | "inserts", chain: string[]) => ({
    message: `\`${chain[0]}\` ${verb} itself: ${chain.join(" → ")}`,
  }),
);

export const libraryOrder = define(
  {
    code: "AL305",
    severity: "error",
    title: "Library order",
    about: "In a library, `@--apply` reaches lower orders only, and `@--attach` the same order too.",
  },
  (name: string, directive: string, order: number, own: number) => ({
    message: `\`@--${directive}\` in a library of order ${own} cannot reach \`${name}\`, of order ${order}`,
    help: "raise the order number in this file's name, or lower the other's",
  }),
);

export const overriddenClass = define(
  {
    code: "AL306",
    severity: "warning",
    title: "Class has no effect",
    about:
      "Another class on the same tag always overrides all that this one sets. Load it on a higher step, or remove it.",
  },
  (token: string, winner: string, stronger: string | undefined) => ({
    message: `\`${token}\` has no effect: \`${winner}\` overrides all that it sets`,
    help: stronger ? `write \`${stronger}\` to make it win, or remove it` : `remove it, or weaken \`${winner}\``,
    replacement: stronger,
  }),
);

export const orderedEscape = define(
  {
    code: "AL307",
    severity: "warning",
    title: "`\\+` outside a class list",
    about: "`+` takes its strength from its place in a class list, and an escaped load has none.",
  },
  (name: string) => ({
    message: `\`\\+${name}\` has no order outside a class list`,
    help: `write \`\\=${name}\` or \`\\~${name}\`, or a marked list: \`/* al */ "+${name}"\``,
  }),
);

export const faultyBrackets = define(
  {
    code: "AL308",
    severity: "warning",
    title: "Faulty text in brackets",
    about: "The brackets of a utility hold one CSS value, and those of a prefix one condition. Write `_` for a space.",
  },
  (name: string, fault: string) => ({ message: `The text in the brackets of \`${name}\` ${fault}` }),
);

export const nothingToInsert = define(
  {
    code: "AL309",
    severity: "error",
    title: "Nothing to insert",
    about: "Only a symbol declared on a `<sketch>` with content has a template.",
  },
  (name: string) => ({
    message: `\`${name}\` has no template to insert`,
    help: "declare it on a <sketch> that holds markup, or load it in a class attribute",
  }),
);

export const unplacedSketch = define(
  {
    code: "AL310",
    severity: "warning",
    title: "No place for attached markup",
    about: "An attached sketch such as an SVG symbol or filter is written where `<!-- sketch -->` stands.",
  },
  (name: string, page: string | undefined) => ({
    message: `The markup of \`${name}\` is attached, but ${page ?? "the project"} has no place for it`,
    help: "put `<!-- sketch -->` at the end of the page's body",
  }),
);

export const nameCollision = define(
  {
    code: "AL311",
    severity: "error",
    title: "Generated names collide",
    about: "Two names hash to the same class or id. This is very rare.",
  },
  (generated: string, other: Place) => ({
    message: `Two different names both become \`${generated}\``,
    notes: [{ message: "the other is here", at: other }],
    help: 'rename one of them, or set another "salt" in the config',
  }),
);

export const needsRewriting = define(
  {
    code: "AL312",
    severity: "error",
    title: "Not possible with `--css-only`",
    about:
      "`--css-only` leaves the sources as they are, so declarations, a second `+` on a tag, hashed ids, insertions and placeholders cannot work.",
  },
  (what: string, instead: string) => ({
    message: `${what} needs the file rewritten, which --css-only does not do`,
    help: `${instead}, or build without --css-only`,
  }),
);
