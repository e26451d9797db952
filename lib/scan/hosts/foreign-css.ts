import type { Span } from "../../diagnostics/problem.ts";
import type { Region } from "../reading.ts";
import { findAttribute, type StartTag } from "../syntax.ts";
import { parseTemplateTag } from "./template-tags.ts";

/** A `lang` or `type`: `scss`, `text/less`. */
const DIALECT = /^(?:text\/)?(?:scss|less|postcss|pcss|tailwindcss)$/i;
/** `{{`, `{%`, `<?`, `<%` or `${`. */
const TEMPLATE_TAG = /\{[{%]|<[?%]|\$\{/;
/** `@Model.Color` or `@@media`, but not `@--apply`. */
const RAZOR_CODE = /@(?!--a)/;
// Text in which a brace means nothing: `"a"`, `'a'`, `url(a.png)`, `/* a */` and `// a`.
const OPAQUE = String.raw`"(?:[^"\\\n]|\\.){0,5000}"|'(?:[^'\\\n]|\\.){0,5000}'|url\([^()]*\)|\/\*[\s\S]*?(?:\*\/|$)|(?<!:)\/\/.*`;
/** That, or `@--apply flex;`, a brace, or the `<` of `<?php` and `<%`. */
const MARK = new RegExp(String.raw`${OPAQUE}|@--a(?:pply|ttach)\b[^;{}]*;?|[{}]|<(?=[?%])`, "g");

/** Whether a `<style>` becomes CSS only once a preprocessor, a template engine or a script has run. */
export function isForeignCss({ text, literal, host }: Region, tag: StartTag, { start, end }: Span): boolean {
  const language = findAttribute(tag, "lang") ?? findAttribute(tag, "type");
  const isDialect = language !== undefined && DIALECT.test(text.slice(language.valueStart, language.valueEnd));
  if (isDialect || (tag.raw?.literal ?? literal) !== undefined) return true;
  const css = text.slice(start, end);
  return TEMPLATE_TAG.test(css) || (host.name === "razor" && RAZOR_CODE.test(css));
}

/** Records each directive of a block that is not plain CSS on its own, as the rules around it cannot be parsed. */
export function readLoneDirectives(region: Region, tag: StartTag, { start, end }: Span): void {
  const css = region.text.slice(start, end);
  if (!css.includes("@--a")) return;
  // Where each open block starts. Unknown after a tag such as `{% if %}`, as CSS must not move out of its branch.
  const blocks: (number | undefined)[] = [];
  const quote = (tag.raw?.literal ?? region.literal)?.quote;
  let done = start;
  for (const { 0: mark, index } of css.matchAll(MARK)) {
    const at = start + index;
    if (at < done) continue;
    const island = mark === "{" || mark === "<" ? parseTemplateTag(region, at) : undefined;
    if (island) {
      done = island.end;
      if (island.role === "control") blocks.fill(undefined, -1);
    } else if (mark === "{") blocks.push(at + 1);
    else if (mark === "}") blocks.pop();
    else if (mark[0] === "@") {
      const directive = { start: at, end: at + mark.trimEnd().length };
      const { styleBlocks } = region.reading.scan.markup;
      styleBlocks.push(blocks.length ? { ...directive, expandsAt: blocks.at(-1) ?? at, quote } : directive);
    }
  }
}
