import type { ChildNode, CssSyntaxError, Root } from "postcss";
import parseWithPostcss from "postcss/lib/parse";
import { curlyQuoteInCss } from "../diagnostics/catalogue/files.ts";
import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { cssSyntax, ignoredCss } from "../diagnostics/catalogue/style.ts";
import type { Place } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { sourceOffset } from "../scan/body.ts";
import { withPlainSpaces } from "../scan/decode.ts";
import { canonicalName } from "../scan/language/symbol-name.ts";
import type { Body } from "../scan/types.ts";
import { composeTokens, curlyQuoteIn, maskOpaque, namesInDirective, oneLine } from "./css-text.ts";
import type { Directive, Property, Report, StyleNode } from "./nodes.ts";

export interface StyleSource {
  path: string;
  body: Body;
  /** Replaces each `\#name` that the file registered. */
  withIds?: ((text: string) => string) | undefined;
  /** Other people's CSS, where an old hack is dropped without a word. */
  lenient?: boolean;
}

/** `#{md}`, and below it the same with the noncharacters that `disguise` puts in place of the braces. */
const HASHRULE = /#\{([^{}\s;]*)\}/g;
const DISGUISED_HASHRULE = /#\uFDD0([^\uFDD1]*)\uFDD1/g;

/** Without `from`, PostCSS draws a random name for each text. */
const PARSE_OPTIONS = { map: false, from: "/" };

/** Reads a body or a stylesheet. After a syntax error, which is reported, there are no nodes. */
export function parseStyle(source: StyleSource, report: Report): StyleNode[] {
  if (!source.body.text.trim()) return [];
  const excess = excessOf(source.body.text);
  if (excess) {
    report(limitExceeded(placeOf(source, 0, 1), excess, LIMITS.statements));
    return [];
  }
  const text = withPlainSpaces(source.body.text);
  const curly = curlyQuoteIn(text);
  if (curly >= 0) report(curlyQuoteInCss(placeOf(source, curly, curly + 1)));
  let nodes: ChildNode[];
  try {
    nodes = (parseWithPostcss(disguise(text), PARSE_OPTIONS) as Root).nodes;
  } catch (error) {
    const { reason, input } = error as CssSyntaxError;
    if (reason === undefined) throw error;
    const start = input?.offset ?? 0;
    const place = placeOf(source, start, input?.endOffset ?? start + 1);
    const line = text.slice(text.lastIndexOf("\n", start) + 1, start + 2);
    const isLineComment = /(?:^|[\s;{}])\/\//.test(line);
    const cause = isLineComment
      ? "`//` starts no comment; write `/* … */`"
      : reason.charAt(0).toLowerCase() + reason.slice(1);
    report(cssSyntax(place, cause));
    return [];
  }
  return convert(nodes, source, report, 0);
}

/** How many rules and declarations some CSS holds at most. */
export function countStatements(css: string): number {
  return countMatches(css, /[;{]/g);
}

function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

/** What a text has too much of: statements take memory, and escapes and comments the stack of our patterns. */
function excessOf(css: string): string | undefined {
  if (css.length <= LIMITS.statements) return undefined;
  if (countStatements(css) > LIMITS.statements) return "The number of rules and declarations here";
  return countMatches(css, /\\|\/\*/g) > LIMITS.statements ? "The number of escapes and comments here" : undefined;
}

/**
 * Makes our additions legal for PostCSS without moving any offset.
 *
 *     + p-4 flex; #{md} { gap: 0 }
 *     @ddddddddd; #‹md› { gap: 0 }
 */
function disguise(original: string): string {
  if (!/^\uFEFF|#\{|[+~]/.test(original)) return original;
  const text = original.replace(/^\uFEFF/, " ").replace(HASHRULE, "#\uFDD0$1\uFDD1");
  if (!/[+~]/.test(text)) return text;
  let result = "";
  let done = 0;
  for (const { index, 0: statement, 1: end = "" } of maskOpaque(text).matchAll(/[^;{}]*([;{}]|$)/g)) {
    const start = statement.search(/\S/);
    const length = statement.length - start - end.length;
    if (end === "{" || length < 2 || !/[+~]/.test(statement.charAt(start))) continue;
    result += text.slice(done, index + start) + "@".padEnd(length, "d");
    done = index + start + length;
  }
  return result + text.slice(done);
}

function placeOf({ path, body }: StyleSource, start: number, end: number): Place {
  return { path, start: sourceOffset(body, start), end: sourceOffset(body, end) };
}

function convert(nodes: ChildNode[], source: StyleSource, report: Report, depth: number): StyleNode[] {
  const clean = (written: string): string => {
    const text = written.includes("\uFDD0") ? written.replace(DISGUISED_HASHRULE, "#{$1}") : written;
    return composeTokens(oneLine(source.withIds ? source.withIds(text) : text));
  };
  const converted: StyleNode[] = [];
  for (const node of nodes) {
    if (node.type === "comment") continue;
    const from = node.source?.start?.offset ?? 0;
    const to = node.source?.end?.offset ?? source.body.text.length;
    const { path, start, end } = placeOf(source, from, to);

    if (node.type === "decl") {
      const { prop, value, important = false, raws } = node;
      const property: Property = {
        kind: "property",
        path,
        start,
        end,
        name: composeTokens(prop),
        value: clean(value),
        important,
      };
      // PostCSS moves the `*` of `*zoom` out of the name, which would switch the hack on for every browser.
      const hack = raws.before?.at(-1);
      if (hack !== "*" && hack !== "_") converted.push(property);
      else if (!source.lenient) report(ignoredCss(property, `\`${hack}${prop}\` is a hack for Internet Explorer`));
      continue;
    }

    const head = clean(node.type === "rule" ? node.selector : `@${node.name} ${node.params}`);
    if (!node.nodes) {
      converted.push(readDirective(source, from) ?? { kind: "statement", path, start, end, head });
    } else if (depth < LIMITS.depth) {
      const children = convert(node.nodes, source, report, depth + 1);
      converted.push({ kind: "block", path, start, end, head, children });
    } else {
      report(limitExceeded({ path, start, end }, "The nesting of this block", LIMITS.depth));
    }
  }
  return converted;
}

function readDirective(source: StyleSource, from: number): Directive | undefined {
  // `+ p-4 flex;` or `@--attach $spin;`. The groups are the keyword and the names, which may hold strings and URLs.
  const pattern =
    /([+~]|@--apply\b|@--attach\b)((?:\/\*[\s\S]*?\*\/|'[^'\s]*'|"[^"\s]*"|\([^()\s]*\)|[^;}/'"(]+|[/'"(])*);?/y;
  pattern.lastIndex = from;
  const [written, keyword, names = ""] = pattern.exec(source.body.text) ?? [];
  if (!written || !keyword) return undefined;
  const offset = from + keyword.length;
  const references = namesInDirective(names).map(({ start, end }) => ({
    ...placeOf(source, offset + start, offset + end),
    name: canonicalName(names.slice(start, end)),
  }));
  const kind = keyword === "+" || keyword === "@--apply" ? "apply" : "attach";
  return { kind, ...placeOf(source, from, from + written.trimEnd().length), references };
}
