import { posix } from "node:path";
import { invalidData, unknownField } from "../../diagnostics/catalogue/compose.ts";
import { compareText } from "../../diagnostics/diagnostic.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { nearest } from "../../diagnostics/suggest.ts";
import { type Collection, collectionOf } from "../../setup/collections.ts";
import { parseJsonc } from "../../setup/jsonc.ts";
import type { Setup } from "../../setup/setup.ts";
import type { Trace } from "../../symbols/trace.ts";
import type { SourceFile } from "../../symbols/types.ts";
import type { Prop } from "../parse/props.ts";
import { pagePathOf, siteRootOf, urlOf } from "../urls.ts";
import { type FrontMatter, readFrontMatter } from "./front-matter.ts";
import { jsonValue } from "./json.ts";
import { headingsOf, OUTLINE, outlineOf, wantsOutline } from "./outline.ts";
import { dateIn, type Fields, isTruthy, numberIn, plainText, type Value } from "./value.ts";
import { readYaml } from "./yaml.ts";

/** The entries of all collections and the texts of the data files, by path. Whoever changes them calls `forget`. */
export interface SiteFiles {
  entries: ReadonlyMap<string, SourceFile>;
  data: ReadonlyMap<string, string>;
}

interface Read {
  value: Value | undefined;
  problems: Problem[];
}

/** The name under which a `Trace` records that a field of `al` was read. No global can have it. */
export const traced = (name: string): string => `al.${name}`;

/** `alchira/data/team.json` is `al.team`. */
export const dataName = (path: string): string => posix.parse(path).name.normalize();

/** The data files and collections: all of `al` that is the same for every page. Each is read when it is first used. */
export class Site {
  readonly #setup: Setup;
  readonly #files: SiteFiles;
  readonly #frontMatter = new WeakMap<SourceFile, FrontMatter>();
  /** A collection's list also depends on its layout's props. */
  readonly #known = new Map<string, Read & { props?: readonly Prop[] | undefined }>();

  constructor(setup: Setup, files: SiteFiles) {
    this.#files = files;
    this.#setup = setup;
  }

  forget(name: string): void {
    this.#known.delete(name);
  }

  names(): string[] {
    const [{ collections }, { data }] = [this.#setup, this.#files];
    return [...new Set([...collections.map(({ name }) => name), ...[...data.keys()].map(dataName)])].sort();
  }

  frontMatterOf(entry: SourceFile): FrontMatter {
    const frontMatter = this.#frontMatter.get(entry) ?? readFrontMatter(entry);
    this.#frontMatter.set(entry, frontMatter);
    return frontMatter;
  }

  /** Whether an edit to an entry's body changes its collection's list, which holds the outlines if the layout asks. */
  changesOutline(name: string, before: SourceFile, after: SourceFile): boolean {
    return (
      wantsOutline(this.#known.get(name)?.props) &&
      JSON.stringify(headingsOf(before)) !== JSON.stringify(headingsOf(after))
    );
  }

  isLeftOut(entry: SourceFile): boolean {
    return !this.#setup.options.drafts && isTruthy(this.frontMatterOf(entry).data.fields.get("draft"));
  }

  /** `al.name`, or undefined if there is none. A fault in it goes into the trace. */
  read(name: string, trace: Trace, propsOf: (collection: Collection) => readonly Prop[] | undefined): Read | undefined {
    trace.read(traced(name));
    const collection = this.#setup.collections.find((it) => it.name === name);
    const props = collection && propsOf(collection);
    const known = this.#known.get(name);
    if (known && known.props === props) return known;
    const [path, ...others] = [...this.#files.data.keys()].filter((it) => dataName(it) === name).sort();
    const read = collection ? this.#list(collection, props ?? []) : path === undefined ? undefined : this.#data(path);
    if (!read) return undefined;
    for (const other of collection && path ? [path, ...others] : others) {
      const rival = collection ? "a collection" : path;
      read.problems.push(
        invalidData({ path: other, start: 0, end: 0 }, `${rival} is \`al.${name}\` too`, "rename one"),
      );
    }
    this.#known.set(name, { ...read, props });
    return read;
  }

  #data(path: string): Read {
    const problems: Problem[] = [];
    const report = (problem: Problem): number => problems.push(problem);
    const text = this.#files.data.get(path) ?? "";
    // A failed export would otherwise publish a site with nothing in its lists.
    if (!text.trim())
      report(invalidData({ path, start: 0, end: 0 }, "the file is empty", "write [] for an empty list"));
    const tree = /\.jsonc?$/i.test(path) ? (parseJsonc(path, text, report) ?? "none") : undefined;
    const start = Number(text.startsWith("\uFEFF"));
    const value = !tree
      ? readYaml(path, text.slice(start), start, report)
      : tree === "none"
        ? undefined
        : jsonValue(path, text, tree, report);
    return { value: problems.length ? { kind: "sample", text: "", at: { path, start: 0, end: 0 } } : value, problems };
  }

  #list(collection: Collection, props: readonly Prop[]): Read {
    const entries = [...this.#files.entries.values()]
      .filter((entry) => collectionOf(this.#setup, entry.path) === collection && !this.isLeftOut(entry))
      .sort((a, b) => compareText(a.path, b.path));
    const items = entries.map((entry): Fields => {
      const { data } = this.frontMatterOf(entry);
      const fields = new Map(data.fields);
      if (wantsOutline(props) && !fields.has(OUTLINE)) fields.set(OUTLINE, outlineOf(entry));
      for (const { name, fallback } of props) fields.set(name, fields.get(name) ?? fallback);
      const url = urlOf(siteRootOf(this.#setup, entry.path), pagePathOf(entry.path));
      fields.set("url", { kind: "text", type: "entry-url", text: url, at: data.at });
      return { ...data, fields: fields.set("draft", fields.get("draft")) };
    });
    const problems: Problem[] = [];
    const sorted = collection.sort ? sortBy(items, collection, problems) : items;
    return { value: { kind: "list", items: sorted, at: collection.placeOf("source") }, problems };
  }
}

/** Entries without the field come last, in either direction. Ties keep their order. */
function sortBy(items: Fields[], { name, sort = "", placeOf }: Collection, problems: Problem[]): Fields[] {
  const field = sort.replace(/^[-+]/, "").normalize();
  const direction = sort.startsWith("-") ? -1 : 1;
  if (items.length && !items.some(({ fields }) => fields.has(field))) {
    const known = [...new Set(items.flatMap(({ fields }) => [...fields.keys()]))];
    problems.push(unknownField(placeOf("sort"), traced(name), field, known, nearest(field, known)));
  }
  const keyed = items.map((item) => {
    const value = item.fields.get(field);
    return { item, number: dateIn(value)?.getTime() ?? numberIn(value), text: plainText(value) };
  });
  const isNumeric = keyed.every(({ number, text }) => number !== undefined || text === undefined);
  // One fixed language, as the order must not depend on the machine's.
  const collator = isNumeric ? undefined : new Intl.Collator("en", { numeric: true });
  keyed.sort((a, b) => {
    if (a.text === undefined || b.text === undefined)
      return Number(a.text === undefined) - Number(b.text === undefined);
    return direction * (collator ? collator.compare(a.text, b.text) : (a.number ?? 0) - (b.number ?? 0));
  });
  return keyed.map(({ item }) => item);
}
