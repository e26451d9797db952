import type { Family } from "../../scaffold/flavour/family.ts";
import { FamilyTable, type Match } from "../../scaffold/flavour/family-table.ts";
import { families } from "../../scaffold/flavour/look-up.ts";
import { furtherTopics } from "../../scaffold/flavour/topics.ts";
import type { Tokens } from "../../scaffold/flavour/types.ts";
import { once } from "../once.ts";

/** The families that few projects use. They are built when a name is first missed among the others. */
const further = once(() => new FamilyTable(Object.values(furtherTopics()).flat()));

export function furtherFamiliesOf(root: string): readonly Family[] {
  return further().withRoot(root);
}

export function matchFurther(name: string, tokens: Tokens): Match | undefined {
  return further().match(name, tokens);
}

export function furtherNames(tokens: Tokens): string[] {
  return further().names(tokens);
}

/** All families, from the weakest to the strongest. */
export const allFamilies = once(() => [...families.all, ...further().all]);

/** A family that only adds names to another, as `overflow-ellipsis` does, shares its rank. */
export function rankOf(family: Family): number {
  const isPlain = /^[a-z-]+: \$$/.test(family.template) && further().all.includes(family);
  return allFamilies().findIndex((other) => other === family || (isPlain && other.template === family.template));
}
