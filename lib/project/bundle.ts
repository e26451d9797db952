import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { unplacedSketch } from "../diagnostics/catalogue/symbols.ts";
import type { Place, Problem } from "../diagnostics/problem.ts";
import { classItemsOf } from "../emit/class-items.ts";
import { isolate } from "../emit/library/isolate.ts";
import { type Item, type Printed, printCss } from "../emit/printer.ts";
import type { Section } from "../emit/sections.ts";
import { separateKeyframes } from "../emit/shared-names/keyframes.ts";
import { assemble, type GlobalStyles } from "../emit/stylesheet.ts";
import { isSameUse, type UsedStyles } from "../emit/used-styles.ts";
import { type AllUsed, findAllUsed, withoutClassless } from "../emit/written-styles.ts";
import { LIMITS } from "../limits.ts";
import { findCollisions } from "../link/collisions.ts";
import { rewritingNeeded } from "../link/css-only.ts";
import type { Linked, Usage } from "../link/linked.ts";
import { UsageTally } from "../link/usage-tally.ts";
import { type Entry, stylesheetPath } from "../setup/entries.ts";
import { type Property, propertiesOf } from "../style/nodes.ts";
import { rebaseUrls } from "../style/urls.ts";
import { comparePlaces } from "../symbols/order.ts";
import { Trace } from "../symbols/trace.ts";
import type { Dependency, SourceFile, Style } from "../symbols/types.ts";
import { FinishedSources } from "./finished-sources.ts";
import { safelistUsage } from "./safelist.ts";
import { type Stages, urlsFrom } from "./stages.ts";

const CHARSET = '@charset "UTF-8";';

/** The styles that one entry's sources use between them, and their stylesheet. Any edit makes a new bundle. */
export class Bundle {
  readonly entry: Entry;
  readonly stages: Stages;
  readonly used: AllUsed;
  readonly finished: FinishedSources;
  readonly globalStyles: Style[];
  readonly #files: ReadonlyMap<SourceFile, Linked>;
  readonly #global: GlobalStyles;
  readonly #always: Usage[];
  readonly #tally: UsageTally;
  readonly #trace = new Trace();
  #items: Item[] | undefined;
  #stylesheet: Printed | undefined;
  /** Those of the stylesheet that was printed last, by this bundle or one before it. */
  #sections: readonly Section[];

