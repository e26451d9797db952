import { patternCursor } from "../cursors.ts";
import type { Region } from "../reading.ts";
import type { StartTag } from "../syntax.ts";
import { markdownCode } from "./markdown-code.ts";
import { STATEMENT } from "./mdx.ts";

/** MDX's `\{`, or an import or export. An escaped backslash is matched only to be skipped. */
const MDX_STOP = new RegExp(String.raw`\\[\\{]|${STATEMENT.source}`, "g");

/** Finds what is not markup in a Markdown text, as the reader moves on through it. */
export interface MarkdownStops {
  /** Where the next code, escape or statement starts, or infinity. */
  next: (from: number) => number;
  /** The end of the code or escape at a stop. Undefined where it is an MDX statement. */
  endOf: (stop: number) => number | undefined;
}

export function markdownStops(region: Region, start: number): MarkdownStops {
  const { text, host, reading } = region;
  const nextInMdx = host.jsx ? patternCursor(text, MDX_STOP) : () => Infinity;
  let all = markdownCode(region, start);
  let code = all.next().value;
  return {
    next(from) {
      while (code && code.end <= from) code = all.next().value;
      // What seemed to open code stood in a tag or an expression, so the backticks after that pair up in another way.
      if (code && code.start < from && (host.jsx || !code.isFence) && reading.stepBudget >= 0) {
        all = markdownCode(region, from);
        code = all.next().value;
      }
      return Math.min(Math.max(code?.start ?? Infinity, from), nextInMdx(from));
    },
    endOf(stop) {
      if (code && code.start <= stop) return code.end;
      return text[stop] === "\\" ? stop + 2 : undefined;
    },
  };
}

/** In prose, `a <b` and a lone `<script>` are text. Taken for markup, they would hide the code and tags after them. */
export function isMarkdownTag({ reading }: Region, tag: StartTag): boolean {
  const isProse =
    tag.ending === "cut" ||
    (tag.raw !== undefined && tag.raw.elementEnd === undefined && tag.attributes.length === 0) ||
    /[`<]/.test(tag.name) ||
    tag.attributes.some(({ kind, name }) => kind === "host" && /[`<]/.test(name));
  const isBroken = tag.attributes.some((attribute) => attribute.kind !== "host" && attribute.problem);
  if (!isProse || isBroken || reading.stepBudget < 0) return true;
  reading.stepBudget -= (tag.raw?.end ?? tag.end) - tag.start;
  return false;
}
