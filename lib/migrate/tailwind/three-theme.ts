import type { ThemeValue } from "./types.ts";

export type Theme = Record<string, Record<string, unknown> | undefined>;

/** The sections of a Tailwind 3 theme that tokens stand for, with their namespace in Tailwind 4. */
const NAMESPACES: Readonly<Record<string, string>> = {
  colors: "color",
  spacing: "spacing",
  fontFamily: "font",
  fontSize: "text",
  fontWeight: "font-weight",
  letterSpacing: "tracking",
  lineHeight: "leading",
  borderRadius: "radius",
  boxShadow: "shadow",
  dropShadow: "drop-shadow",
  blur: "blur",
  aspectRatio: "aspect",
  transitionTimingFunction: "ease",
  animation: "animate",
};

/** Alchira has these of Tailwind's own values as numbers or keywords, and needs no token for them. */
const WITHOUT_TOKEN =
  /^(?:(?:spacing|leading|aspect|ease|blur)-(?:[\d.]+|px|auto|square|linear)|ease|.*-(?:none|inherit|current|transparent))$/;

/** A Tailwind 3 theme, in the words of Tailwind 4. */
export function themeOf(theme: Theme, stock: Theme): Map<string, ThemeValue> {
  const stocked = new Map(entriesOf(stock));
  const entries = entriesOf(theme).map(
    ([name, value]) => [name, { value, isOwn: stocked.get(name) !== value, isInline: true }] as const,
  );
  return new Map(entries.filter(([name, { isOwn }]) => isOwn || !WITHOUT_TOKEN.test(name)));
}

function entriesOf(theme: Theme): [string, string][] {
  return Object.entries(NAMESPACES).flatMap(([section, namespace]) => flatten(namespace, theme[section]));
}

function flatten(name: string, value: unknown): [string, string][] {
  if (typeof value === "function") return flatten(name, value({}));
  if (Array.isArray(value)) return listEntries(name, value);
  if (typeof value !== "object" || !value) {
    // `rgb(var(--ink) / <alpha-value>)`
    return value === undefined || value === "" ? [] : [[name, String(value).replace("<alpha-value>", "1")]];
  }
  return Object.entries(value).flatMap(([key, inner]) => flatten(key === "DEFAULT" ? name : `${name}-${key}`, inner));
}

/** `["1rem", { lineHeight: "1.5rem" }]`, `["Inter", "serif"]` or `[["Inter"], { fontFeatureSettings: … }]`. */
function listEntries(name: string, list: unknown[]): [string, string][] {
  const [first, second] = list;
  const options = name.startsWith("text-") && typeof second !== "object" ? { lineHeight: second } : second;
  if (typeof options !== "object" || !options) return [[name, list.join(", ")]];
  const companions = Object.entries(options).flatMap(([key, value]) =>
    flatten(`${name}--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, value),
  );
  return [[name, [first].flat().join(", ")], ...companions];
}
