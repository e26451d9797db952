import { BINDING, CLASS, HOLDS_IDS } from "../../scan/attributes.ts";
import type { Host } from "../../scan/hosts/hosts.ts";
import { HASHRULES_PATH } from "../../setup/setup.ts";
import { cssPieces } from "../../style/css-pieces.ts";
import { holdsCode, holdsStyle, isQuote, type LooseAttribute, type OpenTag, tagAround } from "./open-tag.ts";
import { cursorInString } from "./strings.ts";

/** What can be written at the cursor. `typed` is the part of it that stands there already. */
export type Cursor = { typed: string } & (
  | { kind: "symbol"; role: "load" | "apply" | "attach" | "insert"; needsLoader?: boolean }
  | { kind: "hashrule"; inName?: boolean }
  | { kind: "id" }
  /** `declares`: where a declaration starts. `bare`: in a value, with no `var(` yet. `names`: the name alone. */
  | { kind: "variable"; place: "declares" | "bare" | "names" }
  | { kind: "attribute" }
  | { kind: "value"; attribute: string }
  | { kind: "css"; statement: string; inline: boolean }
);

export interface FileTraits {
  path: string;
  /** The file's language. Undefined for a JSON file. */
  host: Host | undefined;
  classAttributes: readonly string[];
  classFunctions: readonly string[];
  isSetup: boolean;
  /** The editor does not complete plain CSS in it. */
  isOwnSheet: boolean;
}

