import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { unplacedSketch } from "../diagnostics/catalogue/symbols.ts";
import type { Place, Problem } from "../diagnostics/problem.ts";
import { classItemsOf } from "../emit/class-items.ts";
import type { Item, LocalRun } from "../emit/items.ts";
import { isolate } from "../emit/library/isolate.ts";
import { type PrintExtras, type Printed, printCss } from "../emit/print/printer.ts";
import { isSameList, type PrintedRun } from "../emit/print/sections.ts";
import { separateKeyframes } from "../emit/shared-names/keyframes.ts";
import { assemble, type GlobalStyles } from "../emit/stylesheet.ts";
import { isSameUse, type UsedStyles } from "../emit/used-styles.ts";
import { type AllUsed, findAllUsed, withoutClassless } from "../emit/written-styles.ts";
import { LIMITS } from "../limits.ts";
import { classNamesOf, findCollisions } from "../link/collisions.ts";
import { rewritingNeeded } from "../link/css-only.ts";
import type { Linked, Usage } from "../link/linked.ts";
import { UsageTally } from "../link/usage-tally.ts";
import { once } from "../once.ts";
import { type Entry, stylesheetPath } from "../setup/entries.ts";
import { type Property, propertiesOf } from "../style/nodes.ts";
import { rebaseUrls } from "../style/urls.ts";
import { comparePlaces } from "../symbols/order.ts";
import { Trace } from "../symbols/trace.ts";
import type { Dependency, SourceFile, Style } from "../symbols/types.ts";
import type { Contribution } from "./contributions.ts";
import type { ReleasedPart } from "./released-sources.ts";
import { safelistUsage } from "./safelist.ts";
import { type Stages, urlsFrom } from "./stages.ts";

const CHARSET = '@charset "UTF-8";';

/** The styles that one entry's sources use between them, and their stylesheet. Any edit makes a new bundle. */
export class Bundle {
  readonly entry: Entry;
  readonly stages: Stages;
  /** Those of the entry's sources, released ones included. */
  readonly contributions: readonly Contribution[];
  /** What the sources use, but for the locals in the runs of their contributions. */
  readonly shared: AllUsed;
  readonly globalStyles: Style[];
  readonly #files: ReadonlyMap<SourceFile, Linked>;
  readonly #released: readonly Contribution[];
  readonly #runs: readonly LocalRun[];
  readonly #global: GlobalStyles;
  readonly #always: Usage[];
  readonly #tally: UsageTally;
  readonly #trace = new Trace();
  readonly #findUsed: () => AllUsed;
  #items: Item[] | undefined;
  #stylesheet: Printed | undefined;
  /** Those of the stylesheet that was printed last, by this bundle or one before it. */
  #printed: readonly PrintedRun[];

