import { compareText } from "../../diagnostics/diagnostic.ts";
import type { Place } from "../../diagnostics/problem.ts";
import { writesItself } from "../../project/composed-pages.ts";
import type { Project } from "../../project/project.ts";
import { scan } from "../../scan/scan.ts";
import type { Tag } from "../../scan/types.ts";
import { readingOf } from "../../setup/entries.ts";
import { loadsByTag, type TagLoad } from "../cascade/tag-loads.ts";
import { compiledText } from "./compiled-text.ts";
import { type PageElement, setClasses } from "./element.ts";
import { htmlElements, isDocument, TEMPLATE_TAG } from "./html-tree.ts";
import type { MappedText } from "./mapped-text.ts";
import { Matcher } from "./matcher.ts";
import { outlineElements } from "./outline-tree.ts";
import { sheetsOf } from "./page-sheets.ts";
import { addPassedLoads, type LoadsByWord, loadsByWord } from "./passed-loads.ts";
import { type ScriptStates, scriptStatesOf } from "./script-states.ts";
import type { Sheet } from "./sheet.ts";
import { Sheets } from "./sheets.ts";

/** A source's markup as a browser gets it, as far as that is known. */
export interface Tree {
  path: string;
  /** In document order. Without those `inTemplate`, a page's are what `querySelectorAll("*")` gives. */
  elements: PageElement[];
  /** In the order of the cascade, the browser's first. */
  sheets: Sheet[];
  /** Whether it is a whole document. */
  isPage: boolean;
  /** Whether all of its elements are known: it is a page, and has no template tags. */
  isComplete: boolean;
  /** What else may style its elements, in words. */
  unseen: string[];
  /** Whether it has a stylesheet that could not be read. */
  hasUnreadCss: boolean;
  matcher: Matcher;
  /** The classes that a script may add or remove. */
  scriptClasses: ReadonlySet<string>;
}

const SURROUNDINGS = "the page around this markup: its ancestors, and its other stylesheets";

/** Parses a project's compiled sources on demand. It holds until the project is edited. */
export class Pages {
  readonly project: Project;
  readonly sheets: Sheets;
  readonly states: ScriptStates;
  readonly #matchers = new Map<string, Matcher>();
  readonly #words = new Map<string, LoadsByWord>();
  readonly #loads = new Map<string, Map<number, TagLoad[]>>();

  constructor(project: Project, states = scriptStatesOf(project)) {
    this.project = project;
    this.sheets = new Sheets(project);
    this.states = states;
  }

  /** The sources that have a tree: HTML files, any other with Alchira syntax that may hold tags, and made pages. */
  paths(): string[] {
    const { project } = this;
    const sources = project.sourcePaths().filter((path) => {
      const { host } = readingOf(project.setup.entries, path) ?? {};
      const file = project.files.get(path);
      return host && host.kind !== "css" && (file ? writesItself(file, project.stages.linker) : host.page);
    });
    return [...sources, ...project.pages().keys()];
  }

  /** Whether an HTML parser can read a source's output. */
  isHtml(path: string): boolean {
    const { host } = readingOf(this.project.setup.entries, path) ?? {};
    return host?.kind === "markup" && !host.components && !host.markdown && !host.xml;
  }

  /** The HTML sources whose output has the text at a place: its own file, or those that insert its sketch. */
  holding(at: Pick<Place, "path" | "start">): string[] {
    const { project } = this;
    const [passed] = this.#loadsIn(at.path)?.get(at.start) ?? [];
    const holds = (path: string): boolean => {
      const text = this.isHtml(path) ? compiledText(project, path) : undefined;
      // An insertion leaves no tag, but its classes reach the component's root.
      return !!text && (text.holds(at) || (!!passed && text.isMadeFrom({ path: at.path, start: passed.start })));
    };
    const made = [...project.pages().values()].filter(({ file }) => file.path === at.path).map(({ path }) => path);
    const { declarations = [] } = this.project.files.get(at.path)?.scan ?? {};
    const isInSketch = declarations.some(
      ({ template }) => template && template.start <= at.start && at.start < template.end,
    );
    return (isInSketch ? this.paths().sort(compareText) : [at.path, ...made]).filter(holds);
  }

