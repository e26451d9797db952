import type { Node } from "jsonc-parser";
import { curlyQuoteInCss } from "../../diagnostics/catalogue/files.ts";
import { aliasCycle, invalidToken } from "../../diagnostics/catalogue/vocabulary.ts";
import { withPlainSpaces } from "../../scan/decode.ts";
import { curlyQuoteIn } from "../../style/css-text.ts";
import type { Report } from "../../style/nodes.ts";
import { valueFault } from "../../style/value-fault.ts";
import { type ProjectToken, tokensIn } from "../../symbols/tokens.ts";
import { parseJsonc } from "../jsonc.ts";
import { isClutter, readClutter } from "./clutter.ts";
import { type FileToken, NO_VALUE } from "./json.ts";
import { readW3c } from "./w3c.ts";

/**
 * Matches `"$value":` or `"$type": "color"`. Only the standard's types count, as serialisers write `$type` with class
 * names.
 */
const W3C_SIGN = /"\$value"\s*:|"\$type"\s*:\s*"(?:color|dimension|font[A-Z]\w+|shadow|typography)"/;
/** Matches `"variables": { "--`. */
const CLUTTER_SIGN = /"variables"\s*:\s*\{\s*"--/;

/**
 * The tokens of a W3C or Clutter file, in written order. Nothing if the text shows no sign of being one, and then
 * nothing is reported either, unless the config names the file.
 */
export function readTokenFile(
  path: string,
  text: string,
  isConfigured: boolean,
  report: Report,
): Map<string, ProjectToken> | undefined {
  const isExpected = isConfigured || W3C_SIGN.test(text) || CLUTTER_SIGN.test(text);
  const root = parseJsonc(path, text, isExpected ? report : () => {});
  if (!root) return isExpected && text.trim() ? new Map() : undefined;
  composeStrings(root);
  const isW3c = !isClutter(root);
  if (isW3c && !W3C_SIGN.test(text)) return undefined;

  const tokens = new Map<string, FileToken>();
  for (const token of (isW3c ? readW3c : readClutter)(path, root, report)) {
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
  return new Map([...tokens].map(([name, { value, at }]) => [name, { name, value, at, everywhere: true }]));
}

/** Normalises every string to NFC, so that an alias finds its token however the accents of either were saved. */
function composeStrings(root: Node): void {
  const nodes = [root];
  for (const node of nodes) {
    if (node.type === "string") Object.assign(node, { value: String(node.value).normalize() });
    for (const child of node.children ?? []) nodes.push(child);
  }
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