const NAME = String.raw`[\p{L}\p{M}\p{N}_-]*`;
/** `[&>p]`, `[&_[open]]` or `(--gap)`. */
const BRACKETS = String.raw`\[(?:[^\s\[\]]|\[[^\s\[\]]*\])*\]|\([^\s()]*\)`;
const LOADED = String.raw`(?:[\p{L}\p{M}\p{N}_$@*:./%!-]|${BRACKETS})*`;
/** A load whose brackets are still open: `~[&>p`. */
const IN_BRACKETS = new RegExp(String.raw`(?<!\S)[~+=]${LOADED}(?!${BRACKETS})[\[(]\S*$`, "u");
const atEnd = (source: string): RegExp => new RegExp(`${source}$`, "u");
// Each of these matches the end of the text before the cursor.
//
//     LISTED          flex ~md:p-      HASHRULE         #{wi
//     ESCAPED_LOAD    \~$ca            READ_VARIABLE    var(--ga
//     ESCAPED_ID      \#me             WORD             color: re
//     PLAIN_ID        #me              MARKED_LITERAL   /* al */ "~fl
//
// CLASS_TOGGLE matches the start of Svelte's `class:~flex` and Angular's `[class.~flex]`.
const LISTED = atEnd(String.raw`(?<=^|[\s"'\x60}>)]|\\[nrt])\d*?([~+=]?)(${LOADED})`);
const ESCAPED_LOAD = atEnd(String.raw`\\[~=](${LOADED})`);
const ESCAPED_ID = atEnd(String.raw`\\#(${NAME})`);
const PLAIN_ID = atEnd(String.raw`(?<=^|\s)#(${NAME})`);
const HASHRULE = atEnd(String.raw`#\{\s*(${NAME})`);
const READ_VARIABLE = atEnd(String.raw`var\(\s*(${NAME})`);
const WORD = atEnd(`(?<![\\p{L}\\p{M}\\p{N}_-])${NAME}`);
const MARKED_LITERAL = /\/\*\s*al\s*\*\/\s*["'`]([^"'`]*)$/;
const HOLDS_PROSE = /^(?:title|alt|placeholder|aria-label)$/;
const CLASS_TOGGLE = /^(?:class:|\[class\.)(?=[~+=])/;
/** How many characters before the cursor the patterns see: more than any name, and few enough to keep them fast. */
const LOOK_BACK = 300;

export function readCursor(text: string, offset: number, file: FileTraits): { cursor?: Cursor; tag?: OpenTag } {
  const before = text.slice(0, offset);
  const near = before.slice(-LOOK_BACK);
  const { host } = file;
  if (file.path === HASHRULES_PATH) return { cursor: match(HASHRULE, near, { kind: "hashrule" }) };
  if (!host) return {};
  const inString = (): Cursor | undefined => cursorInString(text, offset, { ...file, host });
  if (host.kind === "strings") return { cursor: file.isSetup ? undefined : inString() };
  if (isQuoted(before, host)) return {};
  const escaped =
    match(ESCAPED_LOAD, near, { kind: "symbol", role: "load" }) ?? match(ESCAPED_ID, near, { kind: "id" });
  if (escaped) return { cursor: escaped };
  if (host.kind === "css")
    return { cursor: file.isOwnSheet && isInBlock(before) ? inBody(before, false) : inSheet(before, file.isSetup) };

  const tag = tagAround(text, offset);
  const [, marked] = MARKED_LITERAL.exec(near) ?? [];
  if (marked !== undefined) return { cursor: inList(marked) };
  const styleStart = before.lastIndexOf("<style");
  // A `<style>` that is still open at the cursor: `<style media="print">a { col`.
  const [, attributes, sheet] = /^<style(\s[^>]*)?(?<!\/)>(?!.*<\/style)(.*)/s.exec(before.slice(styleStart)) ?? [];
  const cursor = tag
    ? inTag(before, tag, file)
    : sheet === undefined
      ? undefined
      : inSheet(sheet, /\$/.test(attributes ?? ""));
  const variable = match(READ_VARIABLE, near, { kind: "variable", place: "names" });
  if (variable?.typed.startsWith("--")) return { cursor: variable, tag };
  const isOpenValue = cursor?.kind === "value" && !HOLDS_PROSE.test(cursor.attribute);
  const mayBeLoad = cursor ? isOpenValue || cursor.kind === "attribute" : sheet === undefined;
  return { cursor: (mayBeLoad && inString()) || cursor, tag };
}

export function isClassAttribute({ name }: LooseAttribute, watched: readonly string[]): boolean {
  const lower = name.toLowerCase();
  const bound = BINDING.exec(lower)?.[1] ?? lower;
  return CLASS.test(bound) || watched.some((it) => it.toLowerCase() === lower || it.toLowerCase() === bound);
}

/** Whether the cursor is in an HTML comment or a Markdown code fence, where nothing is compiled. */
export function isQuoted(before: string, { kind, markdown }: Host): boolean {
  if (kind === "markup" && before.lastIndexOf("<!--") > before.lastIndexOf("-->")) return true;
  return markdown === true && (before.match(/^ {0,3}(?:```|~~~)/gm)?.length ?? 0) % 2 === 1;
}

type Untyped<Each = Cursor> = Each extends Cursor ? Omit<Each, "typed"> : never;

function match(pattern: RegExp, text: string, cursor: Untyped): Cursor | undefined {
  const typed = pattern.exec(text.slice(-LOOK_BACK))?.[1];
  return typed === undefined ? undefined : { ...cursor, typed };
}

function inTag(before: string, { name, current, openers }: OpenTag, file: FileTraits): Cursor | undefined {
  if (!current?.value || !openers) {
    const typed = current ? before.slice(current.start) : "";
    if (CLASS_TOGGLE.test(typed)) return inList(typed.replace(CLASS_TOGGLE, ""));
    return match(HASHRULE, typed, { kind: "hashrule", inName: true }) ?? { kind: "attribute", typed };
  }
  const [outer, second] = openers;
  const inner = openers.at(-1);
  const value = before.slice(outer?.at ?? current.value.start);
  if (holdsStyle(current) || current.name === "style") {
    const isWrappedLiteral = outer?.closer === "}" && isQuote(second?.closer) && /^\s*["'`]/.test(value);
    if (current.name === "style" && !isQuote(outer?.closer)) return inStyleObject(before, inner?.closer);
    return outer && inBody(isWrappedLiteral ? before.slice(second?.at) : value, current.name === "style");
  }
  const isExpression = holdsCode(current) || outer?.closer === "}";
  const list =
    isQuote(inner?.closer) && (inner !== outer || !isExpression) ? before.slice(inner?.at) : outer ? undefined : value;
  if (list === undefined) return undefined;
  const inserts = current.name === "&" ? /^\s*=/.test(list) : name === "sketch" && current.name === "use";
  if (inserts) return inList(list.replace(/^\s*=/, ""), "insert");
  const lowerName = current.name.toLowerCase();
  if (HOLDS_IDS.test(lowerName) && PLAIN_ID.test(list)) return match(PLAIN_ID, list, { kind: "id" });
  if (isClassAttribute(current, file.classAttributes)) return inList(list);
  return { kind: "value", attribute: BINDING.exec(lowerName)?.[1] ?? lowerName, typed: list };
}

/** JSX's `style={{ "--gap": … }}` */
function inStyleObject(before: string, closer: string | undefined): Cursor | undefined {
  return isQuote(closer) ? match(/[{,]\s*["'](-[\w-]*|)$/, before, { kind: "variable", place: "names" }) : undefined;
}

function inList(list: string, role: "load" | "insert" = "load"): Cursor | undefined {
  if (IN_BRACKETS.test(list.slice(-LOOK_BACK))) return undefined;
  const [, loader, typed] = LISTED.exec(list.slice(-LOOK_BACK)) ?? [];
  return typed === undefined ? undefined : { kind: "symbol", role, typed, needsLoader: !loader };
}

function isInBlock(css: string): boolean {
  const closers = [...cssPieces(css)].map(({ closer }) => closer);
  return closers.filter((it) => it === "{").length > closers.filter((it) => it === "}").length;
}

/** In a stylesheet the editor completes plain CSS itself, so offer only Alchira's syntax. */
function inSheet(css: string, hasShortDirectives: boolean): Cursor | undefined {
  const cursor = inBody(css, false);
  if (cursor?.kind === "css") return cursor.statement.startsWith("@-") ? cursor : undefined;
  const isShort = cursor?.kind === "symbol" && !/@--a\w+\s[^;{}]*$/.test(css.slice(-LOOK_BACK));
  return isShort && !hasShortDirectives ? undefined : cursor;
}

function inBody(css: string, inline: boolean): Cursor | undefined {
  if (css.lastIndexOf("/*") > css.lastIndexOf("*/")) return undefined;
  const hashrule = inline ? undefined : match(HASHRULE, css, { kind: "hashrule" });
  if (hashrule) return hashrule;
  const last = [...cssPieces(css)].at(-1);
  const statement = last && !last.closer ? css.slice(last.start) : "";
  // The start of `+ $card`, `~ $icon`, `@--apply $card` or `@--attach $icon`.
  const [, keyword] = /^([+~]|@--a(?:pply|ttach)(?=\s))/.exec(statement) ?? [];
  if (keyword && !inline) {
    const typed = /[^\s,~]*$/.exec(statement.slice(keyword.length).slice(-LOOK_BACK))?.[0] ?? "";
    return { kind: "symbol", role: keyword === "+" || keyword === "@--apply" ? "apply" : "attach", typed };
  }
  const typed = WORD.exec(statement.slice(-LOOK_BACK))?.[0] ?? "";
  const reads = match(READ_VARIABLE, statement, { kind: "variable", place: "names" });
  if (reads) return reads;
  if (typed.startsWith("--") && !statement.startsWith("@")) {
    return { kind: "variable", place: typed === statement ? "declares" : "bare", typed };
  }
  return { kind: "css", statement, inline, typed };
}
