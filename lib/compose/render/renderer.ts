import { malformedControl, noSingleRoot } from "../../diagnostics/catalogue/compose.ts";
import { nothingToInsert, symbolCycle, unknownSymbol } from "../../diagnostics/catalogue/symbols.ts";
import { type Place, type Problem, placeIn } from "../../diagnostics/problem.ts";
import { LIMITS } from "../../limits.ts";
import { hash } from "../../link/names.ts";
import { canonicalName } from "../../scan/language/symbol-name.ts";
import type { Insertion, Markup } from "../../scan/types.ts";
import { comparePlaces } from "../../symbols/order.ts";
import { componentMarkup } from "../../symbols/source-file.ts";
import { explainUnknown } from "../../symbols/unknown.ts";
import { type List, numberIn, partsOf } from "../data/value.ts";
import { escapeInCdata } from "../escape.ts";
import { spell } from "../parse/expressions.ts";
import type { Attribute, Block, Inline, Node, SketchNode, SlotNode } from "../parse/nodes.ts";
import { type Prop, typedText } from "../parse/props.ts";
import { valuePlace } from "../parse/tags.ts";
import { isStyled } from "../parse/templates.ts";
import { siteRootOf } from "../urls.ts";
import { bindProps, checkContent, sortAttributes } from "./arguments.ts";
import { isBare, loadsSymbol, TabGroups } from "./built-ins.ts";
import { Evaluator } from "./evaluator.ts";
import { type Binding, type Caller, callersOf, type Frame, type Written } from "./frame.ts";
import type { Job } from "./job.ts";
import type { Component } from "./layout.ts";
import { Overrun, Page } from "./page.ts";
import { resolvePagePath } from "./page-path.ts";
import { followRootId } from "./root-id.ts";
import { TagWriter } from "./tag-writer.ts";

/** The attributes on their way to a template's root, and how many things were found where that root should be. */
interface Root {
  passed: Written[];
  count: number;
}

/** What the nodes at hand are rendered for. */
interface Target {
  root?: Root | undefined;
  /** They are an insertion's content, and only those for this slot are wanted. */
  slot?: string | undefined;
}

const ANYWHERE: Target = {};

/**
 * Renders a page. A prop may be formatted before the layout has said which language the page is in, so a page is
 * rendered for a guess, and once more where that proves wrong. `around` is the markup that the page's pieces go into.
 */
export function renderPage(
  job: Job,
  path: string | undefined,
  around: string,
  render: (renderer: Renderer) => void,
): Page {
  const renderIn = (language: string): Page => {
    const page = new Page(path, language);
    render(new Renderer(job, page));
    return page;
  };
  const { formats } = job.parts;
  const pageCount = job.pages.length;
  const page = renderIn(formats.lastLanguage);
  if (!page.usedLanguage) return page;
  formats.lastLanguage = page.languageWritten(around) ?? "en";
  if (formats.lastLanguage === page.language) return page;
  job.pages.length = pageCount;
  return renderIn(formats.lastLanguage);
}

/** Writes nodes to one page. */
export class Renderer {
  readonly page: Page;
  readonly #job: Job;
  readonly #evaluator: Evaluator;
  readonly #tags: TagWriter;
  readonly #tabGroups = new TabGroups();
  #depth = 0;

  constructor(job: Job, page: Page) {
    this.page = page;
    this.#job = job;
    this.#evaluator = new Evaluator(job, page);
    this.#tags = new TagWriter(job, page, this.#evaluator);
  }

  block({ nodes, usage }: Block, frame: Frame, target = ANYWHERE): void {
    this.page.usages.add(usage);
    this.nodes(nodes, frame, target);
  }

