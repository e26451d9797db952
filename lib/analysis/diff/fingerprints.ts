import { isCustomProperty, type Property } from "../../style/nodes.ts";
import { nameOf } from "../cascade/tree-styles.ts";
import { compiledText } from "../page/compiled-text.ts";
import type { MappedText } from "../page/mapped-text.ts";
import type { Pages } from "../page/pages.ts";
import { layerOrder, type Sheet, type SheetRule } from "../page/sheet.ts";
import { linesOf } from "./css-changes.ts";

const WORD = /[\w\u0080-\uFFFF-]+/g;
const wordsIn = (text: string): string[] => text.match(WORD) ?? [];

interface RuleText {
  /** The at-rules and the selector. */
  head: string;
  /** The declarations of standard properties. */
  body: string;
  /** The words in their values, which may name variables and animations. */
  words: string[];
  variables: Property[];
}

/** Sums up all of Alchira's stylesheet that can bear on one source. While that stays the same, so does its look. */
export class Fingerprints {
  readonly #pages: Pages;
  readonly #rules = new Map<SheetRule, RuleText>();
  readonly #sheets = new Map<
    Sheet,
    { classes: Set<string>; spelledOut: string[]; definitions: [string | undefined, string][]; layers: string[] }
  >();
  /** The words of the `.css` sources, which may read a token. */
  readonly #inOwnCss: ReadonlySet<string>;

  constructor(pages: Pages) {
    const { project } = pages;
    const sheets = project.sourcePaths().filter((path) => /\.css$/i.test(path));
    this.#pages = pages;
    this.#inOwnCss = new Set(sheets.flatMap((path) => wordsIn(compiledText(project, path).text)));
  }

  of({ path, source: { text } }: { path: string; source: MappedText }): string {
    const sheet = this.#pages.sheets.ours(this.#pages.project.entryFor(path));
    const { classes, spelledOut, definitions, layers } = this.#facts(sheet);
    const words = new Set(wordsIn(text));
    const present = [...[...words].filter((it) => classes.has(it)), ...spelledOut.filter((it) => text.includes(it))];
    const matching = sheet.rulesFor(present);
    const rules = matching.map((it) => this.#textOf(it));

    // A variable or an animation counts only if something names it, so a token that another page starts to use does not.
    for (const rule of rules) for (const word of rule.words) words.add(word);
    const isNamed = (name: string): boolean => words.has(name) || this.#inOwnCss.has(name);
    const read = new Set<Property>();
    for (let size = -1; size < read.size; ) {
      size = read.size;
      for (const variable of rules.flatMap(({ variables }) => variables)) {
        if (read.has(variable) || !isNamed(variable.name)) continue;
        read.add(variable);
        for (const word of wordsIn(variable.value)) words.add(word);
      }
    }
    const lines = rules.flatMap(({ head, body, variables }) => {
      const set = variables
        .filter((it) => read.has(it))
        .map(declarationText)
        .join();
      return body || set ? [head + body + set] : [];
    });
    const named = definitions.filter(([name]) => name === undefined || wordsIn(name).every(isNamed));
    const used = new Set(matching.map(({ layer }) => layer));
    return [...lines, ...named.map(([, it]) => it), layers.filter((it) => used.has(it))].join("\n");
  }

  #facts(sheet: Sheet) {
    const facts = this.#sheets.get(sheet) ?? {
      classes: new Set(sheet.classes()),
      // A class that keeps its spelling, such as `~md:flex`, is more than one word.
      spelledOut: sheet.classes().filter((it) => wordsIn(it)[0] !== it),
      definitions: sheet.definitions
        .filter(({ node }) => !/^@layer\b/i.test(node.head))
        .map((it): [string | undefined, string] => [nameOf(it), JSON.stringify(linesOf([it]))]),
      layers: layerOrder([sheet]),
    };
    this.#sheets.set(sheet, facts);
    return facts;
  }

  #textOf(rule: SheetRule): RuleText {
    const known = this.#rules.get(rule);
    if (known) return known;
    const { layer, tests, selector, subject, specificity, properties } = rule;
    const standard = properties.filter((it) => !isCustomProperty(it));
    const text = {
      head: [layer, tests, selector, subject.pseudo, specificity].join(" "),
      body: standard.map(declarationText).join(),
      words: [...standard.map(({ value }) => value), ...tests].flatMap(wordsIn),
      variables: properties.filter(isCustomProperty),
    };
    this.#rules.set(rule, text);
    return text;
  }
}

const declarationText = ({ name, value, important }: Property): string => `${name}:${value}${important ? "!" : ""}`;
