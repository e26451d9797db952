import { rebaseUrls } from "../../style/urls.ts";
import type { Contender } from "../cascade/contenders.ts";
import type { Definitions, ElementStyle } from "../cascade/element-style.ts";
import { linesOf } from "./css-changes.ts";

/** Narrows down, cheaply, which longhands can differ between two versions of an element. Most elements have none. */
export class Suspects {
  readonly #identities = new WeakMap<Contender, string>();
  readonly #redefined = new Map<Definitions, Map<Definitions, string[]>>();

  /** `above` is what differs between the parents. Undefined means that any longhand may differ. */
  of(before: ElementStyle, after: ElementStyle, above: readonly string[]): Set<string> | undefined {
    const isAlike =
      before.direction === after.direction &&
      before.contenders.length === after.contenders.length &&
      after.contenders.every((it, at) => this.#identityOf(it) === this.#identityOf(before.contenders[at] as Contender));
    if (!isAlike) return undefined;
    const suspects = new Set([...above, ...this.redefinedNames(before.definitions, after.definitions)]);
    // A value may name a suspect, and may itself be that of a variable which another names.
    for (let size = 0; size < suspects.size; ) {
      size = suspects.size;
      const names = [...suspects];
      for (const contender of after.contenders) {
        const { value } = contender.property;
        if (names.some((name) => value.includes(name))) for (const it of after.longhandsOf(contender)) suspects.add(it);
      }
    }
    return suspects.has("font-size") || suspects.has("all") ? undefined : suspects;
  }

  /** The same for two declarations that do the same, in whichever version of a project. */
  #identityOf(contender: Contender): string {
    const known = this.#identities.get(contender);
    if (known !== undefined) return known;
    const { property, target, match, openTests, holdsAsWritten } = contender;
    const value = rebaseUrls(property.value, property.path, (path) => path);
    const identity = [target, property.name, value, property.important, match, holdsAsWritten, openTests].join("\n");
    this.#identities.set(contender, identity);
    return identity;
  }

  /** The `@keyframes`, `@property` rules and the like that differ, by name. */
  redefinedNames(before: Definitions, after: Definitions): string[] {
    const known = this.#redefined.get(after) ?? new Map<Definitions, string[]>();
    if (!known.has(before)) {
      const textIn = (all: Definitions, name: string): string => JSON.stringify(linesOf(all.get(name) ?? []));
      const names = [...new Set([...before.keys(), ...after.keys()])];
      this.#redefined.set(
        after,
        known.set(
          before,
          names.filter((it) => textIn(before, it) !== textIn(after, it)),
        ),
      );
    }
    return known.get(before) ?? [];
  }
}
