// Packages that many builds do without. Each is loaded at its first use.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export const loadExports = (): typeof import("resolve.exports") => require("resolve.exports");
export const loadCssTree = (): typeof import("css-tree") => require("css-tree");
export const loadGenMapping = (): typeof import("@jridgewell/gen-mapping") => require("@jridgewell/gen-mapping");
export const loadGfmTable = (): typeof import("micromark-extension-gfm-table") =>
  require("micromark-extension-gfm-table");
export const loadGlob = (): typeof import("fast-glob") => require("fast-glob");
export const loadHtmlParser = (): typeof import("parse5") => require("parse5");
export const loadIgnore = (): typeof import("ignore") => require("ignore");
export const loadJsonc = (): typeof import("jsonc-parser") => require("jsonc-parser");
export const loadKnownProperties = (): typeof import("known-css-properties") => require("known-css-properties");
export const loadMarkdown = (): typeof import("markdown-it").default => require("markdown-it");
export const loadMicromark = (): typeof import("micromark") => require("micromark");
export const loadNested = (): typeof import("postcss-nested") => require("postcss-nested");
export const loadSelectorParser = (): typeof import("postcss-selector-parser") => require("postcss-selector-parser");
export const loadValueParser = (): typeof import("postcss-value-parser") => require("postcss-value-parser");
export const loadYaml = (): typeof import("js-yaml") => require("js-yaml");
