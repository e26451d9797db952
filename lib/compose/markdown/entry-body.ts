import type { Place } from "../../diagnostics/problem.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { type Attribute, type FillNode, type Inline, type Node, type SketchNode, textNode } from "../parse/nodes.ts";
import { escapeHtml } from "./plain-inline.ts";
import { markdownToHtml } from "./to-html.ts";

/**
 * Turns the text among an entry's nodes from Markdown into HTML. Every other node is hidden behind a marker meanwhile,
 * so that neither a component's markup nor a value is ever read as Markdown.
 */
export function fromMarkdown(file: SourceFile, nodes: readonly Node[], linkFor: (url: string) => string): Node[] {
  const hiding = new Hiding(file);
  hiding.write(nodes);
  const restoring = new Restoring(hiding);
  for (const { html, offset } of markdownToHtml(hiding.markdown, hiding.marker, linkFor)) {
    restoring.read(html, hiding.placeOf(offset));
  }
  return restoring.finish();
}

/** What a marker stands for: a node, or the end of the content of the one before. */
type Hidden = Node | "end";

class Hiding {
  markdown = "";
  readonly hidden: Hidden[] = [];
  /** A word that the file does not hold. A marker is this, a number and an `x`. */
  readonly marker: string;
  readonly text: string;
  readonly #origins: { offset: number; at: Place }[] = [];
  #origin = 0;

  constructor({ text }: SourceFile) {
    this.text = text;
    this.marker = "alchirax";
    while (text.includes(this.marker)) this.marker += "x";
  }

  write(nodes: readonly Node[]): void {
    for (const node of nodes) {
      this.#origins.push({ offset: this.markdown.length, at: node.at });
      if (node.kind === "text") this.markdown += node.text;
      // It stays a tag of its name, as that decides whether it starts a block of HTML.
      else if (node.kind === "tag") this.markdown += `<${node.name} ${this.#hide(node)}>`;
      else if (node.kind === "sketch")
        for (let it: SketchNode | undefined = node; it; it = it.otherwise) this.#writeSketch(it);
      else if (node.kind === "fill") this.#writeFill(node);
      else this.markdown += node.kind === "placeholder" ? `<!--${this.#hide(node)}-->` : this.#hide(node);
    }
  }

  /** Where the Markdown at an offset was written. Ask in rising order. */
  placeOf(offset: number): Place {
    while ((this.#origins[this.#origin + 1]?.offset ?? Infinity) <= offset) this.#origin++;
    const { offset: from, at } = this.#origins[this.#origin] as { offset: number; at: Place };
    const start = Math.min(at.start + offset - from, at.end);
    return { path: at.path, start, end: start };
  }

  #hide(hidden: Hidden): string {
    return `${this.marker}${this.hidden.push(hidden) - 1}x`;
  }

  /** A sketch on lines of its own is a block, and so is what it holds. Any other is part of its paragraph. */
  #writeSketch(node: SketchNode): void {
    const { start, end, content } = node.insertion;
    const { text } = this;
    const tookLines = text[end - 1] !== ">";
    const startsLine = /(?:^|[\r\n])[ \t>]*$/.test(text.slice(Math.max(start - 200, 0), start));
    const isBlock = tookLines || (startsLine && /^[ \t]*(?:[\r\n]|$)/.test(text.slice(end, end + 200)));
    const inside = content ? text.slice(content.start, content.end) : "";
    const isWrapped = isBlock && (tookLines || /^[ \t]*[\r\n]/.test(inside));
    const [indent, lineEnd] = tookLines ? [text.slice(start, node.at.start), "\n"] : ["", ""];
    const mark = (hidden: Hidden): string => {
      const marker = this.#hide(hidden);
      return isWrapped ? `${indent}<!--${marker}-->${lineEnd}` : isBlock ? `${marker}b` : marker;
    };
    this.markdown += mark(node);
    this.write(node.content.nodes);
    this.markdown += mark("end");
  }

