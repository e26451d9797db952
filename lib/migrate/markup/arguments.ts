import type { Word } from "../../scan/class-words.ts";
import { calleeAt, positionOfCall } from "../../scan/strings/positions.ts";

const LONGEST = 2000;
/** `iconClass:` or `"class":`, up to the colon. */
const CLASS_KEY = /class(?:es|names?)?["']?\s*$/i;
/** Calls and keywords that hand on what they are given. */
const PASSES_ON = /^(?:|if|return|@?class)$|\b(?:push|concat|freeze|ref|useState|getElementsByClassName)$/;
/** The rest of a list that is searched, from a string's closing quote: `", "flex"].includes(`. */
const ENDS_SEARCHED_LIST = /^.(?:\s*,\s*(["'])[\w-]*\1)*[\s,]*\]\)?\s*\.(?:includes|include\?|indexOf|has)\(/;
/** The start of such a list in a template, up to a string's opening quote: `in ["grid", "`. */
const STARTS_SEARCHED_LIST = /\bin\s*[[(](?:\s*(["'])[\w-]*\1\s*,)*\s*.$/;

/**
 * Whether a string of one word, inside a class position, is handed to some other call, is an index or is searched for.
 * It then chooses a class and is none, like the `outline` of `className={button({ look: "outline" })}` or `looks["outline"]`.
 */
export function choosesClass(text: string, { start, end }: Word): boolean {
  if (!/["'`]/.test(text.charAt(end)) || text[start - 1] !== text[end]) return false;
  if (ENDS_SEARCHED_LIST.test(text.slice(end, end + LONGEST))) return true;
  if (STARTS_SEARCHED_LIST.test(text.slice(Math.max(start - LONGEST, 0), start))) return true;
  let depth = 0;
  let isOwnKey = true;
  // Outwards from the string, to whatever it is assigned to.
  for (let at = start - 2; at >= Math.max(start - LONGEST, 0); at--) {
    const sign = text.charAt(at);
    if (")]}".includes(sign)) depth++;
    else if (depth) depth -= Number("([{".includes(sign));
    else if (sign === ",") isOwnKey = false;
    else if (sign === ":" && isOwnKey && CLASS_KEY.test(text.slice(Math.max(at - 30, 0), at))) return false;
    else if (sign === ";" || (sign === "=" && !/[=!<>]=|==/.test(text.slice(at - 1, at + 2)))) return false;
    else if (sign === "[" && /[\w$)\].]/.test(text.charAt(at - 1))) return true;
    else if (sign === "(" && positionOfCall(text, at, [])) return false;
    else if (sign === "(" && !PASSES_ON.test(calleeAt(text, at))) return true;
    else if ("[{".includes(sign)) isOwnKey = true;
  }
  return false;
}
