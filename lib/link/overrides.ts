import { longhandsOf } from "../../vendor/shorthands.ts";
import type { Rule } from "../style/nodes.ts";
import { SELF, stylesSelf } from "../style/selectors.ts";

/**
 * A 30-bit filter of the longhands that some rules set. Rules can override those only if their own filter has all its
 * bits.
 */
export type Effect = number;

export interface WithEffects {
  effect: Effect;
  /** That of the rules which style the element itself, under no condition. */
  plainEffect: Effect;
}

/** False where the filters show that one load cannot always override another. */
export function mayOverride(winner: WithEffects, loser: WithEffects): boolean {
  return !(loser.effect & ~winner.effect || loser.plainEffect & ~winner.plainEffect) && winner !== loser;
}

const isOwn = ({ isDefault }: Rule): boolean => !isDefault;

/** Whether a rule styles the loading element under no condition. Only another such rule can always override it. */
export const isPlain = (rule: Rule): boolean => isOwn(rule) && !rule.conditions.length && rule.selectors.includes(SELF);

/** Gives longhands their bits in the order that they are met, so that a project's common ones share none. */
export class Effects {
  readonly #byProperty = new Map<string, Effect>();
  readonly #byLonghand = new Map<string, Effect>();

  of(rules: readonly Rule[], counts = isOwn): Effect {
    let bits = 0;
    for (const rule of rules) if (counts(rule)) for (const { name } of rule.properties) bits |= this.#ofProperty(name);
    return bits;
  }

  #ofProperty(name: string): Effect {
    let bits = this.#byProperty.get(name);
    if (bits === undefined) {
      bits = 0;
      for (const longhand of longhandsOf(name)) {
        const bit = this.#byLonghand.get(longhand) ?? 1 << (this.#byLonghand.size % 30);
        this.#byLonghand.set(longhand, bit);
        bits |= bit;
      }
      this.#byProperty.set(name, bits);
    }
    return bits;
  }
}

export interface Contest {
  /** The sign of the winner's step less the loser's. */
  stepLead: number;
  /** Whether the winner's rule comes later in the stylesheet than the loser's. */
  isLater(winner: Rule, loser: Rule): boolean;
}

/** Whether each longhand of the loser is set by a rule of the winner that applies whenever it does, and beats it. */
export function alwaysOverrides(winner: readonly Rule[], loser: readonly Rule[], contest: Contest): boolean {
  return loser.filter(isOwn).every((lost) =>
    lost.selectors.every((selector) => {
      const normal = new Set<string>();
      const important = new Set<string>();
      for (const rule of winner.filter(isOwn)) {
        const same = rule.selectors.includes(selector);
        if (!(same || (rule.selectors.includes(SELF) && stylesSelf(selector))) || !holdsWhenever(rule, lost)) continue;
        const outranks = contest.stepLead > 0 || (contest.stepLead === 0 && same && contest.isLater(rule, lost));
        for (const property of rule.properties) {
          for (const longhand of longhandsOf(property.name)) {
            if (property.important || outranks) normal.add(longhand);
            if (property.important && outranks) important.add(longhand);
          }
        }
      }
      return lost.properties.every((property) =>
        longhandsOf(property.name).every((longhand) => (property.important ? important : normal).has(longhand)),
      );
    }),
  );
}

function holdsWhenever(rule: Rule, other: Rule): boolean {
  // `@layer` and `@scope` change which rule wins, so a rule in one is never compared.
  const ranksApart = ({ conditions }: Rule): boolean => conditions.some(({ text }) => /^@(?:layer|scope)/i.test(text));
  if (ranksApart(rule) || ranksApart(other)) return false;
  return rule.conditions.every(({ text }) => other.conditions.some((condition) => condition.text === text));
}
