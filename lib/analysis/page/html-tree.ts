import type { DefaultTreeAdapterTypes as Html } from "parse5";
import { loadHtmlParser } from "../../on-demand.ts";
import { boundName, createElement, type PageElement, setClasses, unknownSurroundings } from "./element.ts";
import type { MappedText } from "./mapped-text.ts";

/** The start of a template tag: `{{`, `{%`, `<?php`, `<?=` or `<%`. */
export const TEMPLATE_TAG = /\{[{%]|<\?(?:php|=)|<%/;

/** Whether some HTML is a whole document, and not a part of one. */
export function isDocument(html: string): boolean {
  return /<(?:!doctype|html|head|body)[\s>]/i.test(html.replace(/<!--.*?-->|<(script|textarea)\b.*?<\/\1/gis, ""));
}

/** `diff` asks for two versions of a page in turn, and after an edit to CSS alone they are the same text. */
let last: { html: string; isWhole: boolean; tree: Html.ParentNode } | undefined;

/** The elements that a browser makes of some HTML, in document order. */
export function htmlElements(source: MappedText, isWhole: boolean): PageElement[] {
  const { parse, parseFragment } = loadHtmlParser();
  // A browser drops the byte-order mark before it parses. A space keeps the offsets.
  const html = source.text.replace(/^\uFEFF/, " ");
  if (last?.html !== html || last.isWhole !== isWhole)
    last = { html, isWhole, tree: (isWhole ? parse : parseFragment)(html, { sourceCodeLocationInfo: true }) };
  const elements = isWhole ? [] : unknownSurroundings();
  // A stack, as markup may nest deeper than calls can.
  const pending: [Html.ChildNode, PageElement | null][] = [];
  const push = ({ childNodes }: Html.ParentNode, parent: PageElement | null): void => {
    for (const node of childNodes.toReversed()) pending.push([node, parent]);
  };
  push(last.tree, elements.at(-1) ?? null);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next;
    if ("value" in node && parent) parent.text += node.value;
    if (!("tagName" in node)) continue;
    const element = elementFor(node, parent, source);
    elements.push(element);
    push("content" in node ? node.content : node, element);
  }
  return elements;
}

function elementFor(node: Html.Element, parent: PageElement | null, source: MappedText): PageElement {
  const tag = node.sourceCodeLocation?.startTag;
  const element = createElement(node.tagName, parent, tag && source.placeAt(tag.startOffset));
  if (tag) element.compiled = { start: tag.startOffset, end: tag.endOffset };
  const style = node.sourceCodeLocation?.attrs?.style;
  if (style) element.styleAt = source.placeAt(style.startOffset);
  for (const { name, value } of node.attrs) {
    const computed = boundName(name) ?? (TEMPLATE_TAG.test(value) ? name : undefined);
    if (computed) element.computed.push(computed);
    if (name === "class") setClasses(element, value.split(/[ \t\n\f\r]+/));
    else if (!computed) element.attributes.set(name.toLowerCase(), value);
  }
  return element;
}
