import type { Span } from "../diagnostics/problem.ts";
import { plainBody } from "../scan/body.ts";
import type { Host } from "../scan/hosts/hosts.ts";
import { isLoader } from "../scan/language/symbol-name.ts";
import { scan } from "../scan/scan.ts";
import type { HostStyle, Markup, Scan, Unsafe } from "../scan/types.ts";
import { bodiesOf, markupsOf } from "../symbols/source-file.ts";
import type { SourceFile } from "../symbols/types.ts";
import { readStyleExpression } from "./style-objects.ts";
import { locator, readCss, type Setting, type Written } from "./written.ts";

/** The settings of one symbol, attribute, `<style>` block or stylesheet. */
export interface Unit {
  path: string;
  /**
   * `author` is always judged. A `stylesheet` may be a third party's, so only the variables that an author reads are.
   * `exempt` is built in or marked as unsafe, and is never judged.
   */
  origin: "author" | "stylesheet" | "exempt";
  settings: Setting[];
}

/** All in one source that a closed vocabulary checks. */
export interface Styled {
  units: Unit[];
  /** The names that it loads, applies or attaches, other than in an unsafe place. */
  references: Span[];
  /** What `<unsafe>` tags and `unsafe` comments cover, in source order. */
  unsafe: Unsafe[];
}

export interface Source {
  path: string;
  text: string;
  host: Host;
  /** Nothing if it holds no Alchira syntax. */
  file: SourceFile | undefined;
}

/** `<style`, `style=`, `style:color=` or `[style.width.px]=`. */
const MAY_HOLD_STYLE = /<style|style[\w.:|%\]-]{0,100}\s*=/i;

export function readSource(source: Source): Styled {
  const { path, text, host, file } = source;
  const isSheet = host.kind === "css";
  const written = (file?.scan.declarations ?? []).map((declaration) =>
    gather((into) => {
      for (const body of bodiesOf(declaration)) readCss(body, into);
    }),
  );
  if (isSheet && text.includes("--")) written.push(gather((into) => readCss(plainBody(text), into)));
  for (const style of hostStylesOf(source)) written.push(gather((into) => readHostStyle(style, into)));

  const unsafe = [...(file?.scan.unsafe ?? []), ...written.flatMap((it) => it.unsafe)].sort(
    (a, b) => a.start - b.start,
  );
  const isUnsafe = coverOf(unsafe);
  const units = written.flatMap(({ settings }): Unit[] => {
    const exempt = new Set(settings.filter(({ locate }) => isUnsafe(locate({ start: 0, end: 0 }).start)));
    return [
      { path, origin: isSheet ? "stylesheet" : "author", settings: settings.filter((it) => !exempt.has(it)) },
      { path, origin: "exempt", settings: [...exempt].filter(({ property }) => property.startsWith("--")) },
    ];
  });
  const loaded = file ? markupsOf(file).flatMap((markup) => namesLoadedIn(markup, text)) : [];
  const references = [...written.flatMap((it) => it.references), ...loaded].filter(({ start }) => !isUnsafe(start));
  return { units: units.filter(({ settings }) => settings.length), references, unsafe };
}

function gather(read: (into: Written) => void): Written {
  const written: Written = { settings: [], references: [], unsafe: [] };
  read(written);
  return written;
}

/**
 * A file's `style` attributes and `<style>` blocks. A build does not keep them, so this scans again. Pictures (SVG) and
 * minified files are skipped.
 */
function hostStylesOf({ path, text, host }: Source): Scan["hostStyles"] {
  const isAuthored = host.kind !== "css" && !host.xml && !/\.min\.\w+$/i.test(path);
  return isAuthored && MAY_HOLD_STYLE.test(text) ? scan(path, text, host, { keepStyles: true }).hostStyles : [];
}

function readHostStyle(style: HostStyle, into: Written): void {
  const { language, body, property } = style;
  if (language === "script") readStyleExpression(style, into);
  else if (!property) readCss(body, into);
  else into.settings.push({ property, value: body.text, locate: locator(body, 0) });
}

/** The names behind loaders. A word without a loader is never a utility. */
function namesLoadedIn({ classTexts, escapedLoads }: Markup, text: string): Span[] {
  const names = escapedLoads.map(({ word, end }) => ({ start: end - word.length + 1, end }));
  for (const { start, end } of classTexts) {
    for (const { index, 0: word } of text.slice(start, end).matchAll(/\S+/g)) {
      if (isLoader(word[0])) names.push({ start: start + index + 1, end: start + index + word.length });
    }
  }
  return names;
}

/** Whether any of these spans, which are in order, holds an offset. */
function coverOf(spans: readonly Span[]): (offset: number) => boolean {
  const outermost: Span[] = [];
  for (const span of spans) if (span.end > (outermost.at(-1)?.end ?? 0)) outermost.push(span);
  return (offset) => {
    let [low, high] = [0, outermost.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((outermost[middle]?.start ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return offset < (outermost[low - 1]?.end ?? 0);
  };
}
