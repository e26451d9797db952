import { resetCss } from "../../scaffold/flavour/reset.ts";
import type { Flavour, Tokens } from "../../scaffold/flavour/types.ts";
import { invalidSetting } from "../diagnostics/catalogue/setup.ts";
import { transformEach } from "../emit/lightning.ts";
import { fullFlavour } from "../grammar/flavour.ts";
import { tailwindFlavour, tailwindTokens } from "../grammar/like-tailwind.ts";
import { Prefixes } from "../grammar/prefixes.ts";
import { Hashrules, type ProjectHashrule } from "../style/hashrules.ts";
import type { Report } from "../style/nodes.ts";
import { parseBuiltIn } from "../symbols/built-in-css.ts";
import { BUILT_IN } from "../symbols/table.ts";
import type { SheetSymbol } from "../symbols/types.ts";
import type { Config } from "./config.ts";
import type { JsonFile } from "./jsonc.ts";

/** What the flavour gives a project, as its config chooses. */
export interface Flavoured {
  flavour: Flavour | undefined;
  hashrules: Hashrules;
  reset: SheetSymbol | undefined;
}

/** What the project adds. `tokens` are all those in effect. */
interface Additions {
  hashrules: readonly ProjectHashrule[];
  projectTokens: ReadonlyMap<string, unknown>;
  tokens: Tokens;
}

export function flavourTokens({ flavour, tailwind }: Partial<Config>): Tokens | undefined {
  if (flavour === false) return undefined;
  return tailwind ? tailwindTokens() : fullFlavour.tokens;
}

export function withFlavour(config: JsonFile<Partial<Config>>, own: Additions, report: Report): Flavoured {
  const { flavour, tailwind = false, reset } = config.value;
  if (flavour === false) {
    for (const key of ["tailwind", "reset"] as const) {
      const fault = 'needs the flavour, which `"flavour": false` turns off';
      if (config.value[key]) report(invalidSetting(config.placeOf(key), key, fault));
    }
    return { flavour: undefined, hashrules: new Hashrules(new Map(), own.hashrules, report), reset: undefined };
  }
  const prefixes = new Prefixes(own.tokens, tailwind, parses);
  const hashrules = new Hashrules(fullFlavour.hashrules, own.hashrules, report, prefixes);
  return {
    flavour: tailwind ? tailwindFlavour({ tokens: own.projectTokens, hashrules }) : fullFlavour,
    hashrules,
    reset: reset ? { kind: "sheet", name: "reset", at: BUILT_IN, nodes: parseBuiltIn(resetCss()) } : undefined,
  };
}

/** What Lightning CSS only does not know, such as a new pseudo-class, passes. */
function parses(rule: string): boolean {
  return transformEach([rule], undefined).every(({ css, warning }) => css || !warning);
}
