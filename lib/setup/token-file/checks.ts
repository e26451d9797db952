import { curlyQuoteInCss } from "../../diagnostics/catalogue/files.ts";
import { aliasCycle, invalidToken } from "../../diagnostics/catalogue/vocabulary.ts";
import { withPlainSpaces } from "../../scan/decode.ts";
import { curlyQuoteIn } from "../../style/css-text.ts";
import type { Report } from "../../style/nodes.ts";
import { valueFault } from "../../style/value-fault.ts";
import { tokensIn } from "../../symbols/tokens.ts";
import { type FileToken, NO_VALUE } from "./json.ts";

/** The tokens by name. Reports a value that is not one CSS value, a name that is taken, and a cycle. */
export function checkTokens(given: readonly FileToken[], report: Report): Map<string, FileToken> {
  const tokens = new Map<string, FileToken>();
  for (const token of given) {
    const { name, label, at } = token;
    const value = withPlainSpaces(token.value.replace(/\p{Cc}+/gu, " "));
    if (curlyQuoteIn(value) >= 0) report(curlyQuoteInCss(at));
    const rival = tokens.get(name);
    const fault = valueFault(value);
    if (fault) report(invalidToken(at, label, fault));
    if (!rival) tokens.set(name, { ...token, value: fault ? NO_VALUE : value });
    // `brand: "{color.brand}"` only gives the same token a second path.
    else if (rival.value === `var(---${name})` && !fault) tokens.set(name, { ...token, value });
    else if (value !== `var(---${name})` && value !== rival.value) {
      report(invalidToken(at, label, `would be \`---${name}\`, which \`${rival.label}\` already is`));
    }
  }
  breakCycles(tokens, report);
  return tokens;
}

/** Reports each cycle once, at its first token. The walk keeps its own stack, as a chain may be long. */
function breakCycles(tokens: Map<string, FileToken>, report: Report): void {
  const seen = new Set<FileToken>();
  for (const first of tokens.values()) {
    const open = new Map<FileToken, string[]>();
    const stack: FileToken[] = [];
    const enter = (token: FileToken): void => {
      if (open.has(token)) {
        // One token may close many cycles, each as long as the file.
        if (token.value === NO_VALUE) return;
        report(
          aliasCycle(
            token.at,
            [...stack.slice(stack.lastIndexOf(token)), token].map(({ label }) => label),
          ),
        );
        token.value = NO_VALUE;
        open.set(token, []);
      } else if (!seen.has(token)) {
        seen.add(token);
        stack.push(token);
        open.set(token, tokensIn(token.value));
      }
    };
    enter(first);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const name = open.get(top)?.pop();
      const next = name === undefined ? undefined : tokens.get(name);
      if (next) enter(next);
      else if (name === undefined) open.delete(stack.pop() as FileToken);
    }
  }
}
