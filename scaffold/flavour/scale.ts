import { dashed } from "./tokens.ts";
import type { Tokens } from "./types.ts";

/** The values that a family takes. A key is what follows the family's root: the `4` of `p-4`, or nothing. */
export interface Scale {
  /** `keywords` is a closed list; the others grow with numbers or tokens. */
  kind: "keywords" | "open" | "color";
  read(key: string, tokens: Tokens): string | undefined;
  /** The keys to offer. An endless scale gives its common steps. */
  keys(tokens: Tokens): string[];
  /** How the reference describes the keys. */
  forms: readonly string[];
}

/** `12`, `1.25` and `2/3`, in turn. No leading or trailing zeros, so that each number has one spelling. */
const INTEGER = /^(0|[1-9]\d{0,8})$/;
const DECIMAL = /^(0|[1-9]\d{0,8})(\.\d{0,3}[1-9])?$/;
const FRACTION = /^(0|[1-9]\d{0,3})\/[1-9]\d{0,3}$/;

/** Puts a value in place of each `$`. */
export function fill(template: string, value: string): string {
  return template.replaceAll("$", () => value);
}

export function range(first: number, last: number, step = 1): number[] {
  return Array.from({ length: (last - first) / step + 1 }, (_, index) => first + index * step);
}

/** A closed list: `words` stand for themselves, and `aliases` maps further keys to their values. */
export function keywords(words: string, aliases: Record<string, string> = {}): Scale {
  const plain = words ? words.split(" ") : [];
  const forms = [...plain, ...Object.keys(aliases)];
  return {
    kind: "keywords",
    read: (key) => (Object.hasOwn(aliases, key) ? aliases[key] : plain.includes(key) ? key : undefined),
    keys: () => forms,
    forms,
  };
}

/** A closed list of keys and their values. */
export function named(values: Record<string, string>): Scale {
  return keywords("", values);
}

function matching(pattern: RegExp, form: string, template: string, steps: readonly (number | string)[]): Scale {
  return {
    kind: "open",
    read: (key) => (pattern.test(key) ? fill(template, key) : undefined),
    keys: () => steps.map(String),
    forms: [form],
  };
}

export function integers(template: string, steps: readonly number[]): Scale {
  return matching(INTEGER, "<integer>", template, steps);
}

export function numbers(template: string, steps: readonly number[]): Scale {
  return matching(DECIMAL, "<number>", template, steps);
}

export function fractions(template: string, steps: readonly string[]): Scale {
  return matching(FRACTION, "<fraction>", template, steps);
}

export function percentages(steps: readonly number[]): Scale {
  return matching(
    /^(0|[1-9]\d{0,2})%$/,
    "<percentage>",
    "$",
    steps.map((step) => `${step}%`),
  );
}

export function reference(token: string): string {
  return `var(---${token.replace(/[^\w\u0080-\uffff-]/g, "\\$&")})`;
}

/** Namespaces that lie inside another one, and are no part of it. */
const INNER_NAMESPACES = ["font-size", "font-weight", "font-family", "text-shadow"];

function belongsTo(namespace: string, token: string): boolean {
  const isInside = (outer: string) => token === outer || token.startsWith(`${outer}-`);
  // `font-size-lg--line-height` accompanies another token, but `spacing-step--1` is a negative step.
  const isCompanion = /--(?!\d)/.test(token);
  const isForeign = INNER_NAMESPACES.some((inner) => inner.startsWith(`${namespace}-`) && isInside(inner));
  return isInside(namespace) && !isCompanion && !isForeign;
}

interface TokenOptions {
  /** Whether the token that is named like the namespace gives the bare root, as `radius` gives `rounded`. */
  bare?: boolean;
  /** The value for a token, or nothing to pass it over. */
  write?(token: string, tokens: Tokens): string | undefined;
}

/** One key for each token in a namespace. */
export function tokensIn(namespace: string, { bare = false, write = reference }: TokenOptions = {}): Scale {
  const valueFor = (token: string, tokens: Tokens) =>
    tokens.has(token) && belongsTo(namespace, token) && (bare || token !== namespace)
      ? write(token, tokens)
      : undefined;
  return {
    kind: "open",
    // A token's name cannot hold a dot, so the key `0.5` is `0_5` there.
    read: (key, tokens) => valueFor(dashed(namespace, key.replace(".", "_")), tokens),
    keys: (tokens) =>
      [...tokens.keys()].filter((token) => valueFor(token, tokens)).map((token) => token.slice(namespace.length + 1)),
    forms: [...(bare ? [""] : []), `---${namespace}-*`],
  };
}

/** The first scale that knows a key gives its value. */
export function either(...scales: Scale[]): Scale {
  return {
    kind: scales.find((scale) => scale.kind !== "keywords")?.kind ?? "keywords",
    read(key, tokens) {
      for (const scale of scales) {
        const value = scale.read(key, tokens);
        if (value !== undefined) return value;
      }
      return undefined;
    },
    keys: (tokens) => scales.flatMap((scale) => scale.keys(tokens)),
    forms: scales.flatMap((scale) => scale.forms),
  };
}

/** A scale whose keys may end in a slash and a key of `modifiers`: `blue/50`, `sm/6`. */
export function modified(
  base: Scale,
  modifiers: Scale,
  form: string,
  join: (value: string, modifier: string) => string,
): Scale {
  return {
    ...base,
    read(key, tokens) {
      const slash = key.lastIndexOf("/");
      if (slash < 0) return base.read(key, tokens);
      const value = base.read(key.slice(0, slash), tokens);
      const modifier = modifiers.read(key.slice(slash + 1), tokens);
      return value && modifier && join(value, modifier);
    },
    forms: [...base.forms, `…/${form}`],
  };
}
