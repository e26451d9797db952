import { basename, dirname } from "node:path";
import { descriptionOf } from "../../analysis/index/describe.ts";
import { compareText } from "../../diagnostics/diagnostic.ts";
import { hash } from "../../link/names.ts";
import type { Project } from "../../project/project.ts";
import { Trace } from "../../symbols/trace.ts";
import type { StyleSymbol } from "../../symbols/types.ts";
import { conditionsOf } from "./conditions.ts";
import { type Catalogue, type Group, hrefOf, type Item } from "./protocol.ts";
import { addressOfSubject, nameOf, type Subject, sketchesIn } from "./subjects.ts";

/** The sidebar's list. It has only names and descriptions: a symbol is not compiled until it is opened. */
export function catalogueOf(project: Project): Catalogue {
  const { table } = project.stages;
  const subjects = (symbols: StyleSymbol[]): Subject[] => symbols.map((symbol) => ({ kind: "symbol", symbol }));
  const files = [...project.files.values()];
  const locals = files.flatMap((file) => [...file.locals.values()].filter((it) => it.declaration.kind === "local"));
  const classes = table.librarySymbols().filter(({ parts }) => !parts.some(({ kind }) => kind === "definition"));
  const components = table.components().filter((symbol) => table.find(symbol.name, {}, new Trace()) === symbol);
  const shared = sharedFolder(files.map(({ path }) => path));

  const section = (title: string, members: Subject[], groupOf: (item: Item) => string) => {
    const items = members.map((subject) => itemFor(subject, project));
    return { title, groups: grouped(items, groupOf) };
  };
  const groupIn = (name: string): string => /^[^$]+(?=\$)/.exec(name)?.[0] ?? "";
  const sections = [
    section("Global", subjects(table.globals()), ({ name }) => groupIn(name) || "Ungrouped"),
    section("Local", [...subjects(locals), ...files.flatMap(sketchesIn)], ({ path }) => path.slice(shared.length)),
    section("Libraries", subjects(classes), ({ name, path }) => groupIn(name) || basename(path)),
    section("Built-in components", subjects(components), ({ path }) => basename(dirname(path))),
  ];
  return {
    title: basename(project.root),
    sections: sections.filter(({ groups }) => groups.length),
    ...conditionsOf(project.stages),
  };
}

/** The folder that all these paths start with, and which would only lengthen a heading. */
function sharedFolder(paths: readonly string[]): string {
  const above = (path: string): string => path.replace(/[^/]*\/?$/, "");
  let folder = above(paths[0] ?? "");
  for (const path of paths) while (!path.startsWith(folder)) folder = above(folder);
  return folder;
}

function itemFor(subject: Subject, project: Project): Item {
  const href = hrefOf(addressOfSubject(subject));
  const named = { id: hash(href) + hash(`${href}#`), href, name: nameOf(subject) };
  if (subject.kind === "sketch") {
    return { ...named, path: subject.file.path, description: subject.sketch.description, hasSketch: true };
  }
  const { symbol } = subject;
  const { path } = symbol.at;
  const hasSketch = "declaration" in symbol && symbol.declaration.template !== undefined;
  return { ...named, path, description: descriptionOf(symbol, project.textOf(path) ?? ""), hasSketch };
}

function grouped(items: Item[], groupOf: (item: Item) => string): Group[] {
  // A fixed locale, so that an export is the same on every machine.
  const { compare } = new Intl.Collator("en", { numeric: true });
  const groups = new Map<string, Item[]>();
  for (const item of items.sort((a, b) => compare(a.name, b.name) || compareText(a.href, b.href))) {
    const title = groupOf(item);
    groups.get(title)?.push(item) ?? groups.set(title, [item]);
  }
  return [...groups].map(([title, members]) => ({ title, items: members })).sort((a, b) => compare(a.title, b.title));
}
