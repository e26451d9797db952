import type { Family } from "./family.ts";
import { backgrounds } from "./utilities/backgrounds.ts";
import { borders } from "./utilities/borders.ts";
import { effects } from "./utilities/effects.ts";
import { enterAndExit } from "./utilities/enter-and-exit.ts";
import { filters } from "./utilities/filters.ts";
import { flexAndGrid } from "./utilities/flex-and-grid.ts";
import { interactivity } from "./utilities/interactivity.ts";
import { layout } from "./utilities/layout.ts";
import { masks } from "./utilities/masks.ts";
import { motion } from "./utilities/motion.ts";
import { rareSpellings } from "./utilities/rare-spellings.ts";
import { shorthands } from "./utilities/shorthands.ts";
import { sizing } from "./utilities/sizing.ts";
import { space } from "./utilities/space.ts";
import { svg } from "./utilities/svg.ts";
import { tables } from "./utilities/tables.ts";
import { transforms } from "./utilities/transforms.ts";
import { typography } from "./utilities/typography.ts";

/** In cascade order, as is each table: a later family wins, so a wider one stands before a narrower one. */
export const topics: Record<string, readonly Family[]> = {
  Shorthands: shorthands,
  "Layout and position": layout,
  "Flex and grid": flexAndGrid,
  Spacing: space,
  Sizing: sizing,
  Typography: typography,
  "Backgrounds and gradients": backgrounds,
  "Borders and outlines": borders,
  "Shadows, rings and blending": effects,
  Filters: filters,
  Transforms: transforms,
  "Transitions and animations": motion,
  Tables: tables,
  Interactivity: interactivity,
  SVG: svg,
};

/** The topics that follow those. Most projects use none of them, so they are built on demand. */
export function furtherTopics(): Record<string, readonly Family[]> {
  return { Masks: masks(), "Entering and leaving": enterAndExit(), "Rare spellings": rareSpellings() };
}
