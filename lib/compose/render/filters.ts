import { dateIn, numberIn, type Value } from "../data/value.ts";

/** Formats dates and numbers. A formatter takes long to make, so each is kept. */
export class Formats {
  /** That of the last page, which is the best guess for the next. */
  lastLanguage = "en";
  readonly #dates = new Map<string, Intl.DateTimeFormat>();
  readonly #numbers = new Map<string, Intl.NumberFormat>();

  /** Undefined if the value is no date. */
  date(value: Value, language: string): string | undefined {
    const date = dateIn(value);
    if (!date) return undefined;
    const format =
      this.#dates.get(language) ?? new Intl.DateTimeFormat(locales(language), { dateStyle: "long", timeZone: "UTC" });
    this.#dates.set(language, format);
    return format.format(date);
  }

  /** Undefined if the value is no number. Nothing is rounded. */
  number(value: Value, language: string): string | undefined {
    const number = numberIn(value);
    if (number === undefined) return undefined;
    const format =
      this.#numbers.get(language) ?? new Intl.NumberFormat(locales(language), { maximumFractionDigits: 20 });
    this.#numbers.set(language, format);
    return format.format(number);
  }
}

/** RFC 3339, as Atom and sitemaps want it: `2026-03-04T00:00:00Z`. */
export function isoDate(value: Value): string | undefined {
  return dateIn(value)?.toISOString().replace(".000Z", "Z");
}

/** English stands in for a language that is unknown or malformed, where the machine's own would otherwise. */
function locales(language: string): string[] {
  try {
    return [...Intl.getCanonicalLocales(language), "en"];
  } catch {
    return ["en"];
  }
}
