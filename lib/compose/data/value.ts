import type { Place } from "../../diagnostics/problem.ts";

/** What a prop, a loop's variable or a field holds. An absent one is `undefined`. */
export type Value = Text | Flag | List | Fields | Sample;

export interface Text {
  kind: "text";
  /** As a reader sees it: with no escapes. */
  text: string;
  at: Place;
  /** Both kinds of URL are paths from the site's root. In an `href`, only an entry's is rewritten for each page. */
  type?: "number" | "entry-url" | "page-url" | undefined;
  /** Present where an author typed some of it. Without this, it is all data. */
  parts?: Part[] | undefined;
  /** The file from which it leads, if it is a relative URL. Data files have none, as they are not part of the site. */
  base?: string | undefined;
  /** The cache of `dateIn`. */
  date?: Date | undefined;
}

/** `typed` is markup and passes as it is, `host` is one of the host's template tags, and `data` is escaped. */
export interface Part {
  kind: "typed" | "host" | "data";
  text: string;
  at: Place;
}

export interface Flag {
  kind: "flag";
  isOn: boolean;
  at: Place;
}

export interface List {
  kind: "list";
  items: Value[];
  at: Place;
}

export interface Fields {
  kind: "fields";
  /** A field that is `null`, or an optional prop that an entry leaves out, is there but holds `undefined`. */
  fields: Map<string, Value | undefined>;
  /** Where each field's name is written. */
  keys: Map<string, Place>;
  at: Place;
}

/**
 * Stands for what is not known: a prop where a component is shown or checked on its own, or a value whose fault was
 * reported. It passes every check, and prints as its name.
 */
export interface Sample {
  kind: "sample";
  text: string;
  at: Place;
}

export function partsOf({ parts, text, at }: Text): Part[] {
  return parts ?? [{ kind: "data", text, at }];
}

/** Whether a server prints some of it, so that it is not known at build time. */
export function isFromHost(value: Value | undefined): boolean {
  return value?.kind === "text" && value.parts?.some(({ kind }) => kind === "host") === true;
}

export function isTruthy(value: Value | undefined): boolean {
  if (value?.kind === "text") return value.type === "number" ? Number(value.text) !== 0 : value.text !== "";
  if (value?.kind === "list") return value.items.length > 0;
  return value?.kind === "flag" ? value.isOn : value !== undefined;
}

/** The text of a value that is neither a list nor an object. */
export function plainText(value: Value | undefined): string | undefined {
  if (value?.kind === "flag") return String(value.isOn);
  return value?.kind === "text" || value?.kind === "sample" ? value.text : undefined;
}

/** How a diagnostic names a value. */
export function describe(value: Value | undefined): string {
  if (!value) return "missing";
  if (value.kind === "list") return "a list";
  if (value.kind === "fields") return "an object";
  if (isFromHost(value)) return "printed by the server";
  const text = plainText(value)?.replace(/\s+/g, " ") ?? "";
  return text ? `\`${text.length > 60 ? `${text.slice(0, 60)}…` : text}\`` : "empty";
}

/** `12`, `-0.5` or `1e3`. */
export const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

export function numberIn(value: Value | undefined): number | undefined {
  const number = value?.kind === "text" && NUMBER.test(value.text.trim()) ? Number(value.text) : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** `2026-03-04`, `2026-03-04 9:30` or `2026-03-04T09:30:00.5+01:00`. */
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?) *(?:Z|([-+]\d\d):?(\d\d)?)?)?$/i;

/** A time with no zone is in UTC, so that a build gives the same bytes anywhere. */
export function dateIn(value: Value | undefined): Date | undefined {
  if (value?.kind !== "text") return undefined;
  // One date is checked, sorted by and printed.
  value.date ??= parseDate(value.text);
  return value.date;
}

function parseDate(text: string): Date | undefined {
  const match = DATE.exec(text.trim());
  if (!match) return undefined;
  const [, day = "", hour = "0", rest = ":00", zoneHours = "+00", zoneMinutes = "00"] = match;
  const date = new Date(`${day}T${hour.padStart(2, "0")}${rest}${zoneHours}:${zoneMinutes}`);
  // JavaScript reads 30 February as a day in March.
  return !Number.isNaN(date.getTime()) && new Date(day).getUTCDate() === Number(day.slice(8)) ? date : undefined;
}
