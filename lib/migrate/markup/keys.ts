import type { Edit } from "../../diagnostics/problem.ts";
import { maskScript } from "../../scaffolding/bundler-config.ts";

const JOINS = /\b(?:cn|cx|clsx|class[nN]ames|twMerge|twJoin)$/;
/** Where an expression starts whose objects have classes for keys: `clsx(`, `class:list={` or `:class="`. */
const OPENING =
  /\b(?:cn|cx|clsx|class[nN]ames)\(|\bclass(?::list|List)?=\{|(?:[ :]:?class|\[(?:ngClass|class)\])(?<! class)=(["'])/g;
/** A bracket, with the name that it calls, or a key with no quotes, which is the second group. */
const PIECE = /([\w$]*)[([{]|[)\]}]|(?<=[{,]\s*)([a-z]\w*)(?=\s*[:,}])/g;
/** Svelte's `class:p-2={on}`, or `class:hidden` with no value. */
const DIRECTIVE = /(?<=\sclass:)[^\s=>"'{}]+?(?==|\s|\/?>)/g;
const LONGEST = 5000;

/** A class that is spelled as a name of the script's, so that a `~` alone would not do. */
export interface NamedClass {
  word: string;
  editFor(name: string): Edit;
}

/** The `hidden` of `{ hidden: on }`, of `{ hidden }` and of `class:hidden`. */
export function namedClassesIn(text: string, isSvelte: boolean): NamedClass[] {
  const named = (word: string, start: number, write: (name: string) => string): NamedClass => ({
    word,
    editFor: (name) => ({ start, end: start + word.length, text: write(name) }),
  });
  const found = [...(isSvelte ? text.matchAll(DIRECTIVE) : [])].map(({ 0: word, index }) =>
    named(word, index, (name) => (text[index + word.length] === "=" ? `~${name}` : `~${name}={${word}}`)),
  );
  for (const { 0: opening, 1: delimiter, index } of text.matchAll(OPENING)) {
    const start = index + opening.length;
    const written = text.slice(start, delimiter ? text.indexOf(delimiter, start) : start + LONGEST);
    const code = written.includes("{") ? maskScript(written) : "";
    const quote = delimiter ? (delimiter === '"' ? "'" : '"') : (/["']/.exec(text)?.[0] ?? '"');
    /** Each open bracket. A call's is `call`, unless that too joins classes. */
    const open: string[] = [];
    for (const { 0: piece, 1: callee, 2: key, index: at } of code.matchAll(PIECE)) {
      if (callee !== undefined) open.push(callee && !JOINS.test(callee) ? "call" : piece.slice(-1));
      else if (!key && !open.pop()) break;
      if (!key || open.at(-1) !== "{" || open.indexOf("{") < open.length - 1 || open.includes("call")) continue;
      const value = /^\s*:/.test(code.slice(at + key.length)) ? "" : `: ${key}`;
      found.push(named(key, start + at, (name) => `${quote}~${name}${quote}${value}`));
    }
  }
  return found;
}
