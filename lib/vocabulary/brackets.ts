import { plainBody } from "../scan/body.ts";
import { readCss, type Setting, type Written } from "./written.ts";

/** The declarations that a utility's brackets stand for, as settings that all lie at the utility's name. */
export function settingsIn(plain: string, at: { start: number; end: number }): Setting[] {
  const written: Written = { settings: [], references: [], unsafe: [] };
  readCss(plainBody(plain), written);
  return written.settings.map(({ property, value }) => ({ property, value, locate: () => at }));
}
