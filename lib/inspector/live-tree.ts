import { align } from "../analysis/diff/align.ts";
import { compiledText } from "../analysis/page/compiled-text.ts";
import { createElement, type PageElement, setClasses } from "../analysis/page/element.ts";
import { MappedText } from "../analysis/page/mapped-text.ts";
import { Matcher } from "../analysis/page/matcher.ts";
import { sheetsOf } from "../analysis/page/page-sheets.ts";
import type { Pages, Tree } from "../analysis/page/pages.ts";
import type { Sheet } from "../analysis/page/sheet.ts";
import { projectPath } from "../files/paths.ts";
import type { LiveNode } from "./protocol.ts";

/** The module that Vite serves the stylesheet as, by its URL or its id. */
const VITE_STYLESHEET = /virtual:alchira\.css|\/\.alchira\/alchira\.css/;

/** The open page as a tree. What the page's source wrote leads back to it, and what scripts made does not. */
export function liveTree(pages: Pages, nodes: readonly LiveNode[], path: string | undefined): Tree {
  const elements: PageElement[] = [];
  for (const { name, parent, attributes, text } of nodes) {
    const element = Object.assign(createElement(name, elements[parent] ?? null), { text });
    for (const [key, value] of attributes) element.attributes.set(key.toLowerCase(), value);
    setClasses(element, element.attributes.get("class")?.split(/[ \t\n\f\r]+/) ?? []);
    elements.push(element);
  }
  const source = path === undefined ? undefined : compiledText(pages.project, path);
  const written = path === undefined ? [] : pages.tree(path, source).elements;
  const origins = pairByPosition(written[0], elements[0]);
  for (const [element, { at, loads, styleAt }] of origins) {
    const present = loads.filter(({ load }) => element.classes.includes(load.className));
    Object.assign(element, { at, styleAt, loads: present.map((it) => ({ ...it, conditional: false })) });
  }

  const { project } = pages;
  const ours = pages.sheets.ours(project.entryFor(path));
  const sheets: Sheet[] = [];
  const unseen: string[] = [];
  let hasOurs = false;
  for (const element of elements.filter(({ name }) => name === "style" || name === "link")) {
    const { name, attributes, text } = element;
    const origin = origins.get(element);
    const id = attributes.get("data-vite-dev-id") ?? "";
    const isLink = name === "link" && /\bstylesheet\b/i.test(attributes.get("rel") ?? "");
    if (name === "link" && !isLink) continue;
    if (VITE_STYLESHEET.test(id || (attributes.get("href") ?? ""))) {
      if (!hasOurs) sheets.push(ours);
      hasOurs = true;
    } else if (isLink || origin) {
      // A link is read from its live attributes, as a script may have changed or made it.
      const read = origin && !isLink ? origin : { ...element, compiled: { start: 0, end: 0 } };
      const found = sheetsOf(
        { path: path ?? "", source: source ?? new MappedText(), elements: [read] },
        project,
        pages.sheets,
      );
      sheets.push(...found.sheets);
      unseen.push(...found.unseen);
      hasOurs ||= found.hasOurs;
    } else {
      // CSS that Vite made from another language, or whose names it changed, has no lines that we know.
      const own = /(?<!\.module)\.css$/.test(id) ? pages.sheets.linked(projectPath(project.root, id)) : undefined;
      const made = Object.assign(new MappedText(), { text });
      const found = own && !own.unseen.length ? own : pages.sheets.block("", made, 0, attributes.get("media"));
      sheets.push(found.sheet);
      unseen.push(...found.unseen);
    }
  }
  return {
    path: path ?? "",
    elements,
    sheets: [pages.sheets.browser, ...(hasOurs ? [] : [ours]), ...sheets],
    isPage: true,
    isComplete: true,
    unseen: [...new Set(unseen)],
    hasUnreadCss: unseen.length > 0,
    matcher: new Matcher({ ...pages.states, surroundings: false, structure: false }),
    scriptClasses: pages.states.classes,
  };
}

const textOf = ({ text }: PageElement): string => text.trim().replace(/\s+/g, " ").slice(0, 40);
const nameOf = ({ name, attributes }: PageElement): string =>
  [name, attributes.get("id"), attributes.has("data-vite-dev-id"), name === "link" && attributes.get("rel")].join();

/** For each live element, the one that the source wrote in its place. */
function pairByPosition(
  written: PageElement | undefined,
  live: PageElement | undefined,
): Map<PageElement, PageElement> {
  const origins = new Map(written && live && written.name === live.name ? [[live, written]] : []);
  // A map's iterator also visits what is added on the way.
  for (const [element, origin] of origins) {
    const pairs = align(origin.children, element.children, [
      (it) => `${nameOf(it)} ${it.classes} ${textOf(it)}`,
      (it) => `${nameOf(it)} ${it.classes}`,
      nameOf,
    ]);
    for (const [from, to] of pairs) if (from && to && mayBecome(from, to)) origins.set(to, from);
  }
  return origins;
}

/** Scripts change classes and text, but seldom all of both. A `<style>` with other text is another one. */
function mayBecome(from: PageElement, to: PageElement): boolean {
  const isSameText = textOf(from) === textOf(to);
  if (from.name === "style") return isSameText;
  return isSameText || !from.classes.length || from.classes.some((it) => to.classes.includes(it));
}
