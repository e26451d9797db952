import { brutalist } from "./brutalist.ts";
import { dark } from "./dark.ts";
import { defaultTheme } from "./default.ts";
import { minimal } from "./minimal.ts";
import type { BuiltInTheme } from "./types.ts";

export { defaultTheme };

export const BUILT_IN_THEMES: ReadonlyMap<string, BuiltInTheme> = new Map(
  Object.entries({ default: defaultTheme, dark, minimal, brutalist }),
);