  /** The markers go inside its tags, so that they do not change how Markdown reads those. */
  #writeFill(node: FillNode): void {
    const [first, ...rest] = node.nodes;
    const marker = this.#hide(node);
    this.markdown += first?.kind === "tag" ? `<${first.name} ${marker} ${this.#hide(first)}>` : marker;
    this.write(first?.kind === "tag" ? rest : node.nodes);
    this.markdown += this.#hide("end");
  }
}

/** Builds the nodes again from HTML with markers. */
class Restoring {
  readonly #hidden: readonly Hidden[];
  readonly #marker: string;
  readonly #text: string;
  readonly #lists: Node[][] = [[]];

  constructor({ hidden, marker, text }: Hiding) {
    this.#text = text;
    this.#hidden = hidden;
    this.#marker = marker;
  }

  read(html: string, at: Place): void {
    if (html.includes(this.#marker)) this.#readMarked(html, at);
    else this.#add(textNode(html, at));
  }

  #readMarked(html: string, at: Place): void {
    const one = String.raw`${this.#marker}\d+x`;
    const markers = new RegExp(
      [
        // A paragraph that holds nothing but a sketch needs no `<p>`.
        `<p>${one}b|${one}b(?:</p>)?`,
        // Also escaped, where Markdown took the line for code.
        String.raw`(?:<|&lt;)(?:!--${one}--|[^\s<>]+(?: ${one})+)(?:>|&gt;)`,
        // A link or an image that Markdown made, with a value in it.
        `(<(?:a|img) [^>]*${one}[^>]*>)`,
        one,
      ].join("|"),
      "g",
    );
    let done = 0;
    for (const { index, 0: found, 1: link } of html.matchAll(markers)) {
      if (index > done) this.#add(textNode(html.slice(done, index), at));
      if (link) this.#addLink(link, at);
      else
        for (const hidden of this.#hiddenIn(found))
          this.#restore(found.startsWith("&lt;") ? this.#asCode(hidden) : hidden);
      done = index + found.length;
    }
    if (done < html.length) this.#add(textNode(html.slice(done), at));
  }

  finish(): Node[] {
    return this.#lists[0] ?? [];
  }

  #hiddenIn(text: string): Hidden[] {
    return text
      .split(this.#marker)
      .slice(1)
      .flatMap((rest) => this.#hidden[Number.parseInt(rest, 10)] ?? []);
  }

  #add(node: Node): void {
    this.#lists.at(-1)?.push(node);
  }

  /** A tag in an indented block of code is shown as it is written. */
  #asCode(hidden: Hidden): Hidden {
    if (hidden === "end" || hidden.kind !== "tag") return hidden;
    return textNode(escapeHtml(this.#text.slice(hidden.at.start, hidden.end)), hidden.at);
  }

  #restore(hidden: Hidden): void {
    if (hidden === "end") return void (this.#lists.length > 1 && this.#lists.pop());
    if (hidden.kind !== "sketch" || !hidden.isElse) this.#add(hidden);
    const nodes: Node[] = [];
    if (hidden.kind === "sketch") hidden.content.nodes = nodes;
    else if (hidden.kind === "fill") hidden.nodes = nodes;
    else return;
    this.#lists.push(nodes);
  }

  #addLink(tag: string, at: Place): void {
    const attributes = [...tag.matchAll(/ (\w+)="([^"]*)"/g)].map(([, name = "", written = ""]): Attribute => {
      const value = written.split(new RegExp(String.raw`(${this.#marker}\d+x)`)).flatMap((piece, index): Inline[] => {
        const [hidden] = index % 2 ? this.#hiddenIn(piece) : [textNode(piece, at)];
        return piece && hidden && hidden !== "end" && /^(?:text|value|id)$/.test(hidden.kind) ? [hidden as Inline] : [];
      });
      return { name, key: name, at, gap: " ", quote: '"', value, isConditional: false };
    });
    this.#add({
      kind: "tag",
      name: tag.startsWith("<a") ? "a" : "img",
      attributes,
      rest: "",
      closer: ">",
      at,
      end: at.end,
    });
  }
}
