import { createRequire } from "node:module";
import type Browserslist from "browserslist";
import { prefixTable, vendorNamed } from "../../vendor/prefixes.ts";
import { DEFAULT_PRESET, PRESETS } from "../../vendor/presets.ts";
import type { PrefixTable, Targets } from "../../vendor/types.ts";
import { invalidSetting } from "../diagnostics/catalogue/setup.ts";
import type { Place } from "../diagnostics/problem.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { loadLightning } from "../emit/load-lightning.ts";
import { SETUP_FOLDER } from "../files/paths.ts";
import type { Report } from "../style/nodes.ts";
import type { Config } from "./config.ts";
import { type JsonFile, readJsonc, type Schema } from "./jsonc.ts";

export interface Vendors {
  targets: Targets | undefined;
  prefixes: PrefixTable | undefined;
}

type Read = (path: string) => string | undefined;
type Queries = string | string[];
type Spellings = Record<string, string | string[] | Record<string, string>>;
type VendorsFile = Record<Exclude<keyof PrefixTable, "values">, Spellings> & { values: Record<string, Spellings> };

const VENDORS_PATH = `${SETUP_FOLDER}/vendors.jsonc`;
const TEXT: Schema = { type: "string" };
const SPELLINGS: Schema = {
  type: "object",
  additionalProperties: {
    anyOf: [TEXT, { type: "array", items: TEXT }, { type: "object", additionalProperties: TEXT }],
  },
};
const VENDORS_SCHEMA: Schema = {
  type: "object",
  properties: {
    attributes: SPELLINGS,
    values: { type: "object", additionalProperties: SPELLINGS },
    atrules: SPELLINGS,
    classes: SPELLINGS,
    elements: SPELLINGS,
  },
};

const loadBrowserslist = (): typeof Browserslist => createRequire(import.meta.url)("browserslist");

/** Targets from the config, else the project's browserslist, else the default preset; and the extra prefixes. */
export function resolveVendors(
  config: JsonFile<Partial<Config>>,
  packageQueries: unknown,
  read: Read,
  report: Report,
): Vendors {
  const given = [config.value.vendors ?? []].flat().filter(Boolean);
  const at = config.placeOf("vendors");
  const vendors = given.flatMap((text) => vendorNamed(text) ?? []);
  const isPrefixList = given.length > 0 && vendors.length === given.length;
  const prefixes = withOwnPrefixes(isPrefixList ? prefixTable(vendors) : undefined, read, report);

  if (isPrefixList || given.join() === "none") return { targets: undefined, prefixes };
  let targets = PRESETS.get(given.join());
  // A URL: `https://…` or `//…`.
  if (given.some((text) => /^(?:[a-z]+:)?\/\//i.test(text))) {
    report(
      invalidSetting(
        at,
        "vendors",
        `is a URL, but a build never uses the network; put the prefixes in ${VENDORS_PATH}`,
      ),
    );
  } else if (given.length) targets ??= query(given, "vendors", at, report);
  else targets = projectTargets(packageQueries, read, report);
  return { targets: targets ?? PRESETS.get(DEFAULT_PRESET), prefixes };
}

function projectTargets(packageQueries: unknown, read: Read, report: Report): Targets | undefined {
  const path = [".browserslistrc", "browserslist"].find((name) => read(name) !== undefined);
  const found = path ? loadBrowserslist().parseConfig(read(path)?.replace(/^\uFEFF/, "") ?? "") : packageQueries;
  if (!found) return undefined;
  // Every mode uses the production targets, so that development shows what ships.
  const sections = (typeof found === "string" || Array.isArray(found) ? { defaults: found } : found) as Record<
    string,
    Queries | undefined
  >;
  const queries = sections.production ?? sections.defaults;
  return queries?.length
    ? query(queries, "browserslist", { path: path ?? "package.json", start: 0, end: 0 }, report)
    : undefined;
}

function query(queries: Queries, key: string, at: Place, report: Report): Targets | undefined {
  const { browserslistToTargets } = loadLightning();
  try {
    return browserslistToTargets(loadBrowserslist()(queries, { path: false, stats: {} }));
  } catch (error) {
    const preset = nearest(String(queries), [...PRESETS.keys(), "none"]);
    const reason = preset ? `did you mean "${preset}"?` : (error as Error).message;
    report(invalidSetting(at, key, `is no preset or browserslist query: ${reason}`));
    return undefined;
  }
}

function withOwnPrefixes(base: PrefixTable | undefined, read: Read, report: Report): PrefixTable | undefined {
  const { value: own } = readJsonc<VendorsFile>(VENDORS_PATH, read(VENDORS_PATH), VENDORS_SCHEMA, report);
  if (Object.values(own).every((section) => !Object.keys(section).length)) return base;
  const merge = (known: Record<string, string[]> = {}, extra: Spellings = {}, mark = ""): Record<string, string[]> => {
    const marked = (name: string): string => (/^[@:]/.test(name) ? name : mark + name);
    const merged = new Map(Object.entries(known));
    for (const [name, value] of Object.entries(extra)) {
      const spellings = typeof value === "string" ? [value] : Object.values(value);
      merged.set(marked(name), [...(merged.get(marked(name)) ?? []), ...spellings.map(marked)]);
    }
    return Object.fromEntries(merged);
  };
  const values = Object.entries(own.values ?? {}).map(([name, extra]) => [name, merge(base?.values[name], extra)]);
  return {
    attributes: merge(base?.attributes, own.attributes),
    values: { ...base?.values, ...Object.fromEntries(values) },
    atrules: merge(base?.atrules, own.atrules, "@"),
    classes: merge(base?.classes, own.classes, ":"),
    elements: merge(base?.elements, own.elements, "::"),
  };
}
