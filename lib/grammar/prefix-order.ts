// Keys that sort prefixes as Tailwind sorts its variants. A key starts with the slot of the prefix's kind.
import { hashrules as builtIn } from "../../scaffold/flavour/hashrules.ts";
import { once } from "../once.ts";
import { type Hashrule, type Hashrules, orderAt } from "../style/hashrules.ts";

const slots = once(() => new Map([...builtIn.keys()].map((name, index) => [name, orderAt(index)])));

/** The built-in prefix whose slot each kind shares. Those that have none of their own follow `nth-last`. */
const FIRST_OF_KIND: Readonly<Record<string, string>> = {
  aria: "aria-busy",
  data: "data-active",
  nth: "nth-1",
  "nth-last": "nth-last-1",
  "nth-of-type": "nth-last-2",
  "nth-last-of-type": "nth-last-3",
  supports: "nth-last-4",
};

export function slotOf(name: string): string {
  return slots().get(name) ?? "";
}

/** A project's new prefixes follow the built-in ones, as they are written. */
export function slotKey(name: string, { order }: Hashrule): string {
  return slots().get(name) ?? `|${order}`;
}

/** Named values come before those in brackets. */
export function valueKey(root: string, key: string): string {
  return slotOf(FIRST_OF_KIND[root] ?? "") + (key.startsWith("[") ? `b${key.slice(1, -1)}` : `a${key}`);
}

export function compoundKey(root: string, inner: string, label = ""): string {
  return `${slotOf(`${root}-first`)}${inner}\0${label}`;
}

/** Fits new prefixes in among the listed ones, whose own order is settled. */
export class PrefixOrder {
  readonly #listed: { key: string; order: string }[];

  constructor(hashrules: Hashrules, keyOf: (name: string) => string | undefined) {
    this.#listed = [...builtIn.keys()].map((name) => ({
      key: keyOf(name) ?? "~",
      order: hashrules.listed(name)?.order ?? "",
    }));
  }

  /** An order just above that of the listed prefix with the nearest key below. */
  among(key: string): string {
    if (key >= "|") return key;
    const below = this.#listed.filter((it) => it.key <= key);
    return below.reduce((best, it) => (it.key >= best.key ? it : best), { key: "", order: "" }).order + key;
  }
}
