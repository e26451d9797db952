import { malformedControl } from "../../diagnostics/catalogue/compose.ts";
import type { Place } from "../../diagnostics/problem.ts";
import { didYouMean, nearest } from "../../diagnostics/suggest.ts";
import { once } from "../../once.ts";
import { decode } from "../../scan/decode.ts";
import type { Report } from "../../style/nodes.ts";
import { NUMBER, type Value } from "../data/value.ts";

/** `post.author.name`. The name is a prop, a loop's variable or `al`. */
export interface Reference {
  kind: "reference";
  name: string;
  fields: string[];
  at: Place;
}

export type Operand = Reference | Value;

export interface Test {
  isNegated: boolean;
  left: Operand;
  comparison?: { operator: "==" | "in"; right: Operand };
}

/** `post in al.posts` */
export interface Loop {
  variable: string;
  list: Reference;
}

export const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_-]*`;
export const PATH = String.raw`${NAME}(?:\.[\p{L}\p{M}\p{N}_-]+)*`;
const OPERAND = String.raw`${PATH}|'[^']*'|"[^"]*"|[-+]?[\d.]+`;
/** `note`, `not note`, `tone == 'loud'`, `a != b` or `tag in post.tags`. */
const testPattern = once(
  () => new RegExp(String.raw`^(not\s+)?(${OPERAND})(?:(?:\s*([=!]=)\s*|\s+(in)\s+)(${OPERAND}))?$`, "u"),
);
const loopPattern = once(() => new RegExp(String.raw`^(${NAME})\s+in\s+(${PATH})$`, "u"));

export function referenceTo(path: string, at: Place): Reference {
  const [name = "", ...fields] = path.normalize().split(".");
  return { kind: "reference", name, fields, at };
}

export function spell({ name, fields }: Reference, fieldCount = fields.length): string {
  return [name, ...fields.slice(0, fieldCount)].join(".");
}

export function decodeEntities(markup: string): string {
  return markup.includes("&") ? decode(markup, 0, markup.length, { entities: true, escapes: false }).text : markup;
}

/** Parses the values of `if` and `each`, in which only the `names` in scope may stand. */
export class Expressions {
  readonly #names: ReadonlySet<string>;
  readonly #report: Report;

  constructor(names: ReadonlySet<string>, report: Report) {
    this.#names = names;
    this.#report = report;
  }

  test(written: string, at: Place): Test | undefined {
    const [, not, first, equality, membership, second] = testPattern().exec(decodeEntities(written).trim()) ?? [];
    if (!first) return this.#refuse(written, at, "is no test", "write `a`, `not a`, `a == b`, `a != b` or `a in list`");
    const left = this.#operand(first, at);
    const right = second === undefined ? undefined : this.#operand(second, at);
    if (!left || (second && !right)) return undefined;
    const isNegated = (not !== undefined) !== (equality === "!=");
    return right ? { isNegated, left, comparison: { operator: membership ? "in" : "==", right } } : { isNegated, left };
  }

  loop(written: string, at: Place): Loop | undefined {
    const [, variable, path] = loopPattern().exec(written.trim()) ?? [];
    if (!variable || !path) return this.#refuse(written, at, "is no loop", "write `item in list`");
    if (variable === "al") return this.#refuse(variable, at, "cannot be a loop's variable", "choose another name");
    const list = this.#reference(path, at);
    return list && { variable: variable.normalize(), list };
  }

  #operand(written: string, at: Place): Operand | undefined {
    if (/^["']/.test(written)) return { kind: "text", text: written.slice(1, -1), at, base: at.path };
    if (NUMBER.test(written)) return { kind: "text", type: "number", text: written, at };
    if (written === "true" || written === "false") return { kind: "flag", isOn: written === "true", at };
    return this.#reference(written, at);
  }

  #reference(path: string, at: Place): Reference | undefined {
    const reference = referenceTo(path, at);
    if (this.#names.has(reference.name)) return reference;
    const help = didYouMean(nearest(reference.name, this.#names)) ?? "text goes in quotes, and data starts with `al.`";
    return this.#refuse(reference.name, at, "is neither a prop, a loop's variable nor `al`", help);
  }

  #refuse(written: string, at: Place, reason: string, help: string): undefined {
    const hasBraces = /^\s*\{\{/.test(written);
    const message = `\`${written.trim().slice(0, 100)}\` ${reason}`;
    this.#report(malformedControl(at, message, hasBraces ? "leave out the braces" : help));
    return undefined;
  }
}
