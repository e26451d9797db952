import type { Span } from "../../diagnostics/problem.ts";
import type { Island } from "../syntax.ts";

/** The code of a tag that prints, without its delimiters: `${ a }`, `{{- a }}`, `<?php echo a; ?>`, `<%= a %>`, `@(a)`. */
const PRINTED =
  /^(?:\$?\{+(?:!!|[-~])?|<\?(?:=|(?:php)?\s+(?:echo|print))|<%[=-]+|@\()([\s\S]*?);?\s*(?:(?:!!|[-~])?\}+|-?[?%]>|\))$/;
/** Stand-ins for a string that is empty or has a space on the side that matters, and for any other string. */
const [APART, OTHER] = ["\u0001", "\u0002"];
/** `a ? b : c` or Twig's `a ? b`. The groups are `b` and `c`, and `b` has no condition of its own. */
const TERNARY = /^[^?]*?\?(?![.?:])([^?:]*)(?::(.*))?$/s;
/** Jinja's `b if a else c`, and Ruby's `b unless a`. */
const TRAILING_IF = /^(.*?)\s(?:if|unless)\s(?:.*?\selse\s(.*)|.*)$/s;
/** Elixir's `if a, do: b, else: c`. */
const LEADING_IF = /^(?:if|unless)\b.*?\bdo:([^,]*)(?:,\s*else:(.*))?$/s;

/**
 * Whether a printed value may run into a word. The word lies in a list, before the island of this index.
 *
 *     ~p-{{ n }}    glued         ~flex${on ? " on" : ""}    not glued
 */
export function isGlued(text: string, word: Span, list: Span & { islands: readonly Island[] }, index: number): boolean {
  return gluesOn("start", word.end, index) || gluesOn("end", word.start, index - 1);

  /** A value that may be empty lets the word touch what stands beyond it, so this follows a row of islands. */
  function gluesOn(side: "start" | "end", edge: number, first: number): boolean {
    const step = side === "start" ? 1 : -1;
    let at = edge;
    for (let next = first; list.islands[next]?.[side] === at; next += step) {
      const island = list.islands[next] as Island;
      if (island.role !== "print") return false;
      if (!keepsApart(text, island, side)) return true;
      at = side === "start" ? island.end : island.start;
    }
    const beyond = side === "start" ? at : at - 1;
    return at !== edge && list.start <= beyond && beyond < list.end && /\S/.test(text.charAt(beyond));
  }
}

/** Whether all that an island can print is empty, or has a space on one side. */
function keepsApart(text: string, { start, end, pieces }: Island, side: "start" | "end"): boolean {
  if (!pieces.length || end - start > 2000) return false;
  let masked = "";
  let at = start;
  for (const piece of pieces) {
    if (piece.kind !== "literal") return false;
    const value = text.slice(piece.start, piece.end);
    const isApart = (side === "start" ? /^(?:$|\s)/ : /(?:^|\s)$/).test(value);
    masked += text.slice(at, piece.start - piece.quote.length) + (isApart ? APART.repeat(value ? 2 : 1) : OTHER);
    at = piece.end + piece.quote.length;
  }
  const code = PRINTED.exec(masked + text.slice(at, end))?.[1];
  return code !== undefined && printsApart(code.replace(/\?\.|\?\?|::/g, "."), side);
}

function printsApart(expression: string, side: "start" | "end"): boolean {
  const code = expression.trim().replace(/^\(([^()]*)\)$/, "$1");
  const [, one, other] = LEADING_IF.exec(code) ?? TRAILING_IF.exec(code) ?? TERNARY.exec(code) ?? [];
  if (one !== undefined) return printsApart(one, side) && (other === undefined || printsApart(other, side));
  // A space, which the mask has doubled, stays at the edge whatever is joined to it: `" " + name`.
  const joined = side === "start" ? code.replace(/\s*[+~.].*/s, "") : code.replace(/.*[+~.]\s*/s, "");
  return code === APART || joined === APART + APART;
}
