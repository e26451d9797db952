import { define, type Place } from "../problem.ts";
import { didYouMean } from "../suggest.ts";

const ONLY_CHECK = "Only `alchira check` and the editor report this.";
const MARK = "put /* al */ before the string";

export const secondWrittenPlus = define(
  {
    code: "AL320",
    severity: "warning",
    title: "Second `+` in a string that stays as written",
    about: `Alchira cannot see that this string is a class list, so it leaves the text. Every \`+\` in it then has the same strength, and the later one need not win. ${ONLY_CHECK}`,
  },
  (word: string, first: string, isScript: boolean) => ({
    message: `\`${word}\` need not beat \`${first}\`, as this string stays as written`,
    help: `write \`=${word.slice(1)}\`${isScript ? `, or ${MARK}` : ""}`,
  }),
);

export const plusLookedUp = define(
  {
    code: "AL321",
    severity: "warning",
    title: "A script removes or looks for a `+` class",
    about: `The class of a \`+\` load depends on how many \`+\` stand before it on its tag, so a script may miss it. \`~\` and \`=\` give one class everywhere. ${ONLY_CHECK}`,
  },
  (word: string) => ({
    message: `\`${word}\` has another class wherever it is not a tag's first \`+\`, so the script may miss it`,
    help: `write \`=${word.slice(1)}\` or \`~${word.slice(1)}\`, here and where the class is added`,
  }),
);

export const writtenLookup = define(
  {
    code: "AL322",
    severity: "hint",
    title: "A script may look for a class under the wrong name",
    about: `This string stays as written, while markup has the same load under its generated name. Adding it styles an element, but removing it or looking for it misses what the markup loaded. ${ONLY_CHECK}`,
  },
  (word: string, className: string, isScript: boolean) => ({
    message: `\`${word}\` stays as written here, so a script cannot use it to remove or find the markup's \`${className}\``,
    help: isScript
      ? MARK
      : "move it to an attribute, key or variable whose name ends in `class`, in markup or a script",
  }),
);

export const sharedWrittenLocal = define(
  {
    code: "AL323",
    severity: "warning",
    title: "Two locals with one spelling",
    about: `Outside JavaScript, a load in a string stays as written, and its spelling is its class. Two files do that with a local of the same name, so each element gets the styles of both. ${ONLY_CHECK}`,
  },
  (word: string, other: Place) => ({
    message: `\`${word}\` stays as written, and so also gets the styles of the local in ${other.path}`,
    help: "rename one of the two locals",
    notes: [{ message: "the other one", at: other }],
  }),
);

export const unknownInString = define(
  {
    code: "AL324",
    severity: "hint",
    title: "Unknown name in a string",
    about: `This word starts with \`~\` and names no symbol. It nearly matches one, or stands among loads that do. A build says nothing, as a string may be mere data. ${ONLY_CHECK}`,
  },
  (word: string, suggestion: string | undefined) => ({
    message: `\`${word}\` looks like a load, but no symbol has that name`,
    help: didYouMean(suggestion && `~${suggestion}`) ?? "define it, or drop the `~` if it is a class of your own",
  }),
);

export const clashingDefinition = define(
  {
    code: "AL325",
    severity: "warning",
    title: "Two definitions of one CSS name",
    about: `Two files or libraries define an \`@property\`, \`@counter-style\`, \`@position-try\` or \`@function\` of one name differently, and a browser uses the last for both. ${ONLY_CHECK}`,
  },
  (name: string, winner: Place) => ({
    message: `\`${name}\` is defined differently in ${winner.path}, and that definition wins`,
    help: "rename one of them, or define it once in alchira/#at-rules.css",
    notes: [{ message: "the one that wins", at: winner }],
  }),
);

export const partlyWritten = define(
  {
    code: "AL326",
    severity: "hint",
    title: "A load as written brings only part of its symbol",
    about: `A string may be mere data, so a load in it brings no attached markup, and no rule without a class, such as a library's \`:root { … }\`. This symbol has some, and no other load brings them. ${ONLY_CHECK}`,
  },
  (word: string, missing: "markup" | "rules") => ({
    message: `\`${word}\` stays as written, so its ${missing === "markup" ? "attached markup is" : "rules without a class are"} left out`,
    help: `if you need ${missing === "markup" ? "it" : "them"}, add "${word}" to \`safelist\` in alchira/configure.jsonc`,
  }),
);
