import { splitOutside } from "../style/css-text.ts";
import type { Stylesheets } from "./css/stylesheets.ts";
import { PROBE } from "./tailwind/conditions.ts";
import type { Tailwind } from "./tailwind/types.ts";

/** Other tags' variants look for these. They have no CSS, and work without a loader. */
const MARKER = /^(?:group|peer)(?:\/.+)?$/;

/** `md:hover:!p-4` has the variants `md` and `hover`, and the utility `p-4`. */
export function partsOf(name: string): { variants: string[]; utility: string } {
  const variants = splitOutside(name, ":");
  const utility = (variants.pop() ?? "").replace(/^!|!$/g, "");
  return { variants, utility };
}

/** Tells Tailwind's names from other words, and keeps those that one stylesheet needs. */
export class Names {
  readonly tailwind: Tailwind;
  readonly sheets: Stylesheets;
  /** All that are loaded, applied or kept plain. */
  readonly used = new Set<string>();
  /** The words that got a `~`, each with its name. */
  readonly loaded = new Map<string, string>();
  /** The names that markup will still have without a loader. */
  readonly plain = new Set<string>();
  readonly #known = new Map<string, string | undefined>();

  constructor(tailwind: Tailwind, sheets: Stylesheets) {
    this.tailwind = tailwind;
    this.sheets = sheets;
  }

  /** The name for a word, if Tailwind has CSS for it. */
  of(word: string): string | undefined {
    if (!this.#known.has(word)) this.#known.set(word, this.#lookUp(word));
    return this.#known.get(word);
  }

  /** `group` for `tw:group`. */
  markerOf(word: string): string | undefined {
    const name = /group|peer/.test(word) ? this.tailwind.respell(word) : undefined;
    return name && MARKER.test(name) ? name : undefined;
  }

  load(word: string, name: string): void {
    this.used.add(name);
    this.loaded.set(word, name);
  }

  /** Returns whether the word can stay as it is. */
  keepPlain(word: string): boolean {
    if (this.of(word) !== word) return false;
    this.used.add(word);
    this.plain.add(word);
    return true;
  }

  #lookUp(word: string): string | undefined {
    const name = /^[\w!*@[-]/.test(word) && word.length < 1000 ? this.tailwind.respell(word) : undefined;
    if (!name || MARKER.test(name)) return undefined;
    const { variants, utility } = partsOf(name);
    return this.tailwind.accepts(this.sheets.ownClasses.has(utility) ? [...variants, PROBE].join(":") : name)
      ? name
      : undefined;
  }
}