  nodes(nodes: readonly Node[], frame: Frame, target = ANYWHERE): void {
    const { page } = this;
    const { root, slot } = target;
    for (const node of nodes) {
      const { solid } = page;
      if (node.kind === "sketch") this.#sketch(node, frame, node.isTop || slot !== undefined ? target : ANYWHERE);
      else if (node.kind === "fill") this.nodes(node.name === slot ? node.nodes : [], frame);
      else if (slot) continue;
      else if (node.kind === "tag" && frame.passed?.length && frame.caller && loadsSymbol(node, frame.caller.symbol))
        this.#tags.write(node, frame, frame.passed.splice(0));
      else if (node.kind === "tag")
        this.#tags.write(node, frame, node.isTop && root && !root.count++ ? root.passed : undefined);
      else {
        if (node.kind === "text") page.write(node, node.isBlank);
        else if (node.kind === "slot") this.#slot(node, frame);
        else if (node.kind === "placeholder") page.write({ text: "", at: node.at, placeholder: node.placeholder });
        else this.#inline(node, frame);
        if (root && node.isTop && page.solid > solid) root.count = Infinity;
      }
    }
  }

  /** Renders a sketch's template. `passed` are the attributes for its root. Says whether it had one. */
  component(
    { symbol, template }: Component,
    bindings: Map<string, Binding>,
    caller: Omit<Caller, "symbol">,
    passed: Written[] = [],
  ): boolean {
    const { file, kind } = symbol;
    const base = template.props && kind !== "component" ? file.path : undefined;
    const frame: Frame = { file, base, bindings, ids: new Map(), caller: { ...caller, symbol } };
    const root = passed.length && kind !== "component" ? { passed, count: 0 } : undefined;
    const render = (): void => {
      const block = this.#job.include(template);
      const own = followRootId(block.nodes, this.#withIds(frame, template.ids), passed, this.#evaluator, this.#job);
      this.block(block, own, { root });
    };
    this.page.inserted.add(symbol);
    if (kind !== "component") render();
    else {
      frame.passed = passed;
      const newName = (): string => this.#withIds(frame, new Set(["al-tabs"])).ids.get("al-tabs") ?? "";
      this.#tabGroups.around(symbol, bindings, newName, render);
    }
    return !root || root.count === 1;
  }

  #inline(node: Inline, frame: Frame): void {
    const { page } = this;
    const isCdata = node.kind === "value" && node.context === "cdata";
    for (const { kind, text, at } of partsOf(this.#evaluator.text(node, frame))) {
      page.write({
        text: kind !== "data" ? text : isCdata ? escapeInCdata(text) : page.escape(text),
        at: kind === "data" ? node.at : at,
      });
    }
  }

  #slot({ name, fallback }: SlotNode, frame: Frame): void {
    const { page } = this;
    const {
      solid,
      pieces: { length },
    } = page;
    if (frame.caller)
      this.#nested(() => this.nodes(frame.caller?.content ?? [], frame.caller?.frame ?? frame, { slot: name }));
    if (page.solid > solid) return;
    page.pieces.length = length;
    this.nodes(fallback, frame);
  }

  #sketch(node: SketchNode, outer: Frame, target: Target): void {
    const { loop, test, otherwise } = node;
    if (loop || test || node.isElse) this.#job.isPlain = false;
    if (!loop) {
      let branch: SketchNode | undefined = node;
      while (branch?.test && !branch.loop && !this.#evaluator.holds(branch.test, outer)) branch = branch.otherwise;
      if (branch?.loop) this.#sketch(branch, outer, target);
      else if (branch) this.#body(branch, outer, target);
      return;
    }
    if (loop.page) this.#job.makesPages = true;
    const list = this.#evaluator.lookUp(loop.list, outer);
    const peers = this.#listIn(list, loop.list, outer);
    let room = loop.limit ? this.#limit(loop.limit, outer) : Infinity;
    const bindings = new Map(outer.bindings);
    const frame = { ...outer, bindings };
    for (const value of peers?.items ?? []) {
      if (room <= 0) break;
      bindings.set(loop.variable, { value, peers: list.peers ?? peers, given: list.given });
      if (test && !this.#evaluator.holds(test, frame)) {
        if (++this.#job.skipped > LIMITS.skipped)
          throw new Overrun("The number of items that `if` skips", LIMITS.skipped);
        if (otherwise) this.#sketch(otherwise, outer, target);
        continue;
      }
      room--;
      this.#count();
      if (loop.page) this.#writePage(node, loop.page, frame);
      else this.#body(node, this.#withIds(frame, loop.ids), target);
    }
  }

  #listIn(binding: Binding, reference: NonNullable<SketchNode["loop"]>["list"], frame: Frame): List | undefined {
    const { value } = binding;
    if (value?.kind === "sample") return { kind: "list", items: value.text ? [value] : [], at: value.at };
    if (!value || value.kind === "list") return value;
    this.#evaluator.refuse(`\`${spell(reference)}\``, "a list", binding, reference.at, frame);
    return undefined;
  }

