import { decode } from "../decode.ts";
import type { Region } from "../reading.ts";
import { isDynamic, type OwnAttribute, type StartTag } from "../syntax.ts";
import type { Attribute, Declaration, Tag, Wrapper } from "../types.ts";
import { canonicalName } from "./symbol-name.ts";

// The comment that opens a body, `/* A card. */`, unless it is an `alchira-ignore` or `unsafe:` comment.
const OPENING_COMMENT = /^\s*\/\*+(?![\s*]*(?:alchira-ignore|unsafe\s*:))([\s\S]*?)\*\//;

export function publicTag({ start, end, name, attributes }: StartTag): Tag {
  const kept: Attribute[] = [];
  for (const attribute of attributes) {
    if (attribute.kind !== "host" || attribute.name === "") continue;
    const value = attribute.form !== "none" && { value: { start: attribute.valueStart, end: attribute.valueEnd } };
    kept.push({
      start: attribute.start,
      end: attribute.end,
      name: attribute.name,
      ...value,
      dynamic: isDynamic(attribute),
    });
  }
  return { start, end, name, attributes: kept };
}

/** `&="= ~name"` is an insertion, not a description. */
export function isInsertion({ kind, body }: OwnAttribute): boolean {
  return kind === "description" && /^\s*=/.test(body.text);
}

/**
 * Records a tag's declarations, or else the unnamed style that its wrappers form. A wrapper or description belongs to
 * the nearest declaration before it, else to the first.
 */
export function readDeclarations(region: Region, startTag: StartTag): Declaration[] {
  const { scan } = region.reading;
  const own = startTag.attributes.filter((attribute) => attribute.kind !== "host");
  for (const { problem } of own) if (problem) scan.problems.push(problem);

  const named = own.filter(({ kind }) => kind === "declaration");
  const declaring = named.length > 0 ? named : own.filter(({ kind }) => kind === "wrapper").slice(0, 1);
  if (declaring.length === 0) return [];
  const tag = (region.reading.keepTags && scan.tags.at(-1)) || publicTag(startTag);
  const declarations = declaring.map((attribute) => declare(attribute, tag));

  let index = 0;
  for (const attribute of own) {
    if (attribute === declaring[index + 1]) index++;
    const owner = declarations[index];
    if (!owner) break;
    if (attribute.kind === "wrapper") owner.wrappers.push(wrapperOf(region, attribute));
    else if (attribute.kind === "description" && !isInsertion(attribute)) owner.description = tidy(attribute.body.text);
  }
  for (const declaration of declarations) {
    if (declaration.kind === "unnamed") declaration.name = textOf(declaration.wrappers);
    scan.declarations.push(declaration);
  }
  return declarations;
}

function declare({ kind, name, start, body }: OwnAttribute, tag: Tag): Declaration {
  const at = { start, end: start + name.length };
  if (kind === "wrapper")
    return { name, kind: "unnamed", at, body: { start, end: start, text: "" }, wrappers: [], tag };
  const scope = name.includes("$$") ? "global" : "local";
  const declaration: Declaration = { name: canonicalName(name), kind: scope, at, body, wrappers: [], tag };
  const comment = OPENING_COMMENT.exec(body.text)?.[1]?.replace(/^[ \t]*\*(?=\s)/gm, "");
  if (comment?.trim()) declaration.description = tidy(comment);
  return declaration;
}

function wrapperOf({ text, literal }: Region, { start, name, body }: OwnAttribute): Wrapper {
  return { head: decode(text, start, start + name.length, { entities: true, escapes: literal !== undefined }), body };
}

/** The wrappers as one text. Line ends are normalised, so that the generated name is the same in every checkout. */
function textOf(wrappers: Wrapper[]): string {
  const text = wrappers.map(({ head, body }) => `${head.text}="${body.text}"`).join(" ");
  return text.replaceAll("\r\n", "\n").normalize("NFC");
}

export function tidy(prose: string): string {
  return prose.trim().replace(/\s+/g, " ");
}

/** Drops Alchira's attributes with the whitespace before them. Returns where the last one ended. */
export function removeOwnAttributes({ reading, text }: Region, { attributes, start }: StartTag): number {
  const { edits } = reading.scan.markup;
  let lastEnd = start;
  let followsBareValue = false;
  for (const attribute of attributes) {
    if (attribute.kind === "host") {
      followsBareValue = attribute.form === "unquoted";
      continue;
    }
    const { gapStart, end } = attribute;
    // The space stays where its neighbours would run together: `<p _$a="…"hidden>`, `<br class=a _$a="…"/>`.
    const next = text.charAt(end);
    const keepsGap = next === "/" ? followsBareValue : /[^\s>\\]/.test(next);
    edits.push({ start: keepsGap ? attribute.start : gapStart, end, text: "" });
    lastEnd = end;
  }
  return lastEnd;
}
