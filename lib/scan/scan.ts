import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { LIMITS } from "../limits.ts";
import { readCode } from "./code.ts";
import { Head } from "./head.ts";
import type { Host } from "./hosts/hosts.ts";
import { HtmlTokenizer } from "./hosts/tokenizer.ts";
import { mayHoldReferences, readDirectives, readReferences, resolveIds } from "./language/references.ts";
import { assignToSketches } from "./language/sketch-findings.ts";
import { readMarkup } from "./markup.ts";
import { createRegion, emptyMarkup, type Reading, report, TooDeep } from "./reading.ts";
import { languageOf, YAML } from "./strings/languages.ts";
import { noteCode } from "./strings/passages.ts";
import { readStrings } from "./strings/read-strings.ts";
import type { MarkupNode } from "./syntax.ts";
import type { Scan, ScanOptions } from "./types.ts";

export { mayHoldSyntax, onlyLoadsGlobals } from "./pre-check.ts";

/** The regular expression engine throws a RangeError on a very long match, but never on one shorter than this. */
const SAFE_MATCH_LENGTH = 1_000_000;
/** `---\ntitle: Home\n---`, or the same between `+++`. The first group is the opening line. */
export const FRONT_MATTER = /^(\uFEFF?\s*(---|\+\+\+)[ \t]*\r?\n)(?:[\s\S]*?\n)??\2[ \t]*(?=\r?\n|$)/;

/** Finds all Alchira syntax in one file. Whatever is wrong with it ends up in `problems`. */
export function scan(path: string, saved: string, host: Host, options: ScanOptions = {}): Scan {
  // A lone CR ends a line as LF does, and takes the same room.
  const text = saved.includes("\r") ? saved.replace(/\r(?!\n)/g, "\n") : saved;
  const reading = startReading(path, text, host, options);
  try {
    readFile(reading);
    readStrings(reading);
  } catch (error) {
    if (!(error instanceof TooDeep || error instanceof RangeError)) throw error;
    const failed = startReading(path, text, host, options);
    if (host.kind === "strings") return failed.scan;
    const start = error instanceof TooDeep ? Math.min(error.at, text.length) : 0;
    if (error instanceof TooDeep)
      report(failed, limitExceeded, { start, end: start }, "The nesting here", LIMITS.depth);
    else report(failed, limitExceeded, { start, end: start }, "The length of a token in this file", SAFE_MATCH_LENGTH);
    return failed.scan;
  }
  const result = reading.scan;
  resolveIds(reading);
  assignToSketches(result.markup, reading.sketchContents);
  result.declarations.sort((a, b) => a.at.start - b.at.start);
  result.declaresOnly = result.declarations.length > 0 && /\.html?$/i.test(path) && leavesNothing(text, result);
  return result;
}

/** The tags, comments and template tags of a file that has passed `scan`, in order. */
export function scanNodes(path: string, saved: string, host: Host): MarkupNode[] {
  const nodes: MarkupNode[] = [];
  readFile({ ...startReading(path, saved.replace(/\r(?!\n)/g, "\n"), host, {}), nodes });
  return nodes;
}

function startReading(path: string, text: string, host: Host, options: ScanOptions): Reading {
  return {
    path,
    text,
    host,
    classAttributes: options.classAttributes?.map((name) => name.toLowerCase()) ?? [],
    classFunctions: options.classFunctions ?? [],
    keepTags: options.keepTags ?? false,
    keepStyles: options.keepStyles ?? false,
    keepPlainClasses: options.keepPlainClasses ?? false,
    keepPlainStrings: options.keepPlainStrings ?? false,
    scan: {
      declarations: [],
      previews: [],
      markup: emptyMarkup(0, text.length),
      ids: new Set(),
      declaresOnly: false,
      escapedTags: 0,
      tags: [],
      unsafe: [],
      hostStyles: [],
      classLookups: [],
      mergeImports: [],
      problems: [],
    },
    tokenizer: new HtmlTokenizer(),
    hasReferences: host.kind !== "strings" && mayHoldReferences(text),
    sketchContents: [],
    anchors: [],
    stylesheetLinks: [],
    classLiterals: new Set(),
    passages: [],
    hasMarkedList: false,
    svgDepth: 0,
    templateDepth: 0,
    depth: 0,
    stepBudget: 4 * text.length + 100_000,
    searches: new Map(),
  };
}

function readFile(reading: Reading): void {
  const { text, host } = reading;
  if (host.kind === "script") readCode(reading, 0, text.length, host.jsx === true);
  else if (host.kind === "markup") readMarkupFile(reading);
  else if (host.kind === "css") {
    readDirectives(reading, text.startsWith("\uFEFF") ? 1 : 0, text.length);
    readReferences(reading, 0, text.length, "css");
    reading.scan.markup.escapedLoads = [];
  }
  // The config can have a file of any language read as HTML, and its strings still count.
  const language = host.kind === "strings" || host.page ? languageOf(reading.path) : undefined;
  if (language) noteCode(reading, { start: 0, end: text.length }, language);
}

function readMarkupFile(reading: Reading): void {
  const { text, host } = reading;
  const [frontMatter = "", fence = ""] = (host.frontMatter && FRONT_MATTER.exec(text)) || [];
  if (frontMatter && host.frontMatter === "script") readCode(reading, fence.length, frontMatter.length, false);
  else noteCode(reading, { start: 0, end: FRONT_MATTER.exec(text)?.[0].length ?? 0 }, YAML);
  const head = host.page ? new Head(text) : undefined;
  readMarkup(createRegion(reading, text.length, host), frontMatter.length, head);
  const headEnd = head?.linkOffset();
  if (headEnd !== undefined)
    reading.scan.document = { headEnd, stylesheetLinks: reading.stylesheetLinks, base: head?.base };
}

/** Whether only whitespace and comments lie between the edits. */
function leavesNothing(text: string, { markup }: Scan): boolean {
  if (markup.placeholders.length > 0) return false;
  const isBlank = (start: number, end: number) =>
    !/\S/.test(text.slice(start, end).replace(/<!--[\s\S]*?(?:-->|$)/g, ""));
  let at = 0;
  for (const { start, end } of markup.edits.toSorted((a, b) => a.start - b.start)) {
    if (!isBlank(at, start)) return false;
    at = Math.max(at, end);
  }
  return isBlank(at, text.length);
}