  #limit(attribute: Attribute, frame: Frame): number {
    const at = valuePlace(attribute);
    const binding = this.#evaluator.attribute(attribute.value ?? [], at, frame);
    const limit = binding.value && binding.value.kind !== "sample" ? numberIn(binding.value) : Infinity;
    if (limit !== undefined && limit >= 0 && Math.floor(limit) === limit) return limit;
    this.#evaluator.refuse("`limit`", "a whole number", binding, at, frame);
    return 0;
  }

  #writePage(node: SketchNode, attribute: Attribute, frame: Frame): void {
    const job = this.#job;
    const { setup } = job.parts;
    const at = valuePlace(attribute);
    if (frame.caller || this.page.path !== frame.file.path) {
      const help = "move it to the top level of a file of its own";
      job.report(malformedControl(at, "`page` cannot stand in a component, an entry or another page", help));
      return;
    }
    const binding = this.#evaluator.attribute(attribute.value ?? [], at, frame);
    const path = resolvePagePath(this.#evaluator.printed(binding, "`page`", at, frame), at, siteRootOf(setup, at.path));
    if (typeof path !== "string") job.report(path);
    else
      job.addPage(
        renderPage(job, path, "", (renderer) => renderer.#body(node, frame, ANYWHERE)),
        path,
        at,
      );
  }

  /** What a sketch gives once its loop and its test have chosen it. */
  #body(node: SketchNode, frame: Frame, target: Target): void {
    const { items } = node.insertion;
    const ownSlot = node.fill?.name ?? (items.length ? "" : undefined);
    const isChosen = target.slot !== undefined && ownSlot !== undefined;
    if (isChosen && ownSlot !== target.slot) return;
    const inner = isChosen ? ANYWHERE : target;
    if (!items.length) this.#nested(() => this.block(node.content, frame, inner));
    for (const item of items) {
      const component = this.#find(item, node, frame);
      for (let copy = 0; component && copy < item.count; copy++) this.#insert(component, node, frame, inner.root);
    }
  }

  #find(item: Insertion["items"][number], node: SketchNode, frame: Frame): Component | undefined {
    const job = this.#job;
    const { table, templates } = job.parts;
    const scope = { file: frame.file };
    const reference = { ...placeIn(frame.file.path, item), name: canonicalName(item.name) };
    const symbol = table.find(reference.name, scope, job.trace);
    if (!symbol)
      return void job.report(explainUnknown(reference, scope, table) ?? unknownSymbol(reference, item.name, undefined));
    const markup = "declaration" in symbol && symbol.declaration.template;
    if (!markup) return void job.report(nothingToInsert(reference, item.name));
    const withProps = symbol.kind === "component" && componentMarkup(symbol);
    const template = withProps && templates.sketch(symbol.file, withProps);
    if (template && !isBare(node, template)) return { symbol, template };
    const chain = callersOf(frame)
      .map((caller) => caller.symbol)
      .reverse();
    if (!chain.includes(symbol)) return { symbol, template: templates.sketch(symbol.file, markup) };
    // From its earliest declared member, so that a cycle reads the same wherever it was entered.
    const members = chain.slice(chain.indexOf(symbol));
    const first = members.reduce((least, other) => (comparePlaces(other.at, least.at) < 0 ? other : least));
    const turn = members.indexOf(first);
    const names = [...members.slice(turn), ...members.slice(0, turn + 1)].map(({ name }) => name);
    return void job.report(symbolCycle(first.at, "inserts", names));
  }

  #insert(component: Component, node: SketchNode, frame: Frame, root: Root | undefined): void {
    const job = this.#job;
    const { symbol, template } = component;
    const report = (problem: Problem): void => job.report(problem, frame);
    const caller = { at: node.at, frame, content: node.content.nodes };
    const passed: Written[] = [];
    let bindings = new Map<string, Binding>();
    this.#count();
    if (template.props || (symbol.kind === "component" && componentMarkup(symbol))) {
      if (template.props) job.isPlain = false;
      const { props, others } = job.once(node, template, () => {
        job.reportAll(node.problems);
        checkContent(component, node.content.nodes, report);
        // Beside a sample, a slip for one of the props that it would take is still a slip.
        const withProps = job.parts.templates.sketch(symbol.file, componentMarkup(symbol) as Markup);
        return sortAttributes({ symbol, template: withProps }, node, report);
      });
      const given = new Map([...props].map(([prop, attribute]) => [prop, this.#argument(prop, attribute, frame)]));
      bindings = bindProps(component, given, node.at, report);
      for (const attribute of others)
        passed.push({ attribute: { ...attribute, gap: ` ${attribute.gap.trimStart()}` }, frame });
      if (node.rest) passed.push({ attribute: templateTags(node.rest, node.at), frame });
      this.page.usages.add(node.attributeUsage).add(node.content.usage);
    }
    const [own] = passed;
    const isRoot = root !== undefined && root.count++ === 0;
    if (isRoot) passed.push(...root.passed);
    if (this.#nested(() => this.component(component, bindings, caller, passed))) return;
    if (isRoot) root.count = Infinity;
    if (own)
      report(noSingleRoot(own.attribute.at, symbol.name, own.attribute.name || own.attribute.gap.trim(), symbol.at));
  }

  #argument({ type }: Prop, attribute: Attribute, frame: Frame): Binding {
    const given = valuePlace(attribute);
    // `open="open"` is how XML writes a bare `open`.
    const [first] = attribute.value ?? [];
    if (type === "flag" && (!first || (first.kind === "text" && first.text.toLowerCase() === attribute.key)))
      return { value: { kind: "flag", isOn: true, at: given }, given };
    if (!first) return { value: typedText("", given), given };
    for (const node of attribute.value ?? []) if (node.kind === "load") this.page.loads.add(node.load);
    const binding = this.#evaluator.attribute(attribute.value ?? [], given, frame);
    const { value } = binding;
    return { ...binding, given, value: value?.kind === "text" ? { ...value, base: value.base ?? frame.base } : value };
  }

  /**
   * Gives a frame ids of its own. The first on a page keeps the file's name for it, by which a script finds it. A server
   * joins fragments into one page, so there the name also depends on the fragment.
   */
  #withIds(frame: Frame, names: ReadonlySet<string>): Frame {
    if (!names.size) return frame;
    const { file } = frame;
    const { path, isHtml, ids: counts } = this.page;
    const ids = new Map(frame.ids);
    for (const name of names) {
      if (isStyled(file, name)) continue;
      const id = file.ids.get(name) ?? name;
      const count = (counts.get(id) ?? 0) + 1;
      counts.set(id, count);
      const fragment = path === undefined || isHtml || path === file.path ? "" : `-${hash(path).slice(0, 4)}`;
      ids.set(name, id + fragment + (count > 1 ? `-${count}` : ""));
    }
    return { ...frame, ids };
  }

  #count(): void {
    if (++this.#job.repetitions > LIMITS.repetitions)
      throw new Overrun("The number of repetitions", LIMITS.repetitions);
  }

  #nested<Result>(render: () => Result): Result {
    if (++this.#depth > 3 * LIMITS.depth) throw new Overrun("The nesting of sketches", 3 * LIMITS.depth);
    const result = render();
    this.#depth--;
    return result;
  }
}

function templateTags(gap: string, at: Place): Attribute {
  return { name: "", key: "", at, gap, quote: "", value: undefined, isConditional: false };
}
