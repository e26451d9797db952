import type { Node } from "jsonc-parser";
import { defaultTheme } from "../../../scaffold/themes/index.ts";
import { aliasCycle, invalidToken, missingTokenValue, unknownAlias } from "../../diagnostics/catalogue/vocabulary.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { LIMITS } from "../../limits.ts";
import type { Report } from "../../style/nodes.ts";
import { valueFault } from "../../style/value-fault.ts";
import { asHint, type FileToken, member, NO_VALUE, placeOf, TokenFault, textOf } from "./json.ts";
import { isWholeName } from "./value-form.ts";
import { type Naming, nameToken } from "./w3c-names.ts";
import { collectTokens, descend, findNodes, referenceIn, type W3cToken } from "./w3c-tree.ts";
import { type ValueReader, withAlpha, writeScalar, writeStops, writeTypography, writeValue } from "./w3c-values.ts";

/** Types that tools have for what need not be CSS, such as a caption. */
const NOT_CSS = /^(?:asset|boolean|composition|content|other|string|text)$/;

/** Reads the W3C Design Tokens format. An alias stays a `var()`, so it follows its token when that is overridden. */
export function readW3c(roots: readonly Node[], report: Report): FileToken[] {
  const tokens = collectTokens(roots, report);
  const namings = nameAll();
  const variables = new Map([...tokens.values()].map((token) => [token.path.at(-1), token]));
  let labels: Dictionary | undefined;

  function tokenAt(keys: readonly string[]): W3cToken | undefined {
    const label = (keys.at(-1) === "$value" ? keys.slice(0, -1) : keys).join(".");
    // Style Dictionary's aliases may end in `.value`.
    const bare = keys.at(-1) === "value" && !keys.includes("$value") ? keys.slice(0, -1).join(".") : label;
    return tokens.get(label) ?? tokens.get(`${label}.$root`) ?? tokens.get(bare);
  }

  /** A token's own type, else that of the token that it is an alias of, else its group's. */
  function typeOf(token: W3cToken, depth = 0): string | undefined {
    const target = depth < LIMITS.depth ? tokenAt(referenceIn(token.value)?.keys ?? []) : undefined;
    return token.ownType ?? (target && typeOf(target, depth + 1)) ?? token.groupType ?? typeByShape(token.value);
  }

  /** `step--1` is named `step-1` unless there is such a token too. */
  function nameAll(): Map<W3cToken, Naming> {
    const name = (token: W3cToken): Naming =>
      nameToken(isWholeName(token.key) ? token.path.slice(-1) : token.path, typeOf(token));
    const all = new Map([...tokens.values()].map((token) => [token, name(token)]));
    const taken = new Set([...all.values()].map(({ signed }) => signed));
    for (const naming of all.values()) if (taken.has(naming.name)) naming.name = naming.signed;
    return all;
  }

  function isEmpty({ value }: W3cToken, depth = 0): boolean {
    const target = depth < LIMITS.depth ? tokenAt(referenceIn(value)?.keys ?? []) : undefined;
    if (target) return isEmpty(target, depth + 1);
    return value.type === "null" || textOf(value)?.trim() === "" || value.children?.length === 0;
  }

  const namingOf = (token: W3cToken): Naming => namings.get(token) as Naming;
  const cssFor = (token: W3cToken): string => (isEmpty(token) ? "" : `var(---${namingOf(token).name})`);

  /** What a pointer leads to inside a value, perhaps one that is inherited. */
  function partAt(keys: readonly string[]): Node | undefined {
    const split = keys.indexOf("$value") + 1;
    const token = split ? tokenAt(keys.slice(0, split)) : undefined;
    return (token && descend(token.value, keys.slice(split))) ?? findNodes(roots, keys)[0];
  }

  /** Where tokens are named `--gap`, `var(--gap)` means that token, unless the page has such a variable. */
  function withVariables(css: string): string {
    return css.replace(/var\(\s*(--[^\s,()-][^\s,()]*)\s*\)/g, (found, name: string) => {
      const token = variables.get(name);
      return token ? `var(${name}, ${cssFor(token)})` : found;
    });
  }

  function unknown(node: Node, written: string): never {
    labels ??= new Dictionary(tokens.keys());
    const suggestion = written.startsWith("{") ? labels.nearest(written.slice(1, -1)) : undefined;
    throw new TokenFault(unknownAlias(placeOf(node), written, suggestion && `{${suggestion}}`));
  }

  function readerFor(label: string): ValueReader {
    let steps = 0;
    let depth = 0;

    function refuse(node: Node, reason: string): never {
      throw new TokenFault(invalidToken(placeOf(node), label, reason));
    }

    function literal(start: Node): Node {
      const chain = new Map<Node, string>();
      let node = start;
      for (let reference = referenceIn(node); reference; reference = referenceIn(node)) {
        if (chain.has(node)) throw new TokenFault(aliasCycle(placeOf(start), [label, ...chain.values()]));
        chain.set(node, reference.written);
        node = tokenAt(reference.keys)?.value ?? partAt(reference.keys) ?? unknown(node, reference.written);
      }
      return node;
    }

    function css(node: Node, type: string | undefined): string {
      if (++steps > LIMITS.tokens || depth > LIMITS.depth) refuse(node, "refers to itself, or to too many values");
      const reference = referenceIn(node);
      const target = reference && tokenAt(reference.keys);
      if (target) return cssFor(target);
      if (reference?.written.startsWith("{")) unknown(node, reference.written);
      const value = literal(node);
      const text = textOf(value);
      const filled = text?.replace(/\{([^{}":;]+)\}/g, (alias, path: string) => {
        return cssFor(tokenAt(path.split(".")) ?? unknown(value, alias));
      });
      if (filled !== undefined && filled !== text) return writeScalar(filled, type);
      depth++;
      const written = writeValue(value, type, reader);
      depth--;
      return written;
    }

    const reader = { css, literal, refuse };
    return reader;
  }

  function valuesOf({ value, node }: W3cToken, label: string, type: string | undefined): [string, string][] {
    const reader = readerFor(label);
    const whole = type === "typography" || type === "gradient" ? reader.literal(value) : value;
    if (type === "typography" && whole.type === "object") return writeTypography(whole, reader);
    const own: [string, string] = ["", reader.css(value, type)];
    if (type === "color") return [["", modified(own[1], node, label, reader)]];
    return type === "gradient" && whole.type === "array" ? [own, ["--stops", writeStops(whole, reader)]] : [own];
  }

  /** Tokens Studio and Style Dictionary may change a colour by what stands beside its value. */
  function modified(colour: string, node: Node, label: string, reader: ValueReader): string {
    const modifier = descend(node, ["$extensions", "studio.tokens", "modify"]);
    const isAlpha = textOf(member(modifier, "type")) === "alpha";
    const alpha = isAlpha ? member(modifier, "value") : member(node, "alpha");
    if (modifier && !isAlpha) report(asHint(invalidToken(placeOf(modifier), label, "is used without this modifier")));
    return alpha && (isAlpha || alpha.type === "number") ? withAlpha(colour, reader.css(alpha, "number")) : colour;
  }

  return [...tokens].flatMap(([label, token]): FileToken[] => {
    const { name, signed, type } = namingOf(token);
    const at = placeOf(token.key);
    if (isEmpty(token)) {
      // Where the theme has a token of this name, its value would be painted without a word.
      const severity = Object.hasOwn(defaultTheme.tokens, name) ? "warning" : "hint";
      report({ ...missingTokenValue(at, label, "one, as it is left out until then"), severity });
      return [];
    }
    const mayNotBeCss = NOT_CSS.test(token.ownType ?? token.groupType ?? "");
    try {
      if (!name) throw new TokenFault(invalidToken(at, label, "needs a letter or a digit in its name"));
      const own = valuesOf(token, label, type).map(([suffix, css]) => ({ suffix, value: withVariables(css) }));
      const fault = mayNotBeCss && own.map(({ value }) => valueFault(value)).find(Boolean);
      if (fault) throw new TokenFault(invalidToken(at, label, fault));
      return [...new Set([name, signed])].flatMap((it) =>
        own.map(({ suffix, value }) => ({ name: it + suffix, label, value, at })),
      );
    } catch (error) {
      if (!(error instanceof TokenFault)) throw error;
      report(mayNotBeCss ? asHint(error.problem) : error.problem);
      return name && !mayNotBeCss ? [{ name, label, value: NO_VALUE, at }] : [];
    }
  });
}

/** The standard wants a `$type`, but many files leave it out where the value speaks for itself. */
function typeByShape(value: Node): string | undefined {
  const text = textOf(value) ?? "";
  // `#0af`, `rgb(0 0 0)`, `oklch(…)` and the like.
  if (/^(?:#[\da-f]{3,8}|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)\([^()]*\))$/i.test(text)) return "color";
  if (member(value, "colorSpace")) return "color";
  if (member(value, "fontSize")) return "typography";
  return member(value.type === "array" ? value.children?.[0] : value, "offsetX") ? "shadow" : undefined;
}
