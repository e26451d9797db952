import fc from "fast-check";
import { markedSite, pagesOf } from "./site.js";

const COLOURS =
  "teal navy ivory silver black maroon gray purple crimson olive indigo sienna white blue red green orange brown yellow".split(
    " ",
  );
const VALUE = new RegExp(
  String.raw`(?<=[:,] [^;{}<>"]*)(?<![\w.~-])(?:[\d.]+(?=px|r?em|;)|(?:${COLOURS.join("|")})\b)`,
  "g",
);
/** `color: red;`, in a body or a stylesheet. */
const DECLARATION = /(?<=["{;]\s*)[a-z][a-z-]*: [^;{}"]+;/g;
const DECLARATIONS = [
  "color: plum;",
  "color: inherit;",
  "color: olive !important;",
  "font-size: 1.5em;",
  "font-size: 13px;",
  "font: italic 15px/2 monospace;",
  "padding: 5px;",
  "padding-inline: 1rem;",
  "margin-top: 2em;",
  "display: flex;",
  "letter-spacing: 0.1em;",
  "text-align: right;",
  "background: var(---color-paper);",
  "--fill: pink;",
  "---color-brand: tan;",
  "&:hover { color: coral; }",
  "b, em, a { font-weight: 300; }",
  "@media (min-width: 600px) { margin: 7px; }",
];
const LOADS =
  "p-2 p-8 px-4 m-2 flex block text-sm text-xl text-brand text-red-600 bg-brand font-bold leading-8 italic chip stack $$calm $$loud $$card $$btn".split(
    " ",
  );
const PREFIXES = ["", "", "", "md:", "wide:", "hover:", "night:"];
/** A word of a class list. */
const WORD = /(?<= class="(?:[^"]* )?)[^ "]+/g;
/** A line that is a whole element. */
const LEAF = /^<(?!sketch|head>)([a-z\d]+) .*<\/\1>\n/gm;

const isCss = (path) => path.endsWith(".css");
const isMarkup = (path) => path.endsWith(".html");

/** Each kind of edit takes the files and a source of random choices, and gives the files that it changes. */
const KINDS = {
  "a value in a body": (site) => site.change(isMarkup, VALUE, site.otherValue, /\$[\w-]+="|&="/),
  "a new declaration in a body": (site) =>
    site.change(isMarkup, DECLARATION, (it) => `${it} ${site.pick(DECLARATIONS)}`, /\$[\w-]+="/),
  "a removed declaration": (site) =>
    site.change(
      (path) => isMarkup(path) || isCss(path),
      DECLARATION,
      () => "",
    ),
  "another load": (site) => site.change(isMarkup, WORD, site.load),
  "one more load": (site) => site.change(isMarkup, WORD, (it) => `${it} ${site.load()}`),
  "another loader": (site) =>
    site.change(isMarkup, WORD, (it) =>
      it.replace(/^[~+=]/, (old) => site.pick([..."~+="].filter((one) => one !== old))),
    ),
  "a plain class": (site) =>
    site.change(isMarkup, WORD, (it) => `${it} ${site.pick(["note", "lead", "price", "sale"])}`),
  "a token": (site) => site.change((path) => path.endsWith("#constants.css"), VALUE, site.otherValue),
  "a hashrule": (site) =>
    site.change(
      (path) => path.endsWith("hashrules.jsonc"),
      /\d+(?=px)|dark|light/g,
      (it) => ({ dark: "light", light: "dark" })[it] ?? site.pick(["300", "600", "1000"].filter((one) => one !== it)),
    ),
  "the hashrules' order": (site) =>
    site.change(
      (path) => path.endsWith("hashrules.jsonc"),
      /( {2}".*"),\n( {2}".*")/g,
      (_, one, other) => `${other},\n${one}`,
    ),
  "global CSS": (site) => site.change((path) => /^alchira\/(?:#e|lib)/.test(path), VALUE, site.otherValue),
  "a new global rule": (site) => site.change((path) => /^alchira\/#e/.test(path), /$/g, site.rule),
  "a linked stylesheet": (site) =>
    site.change((path) => path.startsWith("src/") && isCss(path), VALUE, site.otherValue),
  "a new rule in a linked stylesheet": (site) =>
    site.change((path) => path.startsWith("src/") && isCss(path), /$/g, site.rule),
  "a style block or attribute": (site) => site.change(isMarkup, VALUE, site.otherValue, /<style>| style="/),
  "a new style block": (site) =>
    site.change(isMarkup, /<\/head>/g, (it) => `<style>${site.rule().trim()}</style>${it}`),
  "an attribute": (site) =>
    site.change(
      isMarkup,
      /^<(?:button|li|p) data-n="\d+"(?! size| dir| data-flag)/gm,
      (it) => `${it} ${site.pick(['size="l"', 'dir="rtl"', "data-flag"])}`,
    ),
  "a new tag": (site) =>
    site.change(
      isMarkup,
      LEAF,
      (it, name) =>
        `<${name} data-n="${site.newNumber()}" class="${site.load()}">New ${site.newNumber()}</${name}>\n${it}`,
    ),
  "a removed tag": (site) => site.change(isMarkup, LEAF, (it) => (it.includes(" _$") ? it : "")),
  "the cascade's mode": (site) =>
    site.change(
      (path) => path.endsWith("configure.jsonc"),
      /specificity|layers/g,
      (it) => (it === "layers" ? "specificity" : "layers"),
    ),
  "a moved part": (site) =>
    site.move(
      Object.keys(site.files).filter((path) => path.startsWith("src/parts/")),
      `src/parts/${site.pick([..."acmz"])}${site.newNumber()}.html`,
    ),
  "a moved page": (site) =>
    site.move(pagesOf(site.files), `src/${site.pick(["", "blog/"])}page${site.newNumber()}.html`),
};

export const KIND_COUNT = Object.keys(KINDS).length;

/** A history of edits to the marked site, as `{ kind, before, after }`. The kinds take turns. */
export function* randomEdits(seed, count) {
  const numbers = fc.sample(fc.nat(), { seed, numRuns: count * 40, unbiased: true });
  const pick = (list) => list[numbers.pop() % list.length];
  let lastNumber = 1000;
  const site = {
    pick,
    newNumber: () => ++lastNumber,
    load: () => pick([..."~~~+="]) + pick(PREFIXES) + pick(LOADS),
    rule: () =>
      `\n${pick(["p", "main a", "h1, h2", "li:last-child", "button", "article > *", "body", "html", ".note"])} { ${pick(DECLARATIONS)} }`,
    otherValue: (old) =>
      COLOURS.includes(old)
        ? pick(COLOURS.filter((it) => it !== old))
        : String(Number(old) + (old === "600" || old === "700" ? 100 : 1)),
    /** Replaces one match of a pattern, in the files that `isWanted` and on the lines that match `line`. */
    change(isWanted, pattern, replace, line = /^/) {
      const lineAt = (text, index) => text.slice(text.lastIndexOf("\n", index) + 1).split("\n", 1)[0];
      const found = Object.entries(site.files)
        .filter(([path]) => isWanted(path))
        .flatMap(([path, text]) =>
          [...text.matchAll(pattern)]
            .filter(({ index }) => line.test(lineAt(text, index)))
            .map((match) => ({ path, text, match })),
        );
      const { path, text, match } = pick(found);
      return {
        ...site.files,
        [path]: text.slice(0, match.index) + replace(...match) + text.slice(match.index + match[0].length),
      };
    },
    move(paths, to) {
      const { [pick(paths)]: text, ...rest } = site.files;
      return { ...rest, [to]: text };
    },
  };
  const kinds = Object.entries(KINDS);
  for (let step = 0; step < count; step++) {
    // Each round starts afresh, so that the site stays one that somebody might have written.
    if (step % kinds.length === 0) site.files = markedSite();
    const [kind, edit] = kinds[step % kinds.length];
    const before = site.files;
    site.files = edit(site);
    yield { kind, before, after: site.files };
  }
}
