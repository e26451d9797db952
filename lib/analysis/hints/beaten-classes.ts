import { beatenClass } from "../../diagnostics/catalogue/pages.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { type Load, wordFor } from "../../link/loads.ts";
import { FINAL_STEP } from "../../link/names.ts";
import { type Contender, decidedBy, impliesTests } from "../cascade/contenders.ts";
import type { ElementStyle } from "../cascade/element-style.ts";
import { physicalLonghands } from "../cascade/longhands.ts";
import { holderOf } from "../cascade/rule-index.ts";
import type { TagLoad } from "../cascade/tag-loads.ts";
import type { TreeStyles } from "../cascade/tree-styles.ts";
import { isPrivate } from "../cascade/variables.ts";
import { sourceOf } from "../explain/outcomes.ts";
import type { PageElement } from "../page/element.ts";

interface Defeat {
  loser: Contender;
  winner: Contender;
}

/** The specificity of one id, which is the least that a step adds. */
const ONE_ID = 1_000_000;

/** Finds the classes that a rule from outside their tag always overrides. The build finds those beaten on the tag. */
export class BeatenClasses {
  /** Null once a class has had an effect somewhere, as one in a sketch may in another page. */
  readonly #found = new Map<TagLoad, Problem | null>();
  readonly #defeats = new WeakMap<ElementStyle, Map<Load, Defeat | undefined>>();

  visit(styles: TreeStyles): void {
    for (const element of styles.tree.elements) {
      for (const written of element.loads) {
        if (this.#found.get(written) === null) continue;
        const defeat = this.#defeatOf(written.load, styles.of(element));
        this.#found.set(written, defeat ? (this.#found.get(written) ?? problemFor(written, defeat, element)) : null);
      }
    }
  }

  problems(): Problem[] {
    return [...this.#found.values()].filter((it) => it !== null);
  }

  #defeatOf(load: Load, style: ElementStyle): Defeat | undefined {
    const known = this.#defeats.get(style) ?? new Map<Load, Defeat | undefined>();
    if (!known.has(load)) this.#defeats.set(style, known.set(load, defeatOf(load, style)));
    return known.get(load);
  }
}

function defeatOf(load: Load, style: ElementStyle): Defeat | undefined {
  const declared = style.contenders.filter((it) => it.isOwn && it.rule?.load === load && !isPrivate(it.property.name));
  // A utility is there for its first property. `text-sm` has failed if it sets only the line height.
  const purpose =
    load.symbol.kind === "utility" ? load.style.rules[0]?.properties.find(({ name }) => !isPrivate(name)) : undefined;
  const needed = purpose ? declared.filter(({ property }) => property === purpose) : declared;
  let defeat: Defeat | undefined;
  for (const loser of needed) {
    for (const longhand of physicalLonghands(loser.property.name, style.direction)) {
      const setting = style.setting(longhand, loser.target);
      const winners = setting
        .slice(setting.indexOf(loser) + 1)
        .filter((it) => it.match !== "never" && impliesTests(loser.openTests, it.openTests));
      if (!winners.length) return undefined;
      const winner = winners.at(-1);
      if (winner && !winners.some(({ isOwn }) => isOwn)) defeat ??= { loser, winner };
    }
  }
  return defeat;
}

function problemFor({ load, word, start, end }: TagLoad, { loser, winner }: Defeat, element: PageElement): Problem {
  const { rule, property } = winner;
  const holder = rule?.load && holderOf(element, rule.load.className);
  const source = sourceOf(winner, element);
  const name = !rule
    ? "the `style` attribute"
    : holder
      ? `\`${source}\` on \`<${holder.name}>\``
      : `the rule for \`${source}\``;
  const step = strongerStep(loser, winner);
  const stronger = step !== undefined && step > load.step ? wordFor(load, step) : undefined;
  const at = { path: element.at?.path ?? "", start, end };
  return beatenClass(at, word, loser.property.name, name, rule && property.path ? property : undefined, stronger);
}

/** The step from which a load would win, if there is one. */
function strongerStep(loser: Contender, winner: Contender): number | undefined {
  const { rule } = winner;
  if (!rule || ["importance", "layer"].includes(decidedBy(winner, loser)) || rule.step === FINAL_STEP) return undefined;
  if (rule.origin === "page") return rule.specificity < ONE_ID ? 1 : undefined;
  return rule.step ? FINAL_STEP : 1;
}