  /** An edit seldom changes which styles are used, and then the stylesheet of the `previous` bundle is reused. */
  constructor(
    entry: Entry,
    files: readonly SourceFile[],
    stages: Stages,
    previous?: Bundle,
    finished = new FinishedSources(),
  ) {
    const { setup, styles, linker } = stages;
    const { sheets } = setup;
    this.entry = entry;
    this.stages = stages;
    this.finished = finished;
    this.#files = new Map(files.map((file) => [file, linker.file(file)]));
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
    this.used = this.usedBy([this.#tally.update(linked), finished.usage(), ...placed], placesAll);
    this.#sections = previous ? previous.#sections : [];
    const sureOf = ({ used }: Bundle): UsedStyles => used.sure ?? used;
    if (previous && isSameUse(previous.used, this.used) && isSameUse(sureOf(previous), sureOf(this))) {
      this.#items = previous.#items;
      this.#stylesheet = previous.#stylesheet;
    }
  }

  /** The styles that some markup uses, with the global CSS and the safelist. */
  usedBy(usages: readonly Usage[], placesSketches: boolean): AllUsed {
    return findAllUsed([...this.#always, ...usages], placesSketches, this.stages);
  }

  /** The rules of these styles, with the tokens and the global CSS, in the order of the stylesheet. */
  itemsOf(used: UsedStyles): Item[] {
    const { config, tokensOnDemand, themeRules } = this.stages.setup;
    const options = { cascade: config.value.cascade ?? "specificity", tokensOnDemand, themeRules };
    if (used === this.used && this.#items) return this.#items;
    const emitted = separateKeyframes(withoutClassless(used, this.stages.styles), this.globalStyles);
    const assembled = assemble(emitted, this.#global, options);
    const { mark } = this.stages.naming;
    const items = mark ? isolate(assembled, mark, used.tokens) : assembled;
    if (used === this.used) this.#items = items;
    return items;
  }

  /** The CSS for these styles, with each `url()` relative to the `output` file. */
  print(used: UsedStyles, output: string, earlier?: readonly Section[]): Printed {
    const { setup, printing, styles } = this.stages;
    if (styles.budget.overrun) return { css: "", start: 0, sections: [], problems: [] };
    return printCss(this.itemsOf(used), urlsFrom(output, this.entry, setup), printing, earlier);
  }

  stylesheet(): Printed {
    if (!this.#stylesheet) {
      const { css, sections, problems } = this.print(this.used, stylesheetPath(this.entry), this.#sections);
      this.#sections = sections;
      const { sure } = this.used;
      // The CSS is all ASCII, but without this a UTF-16 page would read it as UTF-16.
      const lead = css && (this.stages.printing.readable ? `${CHARSET}\n` : CHARSET);
      this.#stylesheet = {
        css: lead + css,
        start: lead.length,
        sections,
        problems: sure && problems.length ? this.print(sure, stylesheetPath(this.entry)).problems : problems,
      };
    }
    return this.#stylesheet;
  }

  /** Whether filling a file's placeholders stays within the limit. One copy of the stylesheet always does. */
  hasRoomFor(linked: Linked): boolean {
    const copies = linked.placeholders.filter(({ kind }) => kind === "style").length - 1;
    const markup = placesSketches(linked) ? this.used.templates.reduce((sum, { size }) => sum + size, 0) : 0;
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
    const { loads, styles } = withoutClassless(this.used, this.stages.styles);
    for (const load of loads) {
      if (classItemsOf(load).facts.mayHoldUrl) for (const { properties } of load.rules) properties.forEach(collect);
    }
    for (const { topLevel } of styles) for (const part of topLevel) propertiesOf(part).forEach(collect);
    return assets;
  }

  *problems(): Generator<Problem> {
    // A load as written may be mere data, so only `check` reports the faults of its style.
    const { loads, styles, templates } = this.used.sure ?? this.used;
    const { overrun } = this.stages.styles.budget;
    if (overrun) return yield overrun;
    yield* this.#trace.problems;
    for (const [file, linked] of this.#files) {
      yield* linked.trace.problems;
      if (linked.placeholders.length && !this.hasRoomFor(linked)) {
        const at = { path: file.path, start: 0, end: 0, ...linked.edits.find(({ placeholder }) => placeholder) };
        yield limitExceeded(at, "What this file's placeholders add", LIMITS.insertedLength);
      }
      if (this.stages.setup.options.cssOnly) yield* rewritingNeeded(file, linked);
    }
    for (const { trace } of [...loads, ...styles, ...templates]) if (trace.problems.length) yield* trace.problems;
    yield* findCollisions(this.used.loads, this.#files.keys());
    yield* this.#unplacedSketches();
    yield* this.stylesheet().problems;
  }

  #unplacedSketches(): Problem[] {
    if (!this.used.sketches.length) return [];
    const files = [...this.#files];
    const placing = files.filter(([, linked]) => placesSketches(linked));
    if (!placing.length) return this.used.sketches.map(({ at, name }) => unplacedSketch(at, name, undefined));
    // A fragment's placeholder may end up in any page.
    if (placing.some(([file]) => !file.scan.document)) return [];
    const missedBy = (path: string, usages: Usage[]): Problem[] => {
      const [sketch] = this.usedBy(usages, false).sketches;
      return sketch ? [unplacedSketch(sketch.at, sketch.name, path)] : [];
    };
    return [
      ...files.flatMap(([{ path, scan }, it]) => (scan.document && !placesSketches(it) ? missedBy(path, [it]) : [])),
      // A finished page's own classes attach nothing, but the global CSS may.
      ...[...this.finished.sources.values()].flatMap(({ path, isDocument }) => (isDocument ? missedBy(path, []) : [])),
    ];
  }
}

export function placesSketches({ placeholders }: Linked): boolean {
  return placeholders.some(({ kind }) => kind === "sketch");
}
