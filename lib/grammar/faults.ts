import { splitOutside } from "../style/css-text.ts";
import { bracketFault, decodeValue, readBrackets } from "./brackets.ts";

/** What is wrong with the value in a name's brackets, as the end of a sentence. Nothing if the fault lies elsewhere. */
export function faultInBrackets(name: string): string | undefined {
  const [base = ""] = splitOutside(name.replace(/^!|!$/, ""), "/");
  const opening = base.search(/[[(]/);
  if (opening < 0) return undefined;
  const brackets = base.slice(opening);
  if (!/[\])]$/.test(brackets)) return "has a bracket that is not closed; write `_` for a space";
  if (brackets.startsWith("(") && !readBrackets(brackets)) return "must be a variable, as in `(--name)`";
  const written = brackets.slice(1, -1).replace(/^[\w-]+:/, "");
  return bracketFault(decodeValue(written));
}
