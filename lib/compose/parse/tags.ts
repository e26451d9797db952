import type { HostAttribute, StartTag } from "../../scan/syntax.ts";
import type { SourceFile } from "../../symbols/types.ts";
import type { Cutter } from "./cutter.ts";
import { type Attribute, type Inline, type TagNode, textNode } from "./nodes.ts";

/** The attribute that a tag gets for its wrappers, where it has no class list: ` class="_k3f9x0tq"`. */
const ADDED_CLASS = /\sclass="([^"]*)"/;

/** Parses a start tag, from its name on. */
export function parseTag({ path, text }: SourceFile, tag: StartTag, cutter: Cutter): TagNode {
  const attributes: Attribute[] = [];
  const at = { path, start: tag.start, end: tag.start + 1 + tag.name.length };
  const [firstIsland, lastIsland] = [tag.islands[0]?.start ?? Infinity, tag.islands.at(-1)?.start ?? 0];
  cutter.position = at.end;

  function takeGap(end: number): string {
    const gap = cutter.takeText(end);
    const added = tag.attributes.some(({ kind }) => kind === "wrapper") && ADDED_CLASS.exec(gap);
    if (!added) return gap;
    const value = [textNode(added[1] ?? "", at)];
    attributes.push({ name: "class", key: "class", at, gap: " ", quote: '"', value, isConditional: false });
    return gap.replace(added[0], "");
  }

  for (const written of tag.attributes) {
    if (written.kind !== "host") continue;
    const { name, start, form, valueStart, end } = written;
    const key = name.toLowerCase();
    attributes.push({
      name,
      key,
      at: { path, start, end: start + name.length },
      gap: takeGap(start),
      // HEEx's `class={…}` keeps its braces, and gets no quotes.
      quote: form === "quoted" ? text.charAt(valueStart - 1) : form === "code" ? "" : '"',
      value: form === "none" ? undefined : parseValue(written, key === "class", cutter),
      isConditional: firstIsland < start && start < lastIsland,
    });
    cutter.position = Math.max(cutter.position, end);
  }
  const closer = tag.ending === "open" ? ">" : tag.ending === "self-closing" ? "/>" : "";
  const rest = takeGap(tag.end - closer.length);
  cutter.position = tag.end;
  return { kind: "tag", name: tag.name, attributes, rest, closer, at, end: tag.end };
}

function parseValue(attribute: HostAttribute, isClassList: boolean, cutter: Cutter): Inline[] {
  const { form, valueStart, valueEnd, islands } = attribute;
  const nodes: Inline[] = [];
  cutter.position = form === "code" ? valueStart - 1 : valueStart;
  for (const island of islands) {
    nodes.push(...cutter.takeInline(island.start, { context: "text", isClassList }));
    nodes.push(...asTemplateTag(cutter.takeInline(island.end, { context: "text", isClassList })));
  }
  nodes.push(...cutter.takeInline(valueEnd, { context: "text", isClassList }));
  // The quote that closes a bare class list to which wrappers add: every value gets quotes here anyway.
  const last = nodes.at(-1);
  if (form === "unquoted" && last?.kind === "text" && last.at.start === last.at.end)
    last.text = last.text.replace(/"$/, "");
  return nodes;
}

/** Marks the nodes of what the scanner took for a template tag as the host's, unless they are one value of ours. */
export function asTemplateTag(nodes: Inline[]): Inline[] {
  // To the scanner, the price `${{amount}}` is one `${…}`.
  const [first, second] = nodes;
  const isPrice = nodes.length === 2 && first?.kind === "text" && first.text === "$" && second?.kind === "value";
  if (isPrice || (nodes.length === 1 && first?.kind === "value")) return nodes;
  return nodes.map((node) => {
    if (node.kind === "value") return { ...node, context: "a template tag" };
    return node.kind === "text" ? { ...node, isHost: true } : node;
  });
}

export function attributeNamed(attributes: readonly Attribute[], key: string): Attribute | undefined {
  return attributes.find((attribute) => attribute.key === key);
}

/** The text of an attribute that cannot vary, such as a slot's name. Undefined if it holds a value. */
export function fixedText({ value = [] }: Attribute): string | undefined {
  if (value.some(({ kind }) => kind === "value")) return undefined;
  return value.map((node) => (node.kind === "load" ? node.load.className : "text" in node ? node.text : "")).join("");
}

/** The place of an attribute's value, or of its name if the value is empty. */
export function valuePlace({ at, value }: Attribute): Attribute["at"] {
  return value?.[0] ? { ...value[0].at, end: (value.at(-1) ?? value[0]).at.end } : at;
}