  /** A source's tree. It is not kept, as a large site's would not fit in memory. */
  tree(path: string, source?: MappedText): Tree {
    return this.isHtml(path) ? this.#parsed(path, source ?? compiledText(this.project, path)) : this.outline(path);
  }

  /** The tree of a source's tags as they are written, those inside sketches included. */
  outline(path: string): Tree {
    const file = this.project.files.get(path);
    const elements = this.#withLoads(file ? outlineElements(file, this.tagsOf(path)) : [], true);
    const hasStyle = elements.some(({ name }) => name === "style");
    const unseen = [SURROUNDINGS, ...(hasStyle ? ["this file's <style> blocks"] : [])];
    return this.#tree({
      path,
      elements,
      sheets: [this.#oursFor(path, elements)],
      isPage: false,
      isComplete: false,
      hasUnreadCss: hasStyle,
      unseen,
    });
  }

  /** Every start tag of a source, also of one without Alchira syntax. */
  tagsOf(path: string): Tag[] {
    const reading = readingOf(this.project.setup.entries, path);
    return reading
      ? scan(path, this.project.textOf(path) ?? "", reading.host, { ...reading, keepTags: true }).tags
      : [];
  }

  #parsed(path: string, source: MappedText): Tree {
    const isPage = isDocument(source.text);
    const isTemplate = TEMPLATE_TAG.test(source.text.replace(/<(script|style|code|pre)\b.*?<\/\1|<!--.*?-->/gis, ""));
    const isComplete = isPage && !isTemplate;
    const elements = this.#withLoads(htmlElements(source, isPage), !isComplete);
    if (this.#isComposed(path)) {
      for (const it of elements) addPassedLoads(it, source, (file) => this.#wordsIn(file), this.project.stages.loads);
    }
    const { sheets, hasOurs, unseen } = sheetsOf({ path, source, elements }, this.project, this.sheets);
    // Where the link is left to a layout or a server, it is taken to come first.
    if (!hasOurs && (!isComplete || elements.some(({ loads }) => loads.length)))
      sheets.unshift(this.#oursFor(path, elements));
    const hasUnreadCss = unseen.length > 0;
    if (!isComplete) unseen.unshift(isPage ? "what the template tags print" : SURROUNDINGS);
    return this.#tree({ path, elements, sheets, isPage, isComplete, unseen, hasUnreadCss });
  }

  #tree(tree: Omit<Tree, "matcher" | "scriptClasses">): Tree {
    const unknowns = { ...this.states, surroundings: !tree.isPage, structure: !tree.isComplete };
    const key = `${unknowns.surroundings} ${unknowns.structure}`;
    const matcher = this.#matchers.get(key) ?? new Matcher(unknowns);
    this.#matchers.set(key, matcher);
    return { ...tree, sheets: [this.sheets.browser, ...tree.sheets], matcher, scriptClasses: this.states.classes };
  }

  #oursFor(path: string, elements: readonly PageElement[]): Sheet {
    const loads = elements.flatMap((element) => element.loads.map(({ load }) => load));
    return this.sheets.oursWith(this.project.entryFor(path), loads);
  }

  /** Gives each element its tag's loads. One in an expression is a class too, though no parser would find it. */
  #withLoads(elements: PageElement[], isWritten: boolean): PageElement[] {
    for (const element of elements) {
      const { at, classes, computed } = element;
      element.loads = (at && this.#loadsIn(at.path)?.get(at.start)) || [];
      if (element.loads.length && (isWritten || computed.length))
        setClasses(element, [...classes, ...element.loads.map(({ load }) => load.className)]);
    }
    return elements;
  }

  #isComposed(path: string): boolean {
    const file = this.project.files.get(path);
    return this.project.pages().has(path) || (!!file && !!this.project.stages.linker.file(file).composed);
  }

  #wordsIn(path: string): LoadsByWord {
    const words = this.#words.get(path) ?? loadsByWord(this.#loadsIn(path));
    this.#words.set(path, words);
    return words;
  }

  #loadsIn(path: string): Map<number, TagLoad[]> | undefined {
    const file = this.project.files.get(path);
    if (file && !this.#loads.has(path)) this.#loads.set(path, loadsByTag(file, this.project.stages));
    return this.#loads.get(path);
  }
}
