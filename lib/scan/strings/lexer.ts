import type { Span } from "../../diagnostics/problem.ts";
import { matchesAt } from "../reading.ts";
import type { Language } from "./languages.ts";

export interface LexedString extends Span {
  /** `$name` is a variable in it. */
  interpolates: boolean;
}

/** Tried at a string's opening quote: `RegExp("`, `re.compile(r"`, `Regex::new(r#"`, `preg_match('` and their like. */
export const IN_REGEXP_CALL =
  /(?<=(?:\bRegExp|\bRegexp?(?:(?:\.|::)\w+)?|\b(?:re|regexp?|Pattern)\.\w+|\bpreg_\w+)\(\s{0,200}(?:String\.raw|[r@]#*)?)/y;

const patterns = new Map<Language, RegExp>();

/** The strings in a stretch of code, without their delimiters. */
export function stringsIn(text: string, { start, end }: Span, language: Language): LexedString[] {
  const { ignored, strings, isData, interpolates } = language;
  const code = text.slice(start, end);
  const found: LexedString[] = [];
  const add = (from: number, to: number, hasVariables = false): number =>
    found.push({ start: start + from, end: start + to, interpolates: hasVariables });
  let done = 0;
  if (strings.length) {
    const pattern = patterns.get(language) ?? new RegExp(`(${ignored.join("|")})|${strings.join("|")}`, "gm");
    patterns.set(language, pattern);
    for (const { 0: match, 1: skipped, index } of code.matchAll(pattern)) {
      if (isData) add(done, index);
      done = index + match.length;
      if (skipped !== undefined || matchesAt(IN_REGEXP_CALL, code, index)) continue;
      // Data has strings without a closing delimiter. A quote at the end is harmless, as it ends a word anyway.
      add(index + 1, isData ? done : done - 1, interpolates?.test(match));
    }
  }
  if (isData) add(done, code.length);
  return found;
}
