import type { Span } from "../../diagnostics/problem.ts";
import type { ClassPosition } from "../syntax.ts";

/** A variable that a script declares with a value. */
export interface Constant {
  name: string;
  /** The block in which it can be seen. */
  scope: Span;
  /** The other variables that its value names. */
  references: Reference[];
  /** The parts of it that reach a class position. */
  handed: { keys: readonly string[]; use: ClassPosition["use"] }[];
}

/** Where in a script a value stands: in a class position, or else in the value of a constant. */
export interface Holder extends ClassPosition {
  constant?: Constant;
  /** The keys that lead to it in that constant: `size` and `sm` in `{ size: { sm: … } }`. */
  keys?: readonly string[];
  /** A word without a loader may be no class here, like the `outline` of `defaultVariants: { look: "outline" }`. */
  isMixed?: boolean;
}

/** A variable where its value is used: `sizes[size].icon` has the name `sizes`, and the one key `icon`. */
export interface Reference {
  name: string;
  keys: readonly string[];
  at: number;
  holder: Holder;
}

/** Finds out which constants of a file are handed to a class position, directly or through one another. */
export class Constants {
  readonly #byName = new Map<string, Constant[]>();
  readonly #handed: Reference[] = [];

  declare(name: string, scope: Span): Constant {
    const constant: Constant = { name, scope, references: [], handed: [] };
    this.#byName.get(name)?.push(constant) ?? this.#byName.set(name, [constant]);
    return constant;
  }

  refer(reference: Reference): void {
    (reference.holder.constant?.references ?? this.#handed).push(reference);
  }

  /** Call this once the whole file is read, as a constant may be used above its declaration. */
  resolve(): void {
    const seen = new Set(this.#handed);
    for (const { name, keys, at, holder } of seen) {
      const constant = this.#byName.get(name)?.findLast(({ scope }) => scope.start <= at && at < scope.end);
      const use = positionOf(holder)?.use;
      if (!constant || constant.handed.some((it) => it.use === use && it.keys.join() === keys.join())) continue;
      constant.handed.push({ keys, use });
      for (const inner of constant.references) if (positionOf(inner.holder)) seen.add(inner);
    }
  }
}

/** The class position that a value ends up in, if any. */
export function positionOf(holder: Holder | undefined): Holder | undefined {
  if (!holder?.constant) return holder;
  const reaching = holder.constant.handed.filter(({ keys }) => keys.every((key) => holder.keys?.includes(key)));
  const use = reaching.find((it) => it.use === "remove")?.use ?? reaching.find((it) => it.use)?.use;
  return reaching.length ? { owner: holder.owner, joins: false, use, isMixed: holder.isMixed } : undefined;
}
