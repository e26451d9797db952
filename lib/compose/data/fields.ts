import { LIMITS } from "../../limits.ts";
import { type List, plainText, type Value } from "./value.ts";

/** Questions about lists. Values never change, so each is worked out once, however many pages ask. */
export class ListFields {
  readonly #distinct = new WeakMap<List, Map<string, List | undefined>>();
  readonly #identities = new WeakMap<Value, number>();
  readonly #shapes = new Map<string, number>();

  /** The distinct values of a field among a list's items, in order. Undefined if it has items, and none has the field. */
  distinct(list: List, field: string): List | undefined {
    const known = this.#distinct.get(list) ?? new Map<string, List | undefined>();
    if (!known.has(field)) this.#distinct.set(list, known.set(field, this.#collect(list, field)));
    return known.get(field);
  }

  /** A number that equal values share. */
  identityOf(value: Value | undefined, depth = 0): number {
    if (!value || depth > LIMITS.depth) return 0;
    let identity = this.#identities.get(value);
    if (identity === undefined) {
      const inner = (it: Value | undefined): number => this.identityOf(it, depth + 1);
      const shape =
        value.kind === "list"
          ? `[${value.items.map(inner)}`
          : value.kind === "fields"
            ? `{${[...value.fields].map(([name, it]) => JSON.stringify(name) + inner(it)).sort()}`
            : `"${plainText(value)?.normalize()}`;
      identity = this.#shapes.get(shape) ?? this.#shapes.size + 1;
      this.#shapes.set(shape, identity);
      this.#identities.set(value, identity);
    }
    return identity;
  }

  #collect({ items, at }: List, field: string): List | undefined {
    const holders = items.filter((item) => item.kind === "fields").filter(({ fields }) => fields.has(field));
    if (items.length && !holders.length) return undefined;
    const distinct = new Map<number, Value>();
    for (const value of new Set(holders.map(({ fields }) => fields.get(field)))) {
      for (const item of value?.kind === "list" ? value.items : value ? [value] : []) {
        const identity = this.identityOf(item);
        if (!distinct.has(identity)) distinct.set(identity, item);
      }
    }
    return { kind: "list", items: [...distinct.values()], at };
  }
}

/** The fields that a value has, or that any item of a list has. */
export function fieldNames(value: Value | undefined): string[] {
  const holders = value?.kind === "list" ? value.items : [value];
  return [...new Set(holders.flatMap((it) => (it?.kind === "fields" ? [...it.fields.keys()] : [])))];
}
