import type { Span } from "../../diagnostics/problem.ts";
import type { Reading, Region } from "../reading.ts";
import { type ClassPosition, type HostAttribute, type Island, soleLiteral } from "../syntax.ts";
import { C_SHARP, ELIXIR, type Language, PHP, RUBY, SCRIPT, TEMPLATE_TAG } from "./languages.ts";
import { isNamedForClasses } from "./positions.ts";

// The readers of markup only note where strings may be. They are read last, once the file's constants are known.

const LOADER = /[~+=]/;

export function noteCode({ passages }: Reading, { start, end }: Span, language: Language): void {
  if (end > start) passages.push({ kind: "code", start, end, language });
}

/** Notes the code of a template tag, a `{…}` or a `${…}`. */
export function noteIsland(region: Region, island: Island, position?: ClassPosition): void {
  const { reading, text, host } = region;
  const { start, end, pieces, role } = island;
  // A string's `${…}` is reached through that string, unless it has a position of its own.
  const isHole = region.holes?.has(start);
  if (role === "comment" || (isHole && !position)) return;
  const isScript = isHole || (host.braces && !host.language && text[start] !== "<");
  if (isScript) reading.passages.push({ kind: "script", start, end, pieces, position });
  else reading.passages.push({ kind: "code", start, end, language: languageOfTag(region, start), position });
}

/** The same between tags, where `{"~flex"}` is text on show. */
export function noteChild(region: Region, island: Island): void {
  if (!region.host.braces || !soleLiteral(region.text, island)) noteIsland(region, island);
}

function languageOfTag({ text, host, reading: { path } }: Region, start: number): Language {
  if (host.name === "blade" || text.startsWith("<?", start)) return PHP;
  if (host.name === "razor") return C_SHARP;
  if (/\.[hl]?eex$/i.test(path)) return ELIXIR;
  if (!text.startsWith("<%", start)) return TEMPLATE_TAG;
  return /\.(?:erb|rhtml)$/i.test(path) ? RUBY : SCRIPT;
}

export interface AttributeTraits {
  /** In lower case, and without a binding's marks: `icon-class` for `:icon-class`. */
  name: string;
  /** It is `class` or the like, whose words are recorded already. */
  isClassList: boolean;
  isQuotedCode: boolean;
  /** Its name suggests code, as `@click` does. */
  isHandler?: boolean;
}

export function noteAttribute(region: Region, attribute: HostAttribute, traits: AttributeTraits): void {
  const { name, isClassList, isQuotedCode } = traits;
  const { valueStart, valueEnd, islands } = attribute;
  const { passages, keepPlainClasses, keepPlainStrings } = region.reading;
  if (name === "pattern") return;
  const isPosition = isClassList || isNamedForClasses(name) || name.startsWith("x-transition:");
  // Only a script can use `data-hidden-class`, and so it may take that class off.
  const use = name.startsWith("data-") ? "handle" : undefined;
  const position: ClassPosition | undefined = isPosition
    ? { owner: attribute.start, joins: isClassList, use }
    : undefined;
  if (isQuotedCode && !islands.length && !region.literal) {
    passages.push({ kind: "script", start: valueStart, end: valueEnd, position });
    return;
  }
  for (const island of islands) noteIsland(region, island, position);
  // In `@click="n = ~mask"`, the `~` is an operator.
  const isBareCode = traits.isHandler && !isQuotedCode && !isPosition && !LOADER.test(region.text.charAt(valueStart));
  if (isBareCode) return;
  const keepsWords = keepPlainStrings ? !isClassList : keepPlainClasses && isPosition && !isClassList;
  if (attribute.form === "code" || !(keepsWords || LOADER.test(region.text.slice(valueStart, valueEnd)))) return;
  // Code that was not parsed may hold any string, so none of them is taken for a class list.
  const isSure = !isQuotedCode && !isClassList;
  passages.push({
    kind: "value",
    start: valueStart,
    end: valueEnd,
    islands,
    name,
    position: isSure ? position : undefined,
  });
}
