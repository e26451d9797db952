import type { Span } from "../diagnostics/problem.ts";
import { sourceOffset } from "../scan/body.ts";
import type { Body, Unsafe } from "../scan/types.ts";
import { cssPieces } from "../style/css-pieces.ts";
import { namesInDirective } from "../style/css-text.ts";

/** A property and its value, wherever an author can set one. */
export interface Setting {
  property: string;
  value: string;
  /** The place in the file of a span in the value. */
  locate(span: Span): Span;
  /** For a number in a script: the quote that CSS needs to stand in its place. Empty where it cannot. */
  quote?: string;
}

/** What some CSS or a style object holds, `unsafe` or not. Spans are in the file. */
export interface Written {
  settings: Setting[];
  /** The names that it applies or attaches. */
  references: Span[];
  /** What each `unsafe` comment covers. */
  unsafe: Unsafe[];
}

/** The start of `+ flex`, `~ $spin` or `@--apply flex`. */
const DIRECTIVE = /^(?:[+~]|@--apply\b|@--attach\b)/;
/** `color:` or `--gap :`. */
const PROPERTY = /^([\w\u0080-\uFFFF-]+)\s*:/;
/** At-rules whose declarations describe a font or a page, and style no element. */
const DESCRIBES = /^@(?:font-|page|counter-style|color-profile)/i;
// The comments that end a text: `/* a */ /* unsafe: b */ `.
const LAST_COMMENTS = /(?:\/\*(?:(?!\*\/)[\s\S])*\*\/\s*)+$/;

export function locator(body: Body, offset: number): Setting["locate"] {
  return ({ start, end }) => ({ start: sourceOffset(body, offset + start), end: sourceOffset(body, offset + end) });
}

/** The reason in an `unsafe` comment, which may be empty. Nothing for any other comment. */
export function reasonIn(comment: string): string | undefined {
  const text = comment.replace(/^\/[/*]+|\*+\/$/g, "").trim();
  return /^unsafe\s*(?::|$)/i.test(text) ? text.replace(/^unsafe\s*:?\s*/i, "").replace(/\s+/g, " ") : undefined;
}

/** Reads a body, a `style` attribute or a stylesheet. Faulty CSS is for others to report. */
export function readCss(body: Body, into: Written): void {
  const { text } = body;
  const place = locator(body, 0);
  const open: { head: string; describes: boolean; unsafe: Unsafe | undefined }[] = [];
  let previousEnd = 0;
  for (const { start, masked, closer } of cssPieces(text)) {
    const end = start + masked.length;
    const comment = unsafeBefore(text.slice(previousEnd, start));
    const unsafe = comment && {
      ...place({ start, end: closer === "{" ? text.length : end }),
      at: locator(body, previousEnd)(comment),
      reason: comment.reason,
    };
    if (unsafe) into.unsafe.push(unsafe);
    previousEnd = end;

    const { head = "", describes = false } = open.at(-1) ?? {};
    const directive = DIRECTIVE.exec(masked)?.[0];
    const [lead, name] = PROPERTY.exec(masked) ?? [];
    if (closer === "{") open.push({ head: masked, describes: describes || DESCRIBES.test(masked), unsafe });
    else if (directive) {
      into.references.push(
        ...namesInDirective(masked.slice(directive.length)).map(locator(body, start + directive.length)),
      );
    } else if (lead && name && !describes) {
      const registered = name === "initial-value" && /^@property\s+(\S+)/i.exec(head)?.[1];
      const value = text.slice(start + lead.length, start + masked.replace(/!\s*important$/i, "").length);
      into.settings.push({ property: registered || name, value, locate: locator(body, start + lead.length) });
    }
    const closed = closer === "}" ? open.pop()?.unsafe : undefined;
    if (closed) closed.end = sourceOffset(body, end);
  }
}

/** An `unsafe` among the comments that end a gap between two declarations. */
function unsafeBefore(gap: string): (Span & { reason: string }) | undefined {
  const last = /unsafe/i.test(gap) ? LAST_COMMENTS.exec(gap) : null;
  if (!last) return undefined;
  for (const { index, 0: comment } of last[0].matchAll(/\/\*[\s\S]*?\*\//g)) {
    const reason = reasonIn(comment);
    if (reason !== undefined) return { start: last.index + index, end: last.index + index + comment.length, reason };
  }
  return undefined;
}
