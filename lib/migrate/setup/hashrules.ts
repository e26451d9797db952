import { matchingLoads } from "../css/selectors.ts";
import { type Names, partsOf } from "../names.ts";
import { PROBE } from "../tailwind/conditions.ts";
import { hasSameCondition } from "./same-meaning.ts";
import { Trial } from "./trial.ts";

/** `group-hocus/menu` or `max-3xl`. The group is the variant inside. */
const COMPOUND = /^(?:group|peer|has|not|in|min|max)-([^/[]+)/;
/** Tailwind 3 writes these otherwise, to the same end. */
const ALIKE = /^(?:marker|selection|before|after|file|\*|(?:min|max|supports|has)-.*|\[.*)$/s;

/** A hashrule for each variant that Alchira lacks, or reads otherwise than this project's Tailwind does. */
export function hashrulesFor(names: Names, constants: string): Record<string, string | string[]> {
  const { tailwind } = names;
  const hashrules: Record<string, string | string[]> = {};
  let trial = new Trial(constants);
  const seen = new Set<string>();

  function add(variant: string): void {
    const conditions = seen.has(variant) ? [] : tailwind.conditionsOf(variant);
    seen.add(variant);
    if (!conditions.length) return;
    const inner = COMPOUND.exec(variant)?.[1];
    if (inner) add(inner);
    const ours = trial.rulesOf(`${variant}:${PROBE}`);
    const isDerived = inner !== undefined && (Object.hasOwn(hashrules, inner) || COMPOUND.test(inner));
    const isSame = tailwind.isAltered
      ? isDerived || !tailwind.isAltered(`${variant}:${PROBE}`)
      : ALIKE.test(variant) || hasSameCondition(conditions, ours ?? []);
    if (ours && isSame) return;
    const texts = conditions.map((heads) => {
      const parts = heads.map((head) => (head.startsWith("@") ? head : matchingLoads(head, names.loaded)));
      return parts.length > 1 ? parts.map((part) => `{${part}}`).join("&") : (parts[0] ?? "&");
    });
    hashrules[variant] = texts.length > 1 ? texts : texts.join();
    trial = new Trial(constants, hashrules);
  }

  for (const variant of tailwind.ownVariants) add(variant);
  // In Tailwind's order, as a later hashrule beats an earlier one.
  const used = new Set(
    [...names.used].flatMap((name) => partsOf(name).variants.map((variant) => `${variant}:${PROBE}`)),
  );
  for (const name of tailwind.sort([...used])) add(name.slice(0, -`:${PROBE}`.length));
  return hashrules;
}
