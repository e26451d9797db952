import { isBalanced } from "./css-text.ts";

/** `"a \" b"` or `'a'`, on one line. */
const STRING = /"(?:[^"\\\n\r\f]|\\.)*"|'(?:[^'\\\n\r\f]|\\.)*'/;
/** `url(a.png)`, with no quote, bracket, escape or comment that browsers could read in two ways. */
const PLAIN_URL = /url\(\s*(?:(?!\/\*)[^\s"'()[\]{}\\])*\s*\)/;
const OPAQUE = new RegExp(`${STRING.source}|${PLAIN_URL.source}`, "gi");

/** Why a text from outside CSS could not stand as the value of one declaration, if so. */
export function valueFault(value: string): string | undefined {
  if (!value.trim()) return "has no value";
  const code = value.replace(OPAQUE, (found) => (/^u/i.test(found) ? "()" : "\0"));
  const stray = /[;{}!\\]|\/\*/.exec(code)?.[0];
  if (stray) return `must be one CSS value, which cannot hold \`${stray}\` outside a string`;
  if (!isBalanced(code) || /["']/.test(code)) return "has a bracket or string that is not closed";
  return /url\((?!\s*\0\s*\))/i.test(code) ? "has a URL that needs quotes" : undefined;
}
