// Takes the stylesheets that bring Tailwind in apart, into what each file of the setup folder gets.
import { posix } from "node:path";
import type { AtRule, ChildNode, Container, Root } from "postcss";
import { escapeIdentifier } from "../../style/css-text.ts";
import { rebaseUrls, relativeUrl } from "../../style/urls.ts";
import type { Draft } from "../draft.ts";
import { type Names, partsOf } from "../names.ts";
import { convertDirectives, followSelectors } from "./directives.ts";
import { parse } from "./parse.ts";
import { classesIn } from "./selectors.ts";
import { importedBy, isDefinition } from "./stylesheets.ts";

/** Each is CSS whose URLs lead from the place that it goes to. */
export interface Moved {
  elements: string;
  extends: string;
  components: string;
  utilities: string;
}

type Pile = keyof Moved | "base";

/** Rewrites relative URLs that lead from one file, so that they lead from another. Returns the values with an alias. */
export function moveUrls(css: Container, from: string, to: string): string[] {
  const aliased: string[] = [];
  css.walkDecls((it) => {
    if (/url\(["']?[@~]/.test(it.value)) aliased.push(it.value);
    else it.value = rebaseUrls(it.value, from, (path) => relativeUrl(to, path));
  });
  return aliased;
}

/** `urlBase` is the file that every URL leads from, where that is not the one that it is written in. */
export function moveStylesheets(draft: Draft, names: Names, setupFolder: string, urlBase: string | undefined): Moved {
  const { sheets, tailwind } = names;
  const piles: Record<Pile, ChildNode[]> = { base: [], elements: [], extends: [], components: [], utilities: [] };
  const seen = new Set<string>();
  // In Tailwind 3, only its order ranks CSS against the utilities. In 4, layers do.
  let rest: Pile = tailwind.major === 3 ? "elements" : "extends";

  function put(pile: Pile, node: ChildNode, from: string): void {
    const isLibrary = pile === "components" || pile === "utilities";
    const to = posix.join(setupFolder, isLibrary ? "libraries/_/_.css" : "_.css");
    const holder = parse("").append(node.clone());
    for (const value of moveUrls(holder, from, to))
      draft.leave(from, 0, `Make the URL in \`${value}\` relative, in the setup folder.`);
    if (!isLibrary) followSelectors(holder, names);
    piles[pile].push(...holder.nodes);
  }

  /** Moves a node out of its sheet, if it is one that Tailwind gives a meaning. */
  function lift(node: AtRule, path: string): boolean {
    if (node.name === "utility" && sheets.ownClasses.has(node.params.replaceAll("\\", ""))) {
      const head = `.${escapeIdentifier(node.params.replaceAll("\\", ""))}`;
      put("utilities", parse(String(node).replace(/^[^{]*/, () => `${head} `)).first as ChildNode, path);
      return true;
    }
    if (tailwind.major === 4 || node.name !== "layer" || !/^(?:base|components|utilities)$/.test(node.params))
      return false;
    for (const child of outdented(node)) {
      const layers = classesOf(child).flatMap((name) => sheets.ownClasses.get(name) ?? []);
      put(
        node.params === "base" ? "base" : (layers[0] ?? (node.params === "components" ? "elements" : "extends")),
        child,
        path,
      );
    }
    return true;
  }

  /** Returns whether anything is left in the file. */
  function visit(path: string, isEntry: boolean): boolean {
    const sheet = sheets.all.get(path) as Root;
    if (seen.has(path)) return sheet.nodes.length > 0;
    seen.add(path);
    sheet.each((node) => {
      if (node.type !== "atrule" || !(isDefinition(node) || sheets.importsTailwind(node, path))) return;
      // It marks the place of the utilities, for the loop below.
      if (/^(?:tailwind |import .tailwindcss\/)utilities/.test(`${node.name} ${node.params}`))
        node.assign({ name: "tailwind", params: "utilities" });
      else if (node.name !== "utility" || !sheets.ownClasses.has(node.params.replaceAll("\\", ""))) node.remove();
    });
    convertDirectives(sheet, names, (offset, message) => draft.leave(path, offset, message));
    if (urlBase) moveUrls(sheet, urlBase, path);
    for (const node of [...sheet.nodes]) {
      const local = sheets.localImport(node, path);
      const isMarker = node.type === "atrule" && node.name === "tailwind";
      if (isMarker) rest = "extends";
      const isGone = isMarker || (node.type === "atrule" && lift(node, path)) || (local && !visit(local, false));
      if (isGone) node.remove();
      else if (local && node.type === "atrule") {
        const url = relativeUrl(isEntry ? `${setupFolder}/_.css` : path, local);
        if (isEntry || !importedBy(node)?.endsWith(".css") || /^[@~]/.test(importedBy(node) ?? ""))
          node.params = node.params.replace(/^url\([^)]*\)|^(["']).*?\1/, () => JSON.stringify(url));
      }
      if (!isGone && isEntry) put(rest, node, path);
    }
    const isEmpty = isEntry || sheet.nodes.every(({ type }) => type === "comment");
    if (!isEmpty) followSelectors(sheet, names);
    if (isEmpty) draft.remove(path);
    else draft.write(path, String(sheet));
    return !isEmpty;
  }

  for (const entry of sheets.entries) visit(entry, true);
  return {
    elements: print([...piles.base, ...piles.elements]),
    extends: print(piles.extends),
    components: print(appliedFirst(piles.components)),
    utilities: print(appliedFirst(piles.utilities)),
  };
}

function print(nodes: readonly ChildNode[]): string {
  const texts = nodes.map((node) => {
    const isStatement = node.type === "atrule" && !node.nodes;
    return `${/\n\s*\n/.test(node.raws.before ?? "\n\n") ? "\n" : ""}${node}${isStatement ? ";" : ""}\n`;
  });
  return texts.join("").trim();
}

/** The children of a block, as they would be written outside it. */
function outdented({ nodes = [] }: AtRule): ChildNode[] {
  return nodes.flatMap((node) => {
    const indent = /[ \t]*$/.exec(node.raws.before ?? "")?.[0] ?? "";
    const text = `${node.raws.before ?? ""}${node}`;
    return parse(text.replaceAll(`\n${indent}`, "\n")).nodes;
  });
}

function classesOf(node: ChildNode): string[] {
  if (node.type === "rule") return classesIn(node.selector);
  return node.type === "atrule" ? (node.nodes ?? []).flatMap(classesOf) : [];
}

/** Keeps the order, but for a class that is applied further up: a class can apply only those above it. */
function appliedFirst(nodes: readonly ChildNode[]): ChildNode[] {
  const [entered, ordered] = [new Set<ChildNode>(), [] as ChildNode[]];
  const classes = new Map(nodes.map((node) => [node, classesOf(node)]));
  function add(node: ChildNode): void {
    if (entered.has(node)) return;
    entered.add(node);
    (node as Container).walkAtRules?.("--apply", ({ params }) => {
      const applied = params.split(" ").map((name) => partsOf(name).utility);
      for (const [other, own] of classes) if (own.some((name) => applied.includes(name))) add(other);
    });
    ordered.push(node);
  }
  nodes.forEach(add);
  return ordered;
}
