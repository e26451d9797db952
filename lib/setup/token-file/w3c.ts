import type { Node } from "jsonc-parser";
import { aliasCycle, invalidToken, missingTokenValue, unknownAlias } from "../../diagnostics/catalogue/vocabulary.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { LIMITS } from "../../limits.ts";
import type { Report } from "../../style/nodes.ts";
import { type FileToken, member, NO_VALUE, placeOf, TokenFault, textOf } from "./json.ts";
import { type Naming, nameToken } from "./w3c-names.ts";
import { collectTokens, descend, referenceIn, type W3cToken } from "./w3c-tree.ts";
import { type ValueReader, writeScalar, writeStops, writeTypography, writeValue } from "./w3c-values.ts";

/** Reads the W3C Design Tokens format. An alias stays a `var()`, so it follows its token when that is overridden. */
export function readW3c(file: string, root: Node, report: Report): FileToken[] {
  const tokens = collectTokens(file, root, report);
  const namings = new Map<W3cToken, Naming>();
  let labels: Dictionary | undefined;

  function tokenAt(keys: readonly string[]): W3cToken | undefined {
    const label = (keys.at(-1) === "$value" ? keys.slice(0, -1) : keys).join(".");
    return tokens.get(label) ?? tokens.get(`${label}.$root`);
  }

  /** A token's own type, else that of the token that it is an alias of, else its group's. */
  function typeOf(token: W3cToken, depth = 0): string | undefined {
    const target = depth < LIMITS.depth ? tokenAt(referenceIn(token.value)?.keys ?? []) : undefined;
    return token.ownType ?? (target && typeOf(target, depth + 1)) ?? token.groupType ?? typeByShape(token.value);
  }

  function namingOf(token: W3cToken): Naming {
    const naming = namings.get(token) ?? nameToken(token.path, typeOf(token));
    namings.set(token, naming);
    return naming;
  }

  function unknown(node: Node, written: string): never {
    labels ??= new Dictionary(tokens.keys());
    const suggestion = written.startsWith("{") ? labels.nearest(written.slice(1, -1)) : undefined;
    throw new TokenFault(unknownAlias(placeOf(file, node), written, suggestion && `{${suggestion}}`));
  }

  function readerFor(label: string): ValueReader {
    let steps = 0;
    let depth = 0;

    function refuse(node: Node, reason: string): never {
      throw new TokenFault(invalidToken(placeOf(file, node), label, reason));
    }

    function literal(start: Node): Node {
      const chain = new Map<Node, string>();
      let node = start;
      for (let reference = referenceIn(node); reference; reference = referenceIn(node)) {
        if (chain.has(node)) throw new TokenFault(aliasCycle(placeOf(file, start), [label, ...chain.values()]));
        chain.set(node, reference.written);
        node = tokenAt(reference.keys)?.value ?? descend(root, reference.keys) ?? unknown(node, reference.written);
      }
      return node;
    }

    function css(node: Node, type: string | undefined): string {
      if (++steps > LIMITS.tokens || depth > LIMITS.depth) refuse(node, "refers to itself, or to too many values");
      const reference = referenceIn(node);
      const target = reference && tokenAt(reference.keys);
      if (target) return `var(---${namingOf(target).name})`;
      if (reference?.written.startsWith("{")) unknown(node, reference.written);
      const value = literal(node);
      const text = textOf(value);
      const filled = text?.replace(/\{([^{}":;]+)\}/g, (alias, path: string) => {
        return `var(---${namingOf(tokenAt(path.split(".")) ?? unknown(value, alias)).name})`;
      });
      if (filled && filled !== text) return writeScalar(filled, type);
      depth++;
      const written = writeValue(value, type, reader);
      depth--;
      return written;
    }

    const reader = { css, literal, refuse };
    return reader;
  }

  function valuesOf({ value, key }: W3cToken, label: string, type: string | undefined): [string, string][] {
    if (value.type === "null" || textOf(value)?.trim() === "") {
      throw new TokenFault(missingTokenValue(placeOf(file, key), label, "a `$value`"));
    }
    const reader = readerFor(label);
    const whole = type === "typography" || type === "gradient" ? reader.literal(value) : value;
    if (type === "typography" && whole.type === "object") return writeTypography(whole, reader);
    const own: [string, string] = ["", reader.css(value, type)];
    return type === "gradient" && whole.type === "array" ? [own, ["--stops", writeStops(whole, reader)]] : [own];
  }

  return [...tokens].flatMap(([label, token]): FileToken[] => {
    const { name, type } = namingOf(token);
    const at = placeOf(file, token.key);
    try {
      if (!name) throw new TokenFault(invalidToken(at, label, "needs a letter or a digit in its name"));
      return valuesOf(token, label, type).map(([suffix, value]) => ({ name: name + suffix, label, value, at }));
    } catch (error) {
      if (!(error instanceof TokenFault)) throw error;
      report(error.problem);
      return name ? [{ name, label, value: NO_VALUE, at }] : [];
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
