import { hiddenByOpenElement } from "../../diagnostics/catalogue/markup.ts";
import { find, matchesAt, type Region, report } from "../reading.ts";
import type { StartTag } from "../syntax.ts";
import { parseTemplateTag } from "./template-tags.ts";

const RAW_TEXT = new Set(["script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes"]);

/** Whether what follows a start tag is text up to its end tag, and holds no markup. */
export function hasRawText(region: Region, { key, ending }: StartTag): boolean {
  if (ending === "cut" || !RAW_TEXT.has(key)) return false;
  // HTML ignores the slash of `<script />`, but Alchira gives `<style />` a meaning.
  return ending === "open" || !(key === "style" || honoursSlash(region));
}

/** Markup in a script goes to a template compiler, such as Vue's or Angular's, and those let any tag close itself. */
function honoursSlash({ host, reading, literal, inScript }: Region): boolean {
  if (literal || inScript || host.components || host.xml || host.markdown) return true;
  return reading.svgDepth > 0 || /\.xhtml$/i.test(reading.path);
}

/** `<sketch`, or a tag with a load or a declaration: `<p class="a ~flex"`, `<p _$card=`. */
const OUR_MARKUP = /<sketch\b|<[a-z][^<>]{0,2000}?(?:class\w*=(?:["'](?:[^"'<>]*\s)?)?[~+=][\w$]|\s[\w-]*\$+[\w-]+=)/i;

/** Reports a `<textarea />` whose author takes it to be closed, as the markup after it shows. */
export function reportHiddenMarkup({ reading, text }: Region, { ending, raw, end, name }: StartTag): void {
  if (ending !== "self-closing" || !raw || !OUR_MARKUP.test(text.slice(raw.start, raw.end))) return;
  report(reading, hiddenByOpenElement, { start: end - "/>".length, end }, name);
}

const PHP_OPENER = /<\?(?:(?:php)?\s|=)/iy;

/**
 * Where a comment or raw text ends, which `endFrom` finds. PHP runs first, so an end inside its code is none:
 * `<!-- <?php echo "-->" ?> -->`.
 */
export function endOutsidePhp(region: Region, start: number, endFrom: (at: number) => number): number {
  let end = endFrom(start);
  if (!region.host.php) return end;
  for (let at = find(region, "<?", start); at >= 0 && at < end; ) {
    const next = (matchesAt(PHP_OPENER, region.text, at) && parseTemplateTag(region, at)?.end) || at + 1;
    if (next > end) end = endFrom(next);
    at = find(region, "<?", next);
  }
  return end;
}
