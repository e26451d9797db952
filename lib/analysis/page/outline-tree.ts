import { decode } from "../../scan/decode.ts";
import type { Tag } from "../../scan/types.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { boundName, createElement, type PageElement, setClasses, unknownSurroundings } from "./element.ts";

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/**
 * The tags of a file that no HTML parser can read, such as JSX, nested by their end tags. What a component does with
 * its children is not known, so they are taken to stay inside it.
 */
export function outlineElements(file: SourceFile, tags: readonly Tag[]): PageElement[] {
  const { path, text } = file;
  const elements = unknownSurroundings();
  const outermost = elements.at(-1) as PageElement;
  const open: { tag: Tag; element: PageElement }[] = [];
  // Splitting at end tags leaves texts at the even positions, and the tags' names between them.
  const readBetween = (between: string): void => {
    for (const [position, part] of between.split(/<\/([^\s>]+)\s*>/).entries()) {
      const innermost = open.at(-1)?.element;
      const depth = position % 2 ? open.findLastIndex((it) => it.tag.name === part) : -1;
      if (depth >= 0) open.length = depth;
      // Between two tags, an expression such as `{open && (` is code. It is text only if it is all there is.
      else if (innermost && !(position % 2) && (!/[{}]/.test(part) || /^\s*\{.*\}\s*$/s.test(part)))
        innermost.text += part;
    }
  };
  let done = 0;
  for (const tag of tags.toSorted((a, b) => a.start - b.start)) {
    readBetween(text.slice(done, tag.start));
    done = Math.max(done, tag.end);
    // `<Button>` is a component, which the selector `button` need not match.
    const name = /^[A-Z].*[a-z]/.test(tag.name) ? `#${tag.name}` : tag.name;
    const parent = name === "html" ? null : (open.at(-1)?.element ?? outermost);
    const element = createElement(name, parent, { path, start: tag.start, end: tag.start });
    readAttributes(element, tag, file);
    elements.push(element);
    if (!VOID.test(tag.name) && text[tag.end - 2] !== "/") open.push({ tag, element });
  }
  readBetween(text.slice(done));
  return elements;
}

function readAttributes(element: PageElement, tag: Tag, { path, text, ids }: SourceFile): void {
  const compiled = (word: string): string => (word.startsWith("#") ? (ids.get(word.slice(1)) ?? word) : word);
  for (const attribute of tag.attributes) {
    const name = attribute.name.toLowerCase().replace(/^classname$/, "class");
    const computed = boundName(name) ?? (attribute.dynamic ? name : undefined);
    const { start, end } = attribute.value ?? { start: attribute.end, end: attribute.end };
    const value = decode(text, start, end, { entities: true, escapes: false }).text;
    if (computed) element.computed.push(computed);
    else if (name === "class") setClasses(element, value.split(/\s+/).map(compiled));
    else element.attributes.set(name, name === "id" ? compiled(value) : value);
    if (name === "style") element.styleAt = { path, start: attribute.start, end: attribute.end };
  }
}
