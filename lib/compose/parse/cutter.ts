import { bracesLeft, malformedValue } from "../../diagnostics/catalogue/compose.ts";
import { type Place, placeIn, type Span } from "../../diagnostics/problem.ts";
import { didYouMean, nearest } from "../../diagnostics/suggest.ts";
import { editsOf, type Linked, type LinkedEdit } from "../../link/linked.ts";
import type { Load } from "../../link/loads.ts";
import { orderEdits } from "../../link/splice.ts";
import { once } from "../../once.ts";
import type { Insertion, Markup } from "../../scan/types.ts";
import type { Report } from "../../style/nodes.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { NAME, PATH, referenceTo } from "./expressions.ts";
import { type Context, type Inline, type PlaceholderNode, textNode } from "./nodes.ts";

export const FILTERS = ["date", "number", "iso", "absolute"];
/** `{{ post.date | iso }}` gives `post.date` and ` | iso`. Handlebars' `{{{ a }}}` is not ours. */
const valuePattern = once(() => new RegExp(String.raw`(?<!\{)\{\{\s*(${PATH})((?:\s*\|\s*\w+)*)\s*\}\}`, "gu"));
/** Any braces that start with a name: `{{ count + 1 }}`. */
const expressionPattern = once(() => new RegExp(String.raw`\{\{\s*(${NAME})[^{}]{0,200}\}\}`, "gu"));

/** An insertion that the cutter met. The caller parses it. */
export interface Met {
  kind: "insertion";
  insertion: Insertion;
}

type Cut = LinkedEdit & { insertion?: Insertion };

export interface Taking {
  /** Undefined where values are not replaced, as in a comment. */
  context: Context | undefined;
  /** Loads become nodes of their own. */
  isClassList?: boolean;
}

/** Moves through linked markup from its start, and cuts each stretch into text, with the edits applied, and values. */
export class Cutter {
  position: number;
  readonly #file: SourceFile;
  readonly #cuts: Cut[];
  readonly #loads = new Map<number, Load>();
  readonly #ids: ReadonlyMap<number, string>;
  readonly #names: ReadonlySet<string> | undefined;
  readonly #report: Report;
  #next = 0;

  /** `names` are those whose braces are ours. Outside `props`, `each` and `if` there are none. */
  constructor(
    file: SourceFile,
    markup: Markup,
    linked: Linked,
    names: ReadonlySet<string> | undefined,
    report: Report,
  ) {
    this.position = markup.start;
    this.#file = file;
    this.#names = names;
    this.#report = report;
    const insertions = markup.insertions.filter(({ quote }) => !quote);
    this.#cuts = orderEdits<Cut>([
      ...editsOf(linked),
      ...insertions.map((insertion) => ({ start: insertion.start, end: insertion.end, text: "", insertion })),
    ]);
    this.#ids = new Map(names ? markup.idUses.map(({ start, name }) => [start, name]) : []);
    const { loads, words } = linked.classEdits;
    for (let at = 0; at < words.length; at += 3) this.#loads.set(words[at] ?? 0, loads[words[at + 2] ?? 0] as Load);
  }

  /** The nodes from the current position to `end`. An edit that reaches past `end` is taken whole. */
  take(end: number, { context, isClassList }: Taking): (Inline | PlaceholderNode | Met)[] {
    const nodes: (Inline | PlaceholderNode | Met)[] = [];
    for (
      let cut = this.#cuts[this.#next];
      cut && (cut.start < end || cut.end === end);
      cut = this.#cuts[++this.#next]
    ) {
      if (cut.start < this.position) continue;
      this.#copy(cut.start, context, nodes);
      const at = placeIn(this.#file.path, cut);
      const { text, insertion, placeholder } = cut;
      const load = isClassList && cut.end > cut.start && this.#loads.get(cut.start);
      const id = text && this.#ids.get(cut.start);
      if (insertion) nodes.push({ kind: "insertion", insertion });
      else if (placeholder) nodes.push({ kind: "placeholder", placeholder, at });
      else if (load) nodes.push({ kind: "load", load, at });
      else if (id) nodes.push({ kind: "id", name: id, text, at });
      else if (text) nodes.push(textNode(text, at));
      this.position = cut.end;
    }
    this.#copy(end, context, nodes);
    return nodes;
  }

  /** Whether an edit or an insertion replaces what stands at an offset. Take the nodes before it first. */
  replaces(offset: number): boolean {
    return offset < this.position || this.#cuts[this.#next]?.start === offset;
  }

  /** The same as `take`, where only text, values, ids and loads can stand. */
  takeInline(end: number, taking: Taking): Inline[] {
    return this.take(end, taking).filter((node) => node.kind !== "insertion" && node.kind !== "placeholder");
  }

  /** The text up to `end`, in a place where no value can stand. */
  takeText(end: number): string {
    const texts = this.takeInline(end, { context: "text" }).map((node) => {
      if (node.kind !== "value") return "text" in node ? node.text : "";
      this.#report(malformedValue(node.at, "A value stands only in text, or in an attribute's value"));
      return "";
    });
    return texts.join("");
  }

  #copy(end: number, context: Context | undefined, nodes: unknown[]): void {
    const { position: start } = this;
    if (end <= start) return;
    this.position = end;
    const text = this.#file.text.slice(start, end);
    const place = (span: Span): Place => ({ path: this.#file.path, start: start + span.start, end: start + span.end });
    let done = 0;
    const copyTo = (offset: number): void => {
      if (offset <= done) return;
      const at = place({ start: done, end: offset });
      nodes.push(textNode(text.slice(done, offset), at));
      if (context === "text") this.#checkBraces(at);
    };
    if (context && this.#names && text.includes("{{")) {
      for (const { index, 0: written, 1: path = "", 2: piped = "" } of text.matchAll(valuePattern())) {
        const at = place({ start: index, end: index + written.length });
        const reference = referenceTo(path, at);
        if (!this.#names.has(reference.name)) continue;
        copyTo(index);
        const filters = (piped.match(/\w+/g) ?? []).filter((filter) => this.#isFilter(filter, at));
        nodes.push({ kind: "value", reference, filters, context, at });
        done = index + written.length;
      }
    }
    copyTo(text.length);
  }

  #isFilter(name: string, at: Place): boolean {
    if (FILTERS.includes(name)) return true;
    const help = didYouMean(nearest(name, FILTERS)) ?? `the filters are ${FILTERS.join(", ")}`;
    this.#report(malformedValue(at, `Unknown filter \`${name}\``, help));
    return false;
  }

  #checkBraces({ path, start, end }: Place): void {
    const names = this.#names;
    if (!names) return;
    for (const { index, 0: written, 1: name = "" } of this.#file.text.slice(start, end).matchAll(expressionPattern())) {
      const suggestion = names.has(name) || name.length < 3 ? undefined : nearest(name, names, 1);
      const at = { path, start: start + index, end: start + index + written.length };
      if (suggestion || names.has(name)) this.#report(bracesLeft(at, written, suggestion));
    }
  }
}
