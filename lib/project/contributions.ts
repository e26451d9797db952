import type { LocalRun } from "../emit/items.ts";
import { separateLocals } from "../emit/local-runs.ts";
import { classNamesOf, type GeneratedName, idNamesOf } from "../link/collisions.ts";
import { type Linked, needsStylesheet, type Usage } from "../link/linked.ts";
import type { Linker } from "../link/linker.ts";
import type { Setup } from "../setup/setup.ts";
import { globalsOf } from "../symbols/source-file.ts";
import type { Styles } from "../symbols/styles.ts";
import type { SourceFile } from "../symbols/types.ts";

/** All that the stylesheet and a build's summary need of one source. */
export interface Contribution {
  path: string;
  isDocument: boolean;
  needsStylesheet: boolean;
  escapedTags: number;
  /** What it uses, but for the locals that `runs` hold. */
  usage: Usage;
  runs: readonly LocalRun[];
  /** How many locals went into `runs`. */
  localCount: number;
  /** Those of the classes in `runs`, and of its ids. */
  names: readonly GeneratedName[];
  /** Whether some of its symbols are needed beyond `runs`. */
  needsSymbols: boolean;
}

const NO_USAGE: Usage = { loads: [], dependencies: [], tokens: [] };

/** That of a source which holds no Alchira syntax. */
export function emptyContribution(path: string): Contribution {
  const facts = { path, isDocument: false, needsStylesheet: false, escapedTags: 0 };
  return { ...facts, usage: NO_USAGE, runs: [], localCount: 0, names: [], needsSymbols: false };
}

/** Works out each file's contribution, once for each time that the file is linked. */
export class Contributions {
  readonly #setup: Setup;
  readonly #styles: Styles;
  readonly #linker: Linker;
  readonly #known = new Map<SourceFile, { linked: Linked; contribution: Contribution }>();

  constructor(setup: Setup, styles: Styles, linker: Linker) {
    this.#setup = setup;
    this.#styles = styles;
    this.#linker = linker;
  }

  of(file: SourceFile): Contribution {
    const linked = this.#linker.file(file);
    const known = this.#known.get(file);
    if (known?.linked === linked) return known.contribution;
    const contribution = this.#workOut(file, linked);
    this.#known.set(file, { linked, contribution });
    return contribution;
  }

  forget(file: SourceFile): void {
    this.#known.delete(file);
  }

  #workOut(file: SourceFile, linked: Linked): Contribution {
    const { path, scan, symbols } = file;
    const { cascade = "specificity", library } = this.#setup.config.value;
    // Other files reach a local through a global or an entry. A library's build changes every rule after assembly.
    const isPrivate = symbols.size > 0 && !linked.composed && !globalsOf(file).length && !library;
    const own = isPrivate ? separateLocals(file, linked, this.#styles, cascade) : undefined;
    const { loads, dependencies, tokens } = own?.others ?? linked;
    return {
      path,
      isDocument: scan.document !== undefined || linked.composed?.isDocument === true,
      needsStylesheet: !scan.declaresOnly && needsStylesheet(linked),
      escapedTags: scan.escapedTags,
      usage: { loads, dependencies, tokens },
      runs: own?.runs ?? [],
      localCount: own?.count ?? 0,
      names: classNamesOf(own?.loads ?? []).concat(idNamesOf(file)),
      needsSymbols: symbols.size > 0 && !own,
    };
  }
}
