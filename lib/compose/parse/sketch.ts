import { malformedControl } from "../../diagnostics/catalogue/compose.ts";
import { type Place, type Problem, placeIn } from "../../diagnostics/problem.ts";
import { didYouMean, nearest } from "../../diagnostics/suggest.ts";
import { editsOf, type Linked, type Usage } from "../../link/linked.ts";
import type { Load } from "../../link/loads.ts";
import { findAttribute, type StartTag } from "../../scan/syntax.ts";
import type { Insertion, Markup } from "../../scan/types.ts";
import type { Report } from "../../style/nodes.ts";
import { Cutter } from "./cutter.ts";
import { Expressions } from "./expressions.ts";
import { type Attribute, type Block, NO_USAGE, type SketchNode } from "./nodes.ts";
import { indexAt, type Scope, type Source } from "./scope.ts";
import { attributeNamed, fixedText, parseTag, valuePlace } from "./tags.ts";

const CONTROLS = ["each", "if", "else"];
const LOOP_OPTIONS = ["limit", "page"];

type ParseContent = (markup: Markup, scope: Scope) => Block;

/** Parses a `<sketch>` that inserts, repeats or tests. */
export function parseSketch(source: Source, insertion: Insertion, outer: Scope, parse: ParseContent): SketchNode {
  const { file, nodes } = source;
  const found = insertion.attributes && nodes[indexAt(nodes, insertion.attributes.start - 1)];
  const tag = found?.kind === "start" && found.start < insertion.end ? found : undefined;
  const inserts = insertion.items.length > 0;
  const problems: Problem[] = [];
  const report: Report = inserts ? (problem) => problems.push(problem) : outer.report;
  const start = tag?.start ?? insertion.start;
  const node: SketchNode = {
    kind: "sketch",
    at: { path: file.path, start, end: start + "<sketch".length },
    insertion,
    isElse: false,
    attributes: [],
    attributeUsage: NO_USAGE,
    rest: "",
    content: { nodes: [], usage: NO_USAGE },
    problems,
  };

  const names = new Set(outer.names).add("al");
  const isSound = !tag || readControls(node, tag, source, names, outer.report);
  if (!isSound) return { ...node, loop: undefined, insertion: { ...insertion, items: [] } };
  if (tag && insertion.attributes) {
    const linked = source.link(insertion.attributes, report);
    const { attributes, rest } = parseTag(file, tag, new Cutter(file, insertion.attributes, linked, names, report));
    node.attributeUsage = withoutClassList(linked, attributes);
    node.rest = rest.trimEnd();
    sortAttributes(node, attributes, outer);
  }
  const isControl = node.loop !== undefined || node.test !== undefined || node.isElse;
  if (insertion.content) {
    node.content = parse(insertion.content, {
      names: isControl ? names : outer.names,
      slots: outer.slots,
      ids: node.loop?.ids ?? outer.ids,
      isTop: outer.isTop && !inserts,
      takesFills: inserts || (outer.takesFills && !node.fill),
      report,
    });
  }
  return node;
}

/** The loads of an insertion's class list count once they are joined to the root's, which decides their steps. */
function withoutClassList(linked: Linked, attributes: readonly Attribute[]): Usage {
  const joined = attributeNamed(attributes, "class")?.value?.filter((node) => node.kind === "load") ?? [];
  const starts = new Set(joined.map(({ at }) => at.start));
  const elsewhere = new Set(editsOf(linked).flatMap(({ start, text }) => (starts.has(start) ? [] : text)));
  const isJoined = (load: Load): boolean => joined.some((it) => it.load === load) && !elsewhere.has(load.className);
  return { ...linked, loads: linked.loads.filter((load) => !isJoined(load)) };
}

/** Reads `each`, `if` and `else`, and adds the loop's variable to `names`. Returns false if one is malformed. */
function readControls(node: SketchNode, tag: StartTag, { file }: Source, names: Set<string>, report: Report): boolean {
  const expressions = new Expressions(names, report);
  const [each, test, otherwise] = CONTROLS.map((name): [string, Place] | undefined => {
    const attribute = findAttribute(tag, name);
    const span = attribute && { start: attribute.valueStart, end: attribute.valueEnd };
    return span && [file.text.slice(span.start, span.end), placeIn(file.path, span)];
  });
  node.isElse = otherwise !== undefined;
  if (otherwise?.[0].trim()) report(malformedControl(otherwise[1], "`else` takes no value", 'write else if="…"'));
  if (each) {
    const loop = expressions.loop(...each);
    if (!loop) return false;
    names.add(loop.variable);
    node.loop = { ...loop, ids: new Set() };
  }
  node.test = test && expressions.test(...test);
  if (!test || node.test) return true;
  // It stays a test, so that its `else` is not reported too.
  node.test = { isNegated: false, left: { kind: "sample", text: "", at: test[1] } };
  return false;
}

/** Takes out the attributes that the sketch itself reads. The others are for the component. */
function sortAttributes(node: SketchNode, attributes: readonly Attribute[], { takesFills, report }: Scope): void {
  const { loop, insertion } = node;
  for (const attribute of attributes) {
    const { key, name, at } = attribute;
    if (key === "use" || CONTROLS.includes(key)) continue;
    if (loop && (key === "limit" || key === "page")) loop[key] = attribute;
    else if (key === "slot" && takesFills) node.fill = fillOf(attribute, report);
    else if (insertion.items.length) node.attributes.push(attribute);
    else {
      const suggestion = nearest(key, [...CONTROLS, ...LOOP_OPTIONS]);
      const help = LOOP_OPTIONS.includes(key) ? "it goes with `each`" : "put it on an element inside the sketch";
      report(malformedControl(at, `\`${name}\` has no meaning here`, didYouMean(suggestion) ?? help));
    }
  }
}

export function fillOf(attribute: Attribute, report: Report): { name: string; at: Place } {
  const name = fixedText(attribute);
  if (name === undefined) report(malformedControl(attribute.at, "A slot's name is plain text", "choose with `if`"));
  return { name: name?.trim().normalize() ?? "", at: valuePlace(attribute) };
}

/** Hangs an `else` on the `if` before it. */
export function attachElse(node: SketchNode, before: SketchNode | undefined, report: Report): void {
  let last = before;
  while (last?.otherwise) last = last.otherwise;
  if (last?.test) last.otherwise = node;
  else {
    const help = last?.loop ? 'for an empty list, write <sketch if="not list">' : undefined;
    report(malformedControl(node.at, "This `else` does not follow an `if`", help));
  }
}