  /** An edit seldom changes which styles are used, and then the stylesheet of the `previous` bundle is reused. */
  constructor(entry: Entry, files: readonly SourceFile[], stages: Stages, previous?: Bundle, released?: ReleasedPart) {
    const { setup, styles, linker } = stages;
    const { sheets } = setup;
    this.entry = entry;
    this.stages = stages;
    this.#files = new Map(files.map((file) => [file, linker.file(file)]));
    this.#released = released?.contributions ?? [];
    this.contributions = files.map((file) => stages.contributions.of(file)).concat(this.#released);
    this.#runs = this.contributions.flatMap(({ runs }) => runs);
    this.#global = {
      beforeTokens: [styles.of(sheets["at-rules"])],
      beforeClasses: [setup.reset ?? [], sheets.constants, sheets.elements].flat().map((sheet) => styles.of(sheet)),
      afterClasses: [sheets.extends, setup.appended.get(entry) ?? []].flat().map((sheet) => styles.of(sheet)),
    };
    const { beforeTokens, beforeClasses, afterClasses } = this.#global;
    this.globalStyles = [...beforeTokens, ...beforeClasses, ...afterClasses];
    const dependencies = this.globalStyles.map(({ symbol }): Dependency => ({ how: "apply", symbol, prefixes: [] }));
    this.#always = [{ loads: [], dependencies, tokens: [] }, safelistUsage(stages, this.#trace)];

    const linked = [...this.#files.values()];
    const placing = linked.filter(placesSketches);
    const placesAll = placing.some((it) =>
      it.placeholders.some(({ kind, pageOnly }) => kind === "sketch" && !pageOnly),
    );
    const placed = placesAll || !placing.length ? [] : this.usedBy(placing, true).templates;
    this.#tally = previous ? previous.#tally : new UsageTally();
    const usages = [this.#tally.update(this.contributions.map(({ usage }) => usage)), ...placed];
    if (released) usages.push(released.pooled);
    this.shared = this.usedBy(usages, placesAll);
    const withLocals = linked.filter((_, index) => this.contributions[index]?.localCount);
    this.#findUsed = once(() => (withLocals.length ? this.usedBy([...usages, ...withLocals], placesAll) : this.shared));
    this.#printed = previous ? previous.#printed : [];
    if (previous && this.#isAlike(previous)) {
      this.#items = previous.#items;
      this.#stylesheet = previous.#stylesheet;
    }
  }

  #isAlike(other: Bundle): boolean {
    const sureOf = ({ shared }: Bundle): UsedStyles => shared.sure ?? shared;
    const sharesAlike = isSameUse(other.shared, this.shared) && isSameUse(sureOf(other), sureOf(this));
    return sharesAlike && isSameList(other.#runs, this.#runs);
  }

  /** All that the sources use, but for the locals of released ones. A build does not ask for it. */
  get used(): AllUsed {
    return this.#findUsed();
  }

  /** The styles that some markup uses, with the global CSS and the safelist. */
  usedBy(usages: readonly Usage[], placesSketches: boolean): AllUsed {
    return findAllUsed([...this.#always, ...usages], placesSketches, this.stages);
  }

  /** The rules of these styles, with the tokens and the global CSS, in the order of the stylesheet. */
  itemsOf(used: UsedStyles): Item[] {
    return used === this.shared && !this.#runs.length ? this.#ownItems() : this.#assemble(used, []);
  }

  #ownItems(): Item[] {
    this.#items ??= this.#assemble(this.shared, this.#runs);
    return this.#items;
  }

  #assemble(used: UsedStyles, runs: readonly LocalRun[]): Item[] {
    const { config, tokensOnDemand, themeRules } = this.stages.setup;
    const options = { cascade: config.value.cascade ?? "specificity", tokensOnDemand, themeRules };
    const emitted = separateKeyframes(withoutClassless(used, this.stages.styles), this.globalStyles);
    const assembled = assemble(emitted, runs, this.#global, options);
    const { mark } = this.stages.naming;
    return mark ? isolate(assembled, mark, used.tokens) : assembled;
  }

  /** The CSS for these styles, or else for all, with each `url()` relative to the `output` file. */
  print(output: string, used?: UsedStyles): Printed {
    return this.#print(output, () => (used ? this.itemsOf(used) : this.#ownItems()));
  }

  #print(output: string, items: () => Item[], extras?: PrintExtras): Printed {
    const { setup, printing, styles } = this.stages;
    if (styles.budget.overrun) return { css: "", runs: [], problems: [] };
    return printCss(items(), urlsFrom(output, this.entry, setup), printing, extras);
  }

  stylesheet(): Printed {
    if (!this.#stylesheet) {
      const path = stylesheetPath(this.entry);
      // The CSS is all ASCII, but without this a UTF-16 page would read it as UTF-16.
      const lead = this.stages.printing.readable ? `${CHARSET}\n` : CHARSET;
      const printed = this.#print(path, () => this.#ownItems(), { earlier: this.#printed, lead });
      const { sure } = this.shared;
      if (sure && printed.problems.length)
        printed.problems = this.#print(path, () => this.#assemble(sure, this.#runs)).problems;
      this.#printed = printed.runs;
      this.#stylesheet = printed;
    }
    return this.#stylesheet;
  }

  /** Whether filling a file's placeholders stays within the limit. One copy of the stylesheet always does. */
  hasRoomFor(linked: Linked): boolean {
    const copies = linked.placeholders.filter(({ kind }) => kind === "style").length - 1;
    const markup = placesSketches(linked) ? this.shared.templates.reduce((sum, { size }) => sum + size, 0) : 0;
    return markup + (copies > 0 ? copies * this.stylesheet().css.length : 0) <= LIMITS.insertedLength;
  }

  /** The files that the CSS refers to, each with the first place that names it. */
  assets(): Map<string, Place> {
    const assets = new Map<string, Place>();
    const collect = (property: Property): void => {
      rebaseUrls(property.value, property.path, (path) => {
        const other = assets.get(path);
        if (!other || comparePlaces(property, other) < 0) assets.set(path, property);
        return path;
      });
    };
    const { loads, styles } = withoutClassless(this.shared, this.stages.styles);
    for (const load of loads) {
      if (classItemsOf(load).facts.mayHoldUrl) for (const { properties } of load.rules) properties.forEach(collect);
    }
    for (const { topLevel } of styles) for (const part of topLevel) propertiesOf(part).forEach(collect);
    return assets;
  }

  *problems(): Generator<Problem> {
    // A load as written may be mere data, so only `check` reports the faults of its style.
    const { loads, styles, templates } = this.shared.sure ?? this.shared;
    const { overrun } = this.stages.styles.budget;
    if (overrun) return yield overrun;
    yield* this.#trace.problems;
    for (const [file, linked] of this.#files) {
      if (linked.trace.problems.length) yield* linked.trace.problems;
      if (linked.placeholders.length && !this.hasRoomFor(linked)) {
        const at = { path: file.path, start: 0, end: 0, ...linked.edits.find(({ placeholder }) => placeholder) };
        yield limitExceeded(at, "What this file's placeholders add", LIMITS.insertedLength);
      }
      if (this.stages.setup.options.cssOnly) yield* rewritingNeeded(file, linked);
    }
    for (const { trace } of [...loads, ...styles, ...templates]) if (trace.problems.length) yield* trace.problems;
    yield* findCollisions([classNamesOf(this.shared.loads), ...this.contributions.map(({ names }) => names)]);
    yield* this.#unplacedSketches();
    yield* this.stylesheet().problems;
  }

  #unplacedSketches(): Problem[] {
    if (!this.shared.sketches.length) return [];
    const files = [...this.#files];
    const placing = files.filter(([, linked]) => placesSketches(linked));
    if (!placing.length) return this.shared.sketches.map(({ at, name }) => unplacedSketch(at, name, undefined));
    // A fragment's placeholder may end up in any page.
    if (placing.some(([file]) => !file.scan.document)) return [];
    const missedBy = (path: string, usages: Usage[]): Problem[] => {
      const [sketch] = this.usedBy(usages, false).sketches;
      return sketch ? [unplacedSketch(sketch.at, sketch.name, path)] : [];
    };
    return [
      ...files.flatMap(([{ path, scan }, it]) => (scan.document && !placesSketches(it) ? missedBy(path, [it]) : [])),
      ...this.#released.flatMap(({ path, isDocument, usage }) => (isDocument ? missedBy(path, [usage]) : [])),
    ];
  }
}

export function placesSketches({ placeholders }: Linked): boolean {
  return placeholders.some(({ kind }) => kind === "sketch");
}
