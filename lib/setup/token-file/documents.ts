import { posix } from "node:path";
import type { Node } from "jsonc-parser";
import type { Report } from "../../style/nodes.ts";
import { parseJsonc } from "../jsonc.ts";
import { isClutter } from "./clutter.ts";
import { asHint, markNodes } from "./json.ts";
import { isResolver } from "./resolver.ts";
import { adoptValueForm, hasValueForm } from "./value-form.ts";

/**
 * Matches `"$value":` or `"$type": "color"`. Only the standard's types count, as serialisers write `$type` with class
 * names.
 */
const W3C_SIGN = /"\$value"\s*:|"\$type"\s*:\s*"(?:color|dimension|font[A-Z]\w+|shadow|typography)"/;
/** Matches `"variables": { "--`. */
const CLUTTER_SIGN = /"variables"\s*:\s*\{\s*"--/;
/** Matches `"value": "#` or `"resolutionOrder":`. */
const OTHER_SIGN = /"value"\s*:\s*"[#{]|"resolutionOrder"\s*:/;

export interface TokenDocument {
  path: string;
  /** `value` is the form without dollars, `studio` is `$themes.json` or `$metadata.json`, and `broken` was reported. */
  format: "w3c" | "clutter" | "value" | "resolver" | "studio" | "broken";
  root: Node | undefined;
}

/**
 * Parses a file, and tells its format. Nothing if the text shows no sign of holding tokens, and then nothing is reported
 * either, unless the config leads to the file.
 */
export function readDocument(
  path: string,
  text: string,
  isConfigured: boolean,
  report: Report,
): TokenDocument | undefined {
  const isExpected = isConfigured || W3C_SIGN.test(text) || CLUTTER_SIGN.test(text);
  const root = parseJsonc(path, text, (problem) => {
    if (isExpected || OTHER_SIGN.test(text)) report(isExpected ? problem : asHint(problem));
  });
  if (!root) return isExpected && text.trim() ? { path, format: "broken", root } : undefined;
  markNodes(root, path);
  if (/^\$(?:themes|metadata)\.json$/.test(posix.basename(path))) return { path, format: "studio", root };
  if (isResolver(root)) return { path, format: "resolver", root };
  if (isClutter(root)) return { path, format: "clutter", root };
  if (W3C_SIGN.test(text)) return { path, format: "w3c", root };
  if (isConfigured ? !/"value"\s*:/.test(text) : !hasValueForm(root)) return undefined;
  adoptValueForm(root);
  return { path, format: "value", root };
}
