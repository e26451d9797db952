import { prefixTable, vendorNamed } from "../../vendor/prefixes.ts";
import { DEFAULT_PRESET, PRESETS } from "../../vendor/presets.ts";
import type { PrefixTable, Targets } from "../../vendor/types.ts";
import { noBrowsers, unusableParentTargets } from "../diagnostics/catalogue/other-tools.ts";
import { invalidSetting } from "../diagnostics/catalogue/setup.ts";
import type { Place } from "../diagnostics/problem.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { EnvironmentError } from "../emit/load-lightning.ts";
import { SETUP_FOLDER } from "../files/paths.ts";
import type { Report } from "../style/nodes.ts";
import { type ConfigFiles, type FoundConfig, findConfig, targetsFor, widen } from "./browserslist.ts";
import { CONFIG_PATH, type Config } from "./config.ts";
import { type JsonFile, readJsonc, type Schema } from "./jsonc.ts";

export interface Vendors {
  targets: Targets | undefined;
  prefixes: PrefixTable | undefined;
}

type Read = (path: string) => string | undefined;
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

/** Targets from the config, else the project's browserslist, else the default preset; and the extra prefixes. */
export function resolveVendors(config: JsonFile<Partial<Config>>, files: ConfigFiles, report: Report): Vendors {
  const given = [config.value.vendors ?? []].flat().filter(Boolean);
  const at = config.placeOf("vendors");
  const vendors = given.flatMap((text) => vendorNamed(text) ?? []);
  const isPrefixList = given.length > 0 && vendors.length === given.length;
  const prefixes = withOwnPrefixes(isPrefixList ? prefixTable(vendors) : undefined, files.read, report);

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
  } else if (given.length)
    targets ??= query({ path: CONFIG_PATH, content: { value: given } }, files, "vendors", at, report);
  else targets = projectTargets(files, report);
  return { targets: targets ?? PRESETS.get(DEFAULT_PRESET), prefixes };
}

function projectTargets(files: ConfigFiles, report: Report): Targets | undefined {
  const found = findConfig(files);
  if (!found) return undefined;
  const at = { path: found.path, start: 0, end: 0 };
  if (!found.path.startsWith("../")) return query(found, files, "browserslist", at, report);
  // A parent's config may be meant for other packages, so it can add browsers but takes none away, and fails no build.
  try {
    return widen(PRESETS.get(DEFAULT_PRESET) ?? {}, targetsFor(found, files));
  } catch (error) {
    report(unusableParentTargets(at, firstLineOf(error)));
    return undefined;
  }
}

/** Node adds the stack of modules to its message about a missing package. */
const firstLineOf = (error: unknown): string => String((error as Error).message).split("\n")[0] ?? "";

function query(found: FoundConfig, files: ConfigFiles, key: string, at: Place, report: Report): Targets | undefined {
  try {
    return targetsFor(found, files, () => report(noBrowsers(at)));
  } catch (error) {
    if (error instanceof EnvironmentError) throw error;
    const written = "text" in found.content ? found.content.text.trim() : String(found.content.value);
    const preset = nearest(written, [...PRESETS.keys(), "none"]);
    const reason = preset ? `did you mean "${preset}"?` : firstLineOf(error);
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
