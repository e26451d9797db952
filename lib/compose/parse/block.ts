import { malformedControl } from "../../diagnostics/catalogue/compose.ts";
import { type EndTag, findAttribute, type Island, type MarkupNode, type StartTag } from "../../scan/syntax.ts";
import type { Markup } from "../../scan/types.ts";
import { BUILT_IN_SCHEME } from "../../symbols/source-file.ts";
import { URL_ATTRIBUTES } from "../urls.ts";
import { Cutter } from "./cutter.ts";
import type { Block, Context, Node, SketchNode, TagNode } from "./nodes.ts";
import { OpenElements } from "./open-elements.ts";
import { indexAt, type Scope, type Source } from "./scope.ts";
import { attachElse, fillOf, parseSketch } from "./sketch.ts";
import { asTemplateTag, attributeNamed, fixedText, parseTag } from "./tags.ts";

export function parseBlock(source: Source, markup: Markup, scope: Scope): Block {
  const linked = source.link(markup, scope.report);
  const cutter = new Cutter(source.file, markup, linked, scope.names, scope.report);
  return { nodes: new BlockParser(source, cutter, scope).parse(markup), usage: linked };
}

/** Turns one stretch of markup into nodes. Most elements stay plain text, as only a few can vary. */
class BlockParser {
  readonly #source: Source;
  readonly #cutter: Cutter;
  readonly #scope: Scope;
  readonly #open: OpenElements;
  /** Where the next node goes: the block's own list, a slot's fallback, or a child that fills a slot. */
  #nodes: Node[] = [];
  #closing: EndTag | undefined;

  constructor(source: Source, cutter: Cutter, scope: Scope) {
    this.#source = source;
    this.#cutter = cutter;
    this.#scope = scope;
    this.#open = new OpenElements(source.isXml);
  }

  parse({ start, end }: Markup): Node[] {
    const { nodes } = this.#source;
    for (let index = indexAt(nodes, start), node = nodes[index]; node && node.start < end; node = nodes[++index]) {
      this.#takeText(node.start);
      if (!this.#cutter.replaces(node.start)) this.#read(node);
      else if (node.start < this.#cutter.position) index = indexAt(nodes, this.#cutter.position) - 1;
    }
    this.#takeText(end);
    this.#open.closeAll();
    return this.#nodes;
  }

  get #isTop(): boolean {
    return this.#scope.isTop && this.#open.isEmpty;
  }

  #read(node: MarkupNode): void {
    if (node.kind === "start") this.#readStartTag(node);
    else if (node.kind === "island") this.#readIsland(node);
    else if (node.kind === "end") {
      this.#closing = node;
      this.#open.close(node.key);
      this.#closing = undefined;
      this.#take(node.end, undefined);
    } else {
      const isCdata = this.#source.file.text.startsWith("<![CDATA[", node.start);
      this.#take(node.end, isCdata ? "cdata" : undefined);
    }
  }

