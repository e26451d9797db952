import { hashrules } from "./hashrules.ts";
import { utility, utilityNames } from "./look-up.ts";
import { tokens } from "./tokens.ts";
import type { Flavour } from "./types.ts";

export const flavour: Flavour = { tokens, hashrules, utility, utilityNames };
