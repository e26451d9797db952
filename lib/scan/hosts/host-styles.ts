import type { Span } from "../../diagnostics/problem.ts";
import { decode } from "../decode.ts";
import { contentOf } from "../language/sketches.ts";
import type { Region } from "../reading.ts";
import type { HostAttribute, Island, StartTag } from "../syntax.ts";
import type { Body, HostStyle } from "../types.ts";

/** Stands for each character of a value that the host prints at run time. */
export const PRINTED = "\uE000";

/** A style that is an expression: `:style`, `x-bind:style`, `[ngStyle]`. */
const BOUND = /^(?:(?:v-bind|x-bind)?:style|\[(?:style|ngstyle|attr\.style)\]|ng-style)$/i;
/** Svelte's `style:color|important` and Angular's `[style.padding.px]`. */
const ONE_PROPERTY = /^(?:style:([\w-]+)(?:\|\w+)?|\[style\.([\w-]+)(?:\.([\w%]+))?\])$/;
/**
 * `{{ color }}`, `<?= $color ?>` or `${color}`. No islands are parsed in a `<style>`, so they are known by their
 * brackets.
 */
const PRINTS_IN_CSS = /\{\{[^\n]{0,500}?\}\}|<[?%]=[^\n]{0,500}?[?%]>|\$\{[^\n}]{0,500}\}/;
/** `{% if dark %}`, `<% end %>`, or a line that is a `//` comment. */
const CONTROLS_IN_CSS = /\{%[^\n]{0,500}?%\}|<[?%][^\n]{0,500}?[?%]>|(?<=^[ \t]{0,80})\/\/.*/;
const ISLAND_IN_CSS = new RegExp(`(${PRINTS_IN_CSS.source})|${CONTROLS_IN_CSS.source}`, "gm");

/** Records a tag's `style` attributes, and its content if it is a `<style>`. */
export function readHostStyles(region: Region, tag: StartTag): void {
  const { hostStyles } = region.reading.scan;
  for (const attribute of tag.attributes) {
    const style = attribute.kind === "host" && attribute.form !== "none" && styleIn(region, attribute);
    if (style) hostStyles.push(style);
  }
  const content = tag.key === "style" && contentOf(region, tag);
  if (!content || (content.isComputed && !content.inString)) return;
  const css = region.text
    .slice(content.start, content.end)
    .replace(ISLAND_IN_CSS, (island, printed) => (printed ? PRINTED : " ").repeat(island.length));
  hostStyles.push({ language: "css", body: bodyAt(css, content.start, false, content.inString) });
}

function styleIn({ text, literal }: Region, attribute: HostAttribute): HostStyle | undefined {
  const { name, valueStart: start, valueEnd: end, islands, form } = attribute;
  const [, svelte, angular, unit] = ONE_PROPERTY.exec(name) ?? [];
  const property = svelte ?? angular;
  const isBound = angular !== undefined || BOUND.test(name);
  if (!property && !isBound && name.toLowerCase() !== "style") return undefined;

  const [first] = islands;
  const isHole = first?.start === start && first.end === end && text.startsWith("${", start);
  if (!isHole && form !== "code" && !isBound) {
    const css = withoutIslands(text, { start, end }, islands);
    return { language: "css", body: bodyAt(css, start, true, literal !== undefined), property };
  }
  const isQuoted = !isHole && form !== "code";
  const from = isHole ? start + "${".length : start;
  const code = isQuoted ? withoutIslands(text, { start, end }, islands) : text.slice(from, end - Number(isHole));
  const quote = isQuoted && text[start - 1] === '"' ? "'" : '"';
  return { language: "script", body: bodyAt(code, from, isQuoted, false), property, unit, quote };
}

function withoutIslands(text: string, { start, end }: Span, islands: readonly Island[]): string {
  let result = "";
  for (const island of islands) {
    const filler = island.role === "print" ? PRINTED : " ";
    result += text.slice(start + result.length, island.start) + filler.repeat(island.end - island.start);
  }
  return result + text.slice(start + result.length, end);
}

function bodyAt(text: string, start: number, entities: boolean, escapes: boolean): Body {
  const decoded = decode(text, 0, text.length, { entities, escapes });
  const shifts = (decoded.shifts ?? []).map(([index, offset]): [number, number] => [index, start + offset]);
  return { start, end: start + text.length, text: decoded.text, shifts };
}
