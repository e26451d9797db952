import { Optimiser } from "../emit/optimiser.ts";
import type { PrintOptions, UrlFor } from "../emit/print/printer.ts";
import { sourceRulePrinter } from "../emit/source-rules.ts";
import { ClassLists } from "../link/class-lists.ts";
import { Linker } from "../link/linker.ts";
import { Loads } from "../link/loads.ts";
import { libraryMark, type NamingOptions } from "../link/names.ts";
import { StyleBlocks } from "../link/style-blocks.ts";
import { VariantCheck } from "../link/variant-check.ts";
import { scan } from "../scan/scan.ts";
import { type Entry, isMirrored, outputPath, readingOf } from "../setup/entries.ts";
import type { Setup } from "../setup/setup.ts";
import { readThemes } from "../setup/theme-config.ts";
import { Budget } from "../style/budget.ts";
import { SHEET_ROOT } from "../style/context.ts";
import { relativeUrl } from "../style/urls.ts";
import { indexLibrary } from "../symbols/library.ts";
import { addRankedLibraries } from "../symbols/ranked-libraries.ts";
import { Styles } from "../symbols/styles.ts";
import { SymbolTable } from "../symbols/table.ts";
import { Trace } from "../symbols/trace.ts";
import { Scales } from "../vocabulary/scales.ts";
import { Vocabulary } from "../vocabulary/vocabulary.ts";
import { BuiltInComponents } from "./components.ts";
import { Composing } from "./composing.ts";
import { Contributions } from "./contributions.ts";

/** The compiler's stages and their caches, wired for one set-up. */
export interface Stages {
  setup: Setup;
  naming: NamingOptions;
  printing: PrintOptions;
  components: BuiltInComponents | undefined;
  table: SymbolTable;
  styles: Styles;
  loads: Loads;
  classLists: ClassLists;
  linker: Linker;
  composing: Composing;
  contributions: Contributions;
  /** Undefined unless the config closes the vocabulary. */
  vocabulary: Vocabulary | undefined;
}

export function createStages(setup: Setup): Stages {
  const { debug = false, cssOnly = false, secondPass = false } = setup.options;
  const { targets, prefixes } = setup.vendors;
  const naming = { salt: setup.salt, debug, mark: setup.config.value.library ? libraryMark(setup.salt) : undefined };
  const printing = { optimiser: new Optimiser(targets, debug), prefixes, readable: debug, secondPass };
  const components = setup.flavour && new BuiltInComponents(naming);
  const table = new SymbolTable(setup.flavour, setup.tokens, setup.hashrules, components);
  const budget = new Budget();
  addLibraries(setup, table, budget);
  budget.endSetup();

  const styles = new Styles(table, budget);
  const loads = new Loads(styles, setup.hashrules, { ...naming, cssOnly });
  const classLists = new ClassLists(table, loads, cssOnly);
  const printInSource = sourceRulePrinter(printing, (path) => {
    const entry = setup.options.assetUrl ? undefined : setup.entries.find((it) => isMirrored(it, path));
    return entry ? urlsFrom(outputPath(entry, path), entry, setup) : (asset) => relativeUrl(path, setup.spell(asset));
  });
  const styleBlocks = new StyleBlocks(styles, printInSource);
  const variants = new VariantCheck(({ path, text }) => {
    const reading = readingOf(setup.entries, path);
    return reading ? scan(path, text, reading.host, { keepTags: true }).tags : [];
  }, setup.texts);
  const composing = new Composing(setup, table, loads);
  const linker = new Linker({ table, styles, loads, classLists, styleBlocks, variants, composition: composing });
  const vocabulary = vocabularyFor(setup, table);
  const contributions = new Contributions(setup, styles, linker);
  return {
    setup,
    naming,
    printing,
    components,
    table,
    styles,
    loads,
    classLists,
    linker,
    composing,
    contributions,
    vocabulary,
  };
}

/** How CSS that stands in this output file reaches the project's files. */
export function urlsFrom(output: string, entry: Entry, { options, spell }: Setup): UrlFor {
  const urlFor = options.assetUrl ?? ((path) => relativeUrl(output, options.cssOnly ? path : outputPath(entry, path)));
  return (path) => urlFor(spell(path));
}

function addLibraries({ libraries, config }: Setup, table: SymbolTable, budget: Budget): void {
  const unranked = config.value.tailwind ? addRankedLibraries(libraries, table, budget) : libraries;
  // Compiled while later libraries are still missing from the table, so this cache is thrown away.
  const styles = new Styles(table, budget);
  for (const { name, nodes } of unranked) {
    const trace = new Trace();
    const scope = { library: { name, reachesOwnOrder: false } };
    const library = indexLibrary(
      name,
      styles.flatten(nodes, SHEET_ROOT, { path: name.path, start: 0, end: 0 }, scope, trace),
    );
    library.problems = trace.problems;
    table.addLibrary(library);
  }
}

/** The checker for `"vocabulary": "closed"`. A project without that setting has none. */
function vocabularyFor({ config, tokens, projectTokens }: Setup, table: SymbolTable): Vocabulary | undefined {
  if (config.value.vocabulary !== "closed") return undefined;
  // Faults in the themes were reported when the set-up was loaded.
  const themed = readThemes(config, () => {}).all.flatMap(({ own }) => [...own.keys()]);
  return new Vocabulary(new Scales(tokens, [...projectTokens.keys()], themed), table);
}
