import type { Place, Problem } from "../../diagnostics/problem.ts";
import type { UsedStyles } from "../../emit/used-styles.ts";
import type { Load } from "../../link/loads.ts";
import type { Bundle } from "../../project/bundle.ts";
import type { Project } from "../../project/project.ts";
import type { Entry } from "../../setup/entries.ts";
import { Budget } from "../../style/budget.ts";
import { SHEET_ROOT } from "../../style/context.ts";
import { escapeIdentifier } from "../../style/css-text.ts";
import { flatten } from "../../style/flatten.ts";
import { readSheet } from "../../style/imports.ts";
import { atRuleName, type Definition, propertiesOf, type Rule } from "../../style/nodes.ts";
import { BUILT_IN } from "../../symbols/table.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { BROWSER_CSS } from "./browser-sheet.ts";
import { compiledText } from "./compiled-text.ts";
import type { MappedText } from "./mapped-text.ts";
import { Sheet } from "./sheet.ts";

export interface ReadSheet {
  sheet: Sheet;
  /** Its flat rules and definitions. */
  parts: (Rule | Definition)[];
  /** What it imports that could not be read, or itself if it has a syntax error. */
  unseen: string[];
}

/** Reads the stylesheets of a project's pages, each once. It holds until the project is edited. */
export class Sheets {
  readonly browser: Sheet;
  readonly #project: Project;
  readonly #ours = new Map<Entry, Sheet>();
  readonly #linked = new Map<string, ReadSheet>();
  #count = 0;

  constructor(project: Project) {
    this.#project = project;
    const { parts } = this.#read("", BROWSER_CSS, () => BUILT_IN, undefined);
    this.browser = new Sheet(
      "browser",
      "browser",
      parts.map((part) => ({ part })),
    );
  }

  /** Alchira's stylesheet. */
  ours(entry: Entry): Sheet {
    const bundle = this.#project.bundle(entry);
    const sheet = this.#ours.get(entry) ?? this.#assembled(bundle, bundle.used);
    this.#ours.set(entry, sheet);
    return sheet;
  }

  /** What `<!-- style: page -->` puts in a file. */
  oursFor(file: SourceFile): Sheet {
    const bundle = this.#project.bundle(this.#project.entryFor(file.path));
    return this.#assembled(bundle, bundle.usedBy([this.#project.stages.linker.file(file)], true));
  }

  /** Alchira's stylesheet as it would be with these loads, such as those of a sketch that no page inserts. */
  oursWith(entry: Entry, loads: readonly Load[]): Sheet {
    const bundle = this.#project.bundle(entry);
    const { used } = bundle;
    if (loads.every((load) => used.loads.has(load))) return this.ours(entry);
    const usage = { loads: [...used.loads, ...loads], dependencies: [], tokens: [...used.tokens] };
    return this.#assembled(bundle, bundle.usedBy([usage], false));
  }

  /** A `.css` file among the sources. */
  linked(path: string, media?: string): ReadSheet | undefined {
    if (!/\.css$/i.test(path) || this.#project.textOf(path) === undefined) return undefined;
    const key = `${path}\n${media ?? ""}`;
    if (!this.#linked.has(key)) {
      const source = compiledText(this.#project, path);
      this.#linked.set(
        key,
        this.#read(path, source.text, (offset) => source.placeAt(offset), media),
      );
    }
    return this.#linked.get(key);
  }

  /** The content of a `<style>` element, which starts at an offset of a compiled source. */
  block(path: string, source: MappedText, start: number, media?: string): ReadSheet {
    const [css = ""] = source.text.slice(start).split(/<\/style[\s/>]/i, 1);
    return this.#read(path, css, (offset) => source.placeAt(start + offset), media);
  }

  #assembled(bundle: Bundle, used: UsedStyles): Sheet {
    // A load's default rules, such as the `content` of `before:`, name it only by its selector.
    const loads = new Map([...used.loads].map((load) => [`.${escapeIdentifier(load.className)}`, load]));
    const items = bundle.itemsOf(used).map((item) => ({ load: loads.get(item.self ?? ""), ...item }));
    return new Sheet(`${this.#count++}`, "alchira", items);
  }

  #read(
    path: string,
    css: string,
    placeAt: (offset: number) => Place | undefined,
    media: string | undefined,
  ): ReadSheet {
    const project = this.#project;
    const imported = new Map<string, MappedText>();
    const unseen: string[] = [];
    const read = (file: string): string | undefined => {
      if (file === path) return css;
      if (!imported.has(file) && project.textOf(file) !== undefined) imported.set(file, compiledText(project, file));
      return imported.get(file)?.text;
    };
    const report = ({ severity, at }: Problem): unknown =>
      severity === "error" && unseen.push(`some of the CSS in ${at.path}`);
    const nodes = readSheet(path, {
      read,
      spell: project.setup.spell,
      standsAlone: () => false,
      lenient: true,
      report,
    });
    const root = media ? { ...SHEET_ROOT, conditions: [{ text: `@media ${media}`, at: BUILT_IN }] } : SHEET_ROOT;
    const environment = {
      hashrules: project.setup.hashrules,
      budget: new Budget(),
      rulesOf: () => [],
      report: () => {},
    };
    const parts = flatten(nodes, root, BUILT_IN, environment).filter((part) => part.kind !== "dependency");
    for (const part of parts) {
      if (part.kind === "definition" && atRuleName(part.node.head) === "import") unseen.push(part.node.head);
      // So far their offsets are into the compiled text.
      for (const it of propertiesOf(part))
        Object.assign(it, it.path === path ? placeAt(it.start) : imported.get(it.path)?.placeAt(it.start));
    }
    const sheet = new Sheet(
      `${this.#count++}`,
      "page",
      parts.map((part) => ({ part })),
    );
    return { sheet, parts, unseen: [...new Set(unseen)] };
  }
}
