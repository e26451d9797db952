import { BUILT_IN } from "../symbols/table.ts";
import type { Item } from "./items.ts";

export const TAILWIND_LAYERS = ["theme", "base", "components", "utilities"];

/**
 * Puts a rule where Tailwind 4 has it: classes in `utilities`, and the reset, tokens and defaults below all that a
 * project has in `base`. The project's global CSS keeps the layers that it names, and beats classes where it names none.
 */
export function inTailwindLayer(item: Item, isAuthored = false): Item {
  const { part, self } = item;
  if (part.kind !== "rule" || (isAuthored && !part.isDefault)) return item;
  const isBuiltIn = part.isDefault || self === undefined;
  const text = `@layer ${isBuiltIn ? "base.alchira" : "utilities"}`;
  return { ...item, part: { ...part, conditions: [{ text, at: BUILT_IN }, ...part.conditions] } };
}