  #readIsland({ end, role }: Island): void {
    const nodes = this.#cutter.takeInline(end, { context: role === "comment" ? undefined : "text" });
    for (const node of asTemplateTag(nodes)) {
      this.#add(node.kind === "text" && role === "comment" ? { ...node, isBlank: true } : node, role === "print");
    }
  }

  #readStartTag(tag: StartTag): void {
    const { slots, takesFills, report } = this.#scope;
    this.#open.closeImplied(tag);
    const outer = this.#nodes;
    const fills = takesFills && this.#open.isEmpty && findAttribute(tag, "slot") !== undefined;
    const isSlot = tag.key === "slot" && slots !== undefined && !this.#open.has("template");
    const node = fills || isSlot || this.#mayVary(tag) ? parseTag(this.#source.file, tag, this.#cutter) : undefined;
    const slot = fills && node && attributeNamed(node.attributes, "slot");
    if (slot) {
      node.attributes = node.attributes.filter((it) => it !== slot);
      const nodes: Node[] = [];
      this.#add({ kind: "fill", ...fillOf(slot, report), nodes }, false);
      this.#nodes = nodes;
    }
    if (node && isSlot) this.#openSlot(node);
    else if (node) this.#addTag(node);
    else this.#take(tag.end, undefined);
    if (tag.raw) {
      this.#take(tag.raw.end, tag.key === "script" ? "a script" : tag.key === "style" ? "a style" : "text");
      this.#take(tag.raw.elementEnd ?? tag.raw.end, undefined);
    }
    this.#open.open(tag, () => {
      if (this.#closing?.key === tag.key) {
        if (isSlot) this.#cutter.position = this.#closing.end;
        else this.#take(this.#closing.end, undefined);
      }
      this.#nodes = outer;
    });
  }

  #mayVary({ start, end, attributes }: StartTag): boolean {
    const { file, isEntry } = this.#source;
    const written = file.text.slice(start, end);
    if (file.path.startsWith(BUILT_IN_SCHEME) && attributes.length) return true;
    if (this.#isTop || (this.#scope.names && /\{\{|#/.test(written))) return true;
    // Turning Markdown into HTML would lose the place of a tag that is only text, and `explain` needs it.
    if (isEntry && attributes.some(({ kind, name }) => kind !== "host" || name === "class")) return true;
    // An entry's page stands where the entry does, so only its links to other entries change.
    return (
      (!isEntry || /\.m(?:d|arkdown)\b/i.test(written)) && attributes.some(({ name }) => URL_ATTRIBUTES.test(name))
    );
  }

  #addTag(node: TagNode): void {
    const isBuiltIn = this.#source.file.path.startsWith(BUILT_IN_SCHEME);
    const group = isBuiltIn ? attributeNamed(node.attributes, "name") : undefined;
    const name = group && fixedText(group);
    // Two samples of tabs must not be one radio group, so its name is numbered as an id is.
    if (group && name?.endsWith("-tabs")) group.value = [{ kind: "id", name, text: name, at: group.at }];
    for (const part of [attributeNamed(node.attributes, "id"), group].flatMap((it) => it?.value ?? []))
      if (part.kind === "id") this.#scope.ids?.add(part.name);
    this.#add(node, true);
  }

  #openSlot({ attributes, at }: TagNode): void {
    const { slots, report } = this.#scope;
    const named = attributeNamed(attributes, "name");
    for (const other of attributes.filter((it) => it !== named)) {
      const help = "a <slot> leaves no tag in the output, so put it on an element around the slot";
      report(malformedControl(other.at, `\`${other.name}\` has no meaning here`, help));
    }
    const name = named ? fillOf(named, report).name : "";
    const fallback: Node[] = [];
    slots?.add(name);
    this.#add({ kind: "slot", name, fallback, at }, true);
    this.#nodes = fallback;
  }

  #takeText(end: number): void {
    this.#take(end, "text", true);
  }

  #take(end: number, context: Context | undefined, isContent = false): void {
    for (const node of this.#cutter.take(end, { context })) {
      if (node.kind !== "insertion") this.#add(node, isContent);
      else {
        const scope = this.#scope;
        const here = {
          ...scope,
          slots: this.#open.has("template") ? undefined : scope.slots,
          isTop: this.#isTop,
          takesFills: scope.takesFills && this.#open.isEmpty,
        };
        const sketch = parseSketch(this.#source, node.insertion, here, (...rest) => parseBlock(this.#source, ...rest));
        if (sketch.isElse) this.#addElse(sketch);
        else this.#add(sketch, true);
      }
    }
  }

  #addElse(node: SketchNode): void {
    const nodes = this.#nodes;
    nodes.length = nodes.findLastIndex((it) => it.kind !== "text" || !it.isBlank) + 1;
    const before = nodes.at(-1);
    node.isTop = this.#isTop;
    attachElse(node, before?.kind === "sketch" ? before : undefined, this.#scope.report);
  }

  /** `isContent` is false for what is no root, and does not stand beside one: an end tag, a comment, a doctype. */
  #add(node: Node, isContent: boolean): void {
    node.isTop = isContent && this.#isTop && !(node.kind === "text" && node.isBlank);
    const last = this.#nodes.at(-1);
    if (node.kind !== "text" || last?.kind !== "text" || !continues(last, node)) this.#nodes.push(node);
    else {
      last.text += node.text;
      last.at = { ...last.at, end: node.at.end };
      last.isBlank &&= node.isBlank;
      last.isTop ||= node.isTop;
    }
  }
}

/** Whether two texts can be one, with each of its offsets still leading back to the source. */
function continues(first: { text: string } & Node, second: { text: string } & Node): boolean {
  return first.at.end === second.at.start && [first, second].every(({ text, at }) => text.length === at.end - at.start);
}
