import { idNotReplaceable } from "../../diagnostics/catalogue/compose.ts";
import { once } from "../../once.ts";
import { partsOf, type Text } from "../data/value.ts";
import type { Attribute, Node, SketchNode } from "../parse/nodes.ts";
import { attributeNamed, valuePlace } from "../parse/tags.ts";
import { isStyled } from "../parse/templates.ts";
import { loadsSymbol } from "./built-ins.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Frame, Written } from "./frame.ts";
import type { Job } from "./job.ts";

/** Data that is safe wherever an id may be named, in a script too: `post-1.2`. */
const plainWordPattern = once(() => /^[\p{L}\p{M}\p{N}_.:-]*$/u);

/** Where a caller's `id` replaces the private id of a component's root, makes each mention of that id follow. */
export function followRootId(
  nodes: readonly Node[],
  frame: Frame,
  passed: readonly Written[],
  evaluator: Evaluator,
  job: Job,
): Frame {
  const given = passed.findLast(
    ({ attribute: { key, value, at, isConditional }, frame: caller }) =>
      key === "id" && value?.length && !isConditional && evaluator.attribute(value, at, caller).value?.kind === "text",
  );
  const own = given && attributeNamed(rootAttributes(nodes, frame, evaluator) ?? [], "id")?.value;
  const [id] = own ?? [];
  if (!given || own?.length !== 1 || id?.kind !== "id") return frame;

  const at = valuePlace(given.attribute);
  const text = evaluator.attribute(given.attribute.value ?? [], at, given.frame).value as Text;
  const parts = partsOf(text);
  const fault = isStyled(frame.file, id.name)
    ? "the component's CSS names it"
    : parts.some((it) => it.kind === "data" && !plainWordPattern().test(it.text))
      ? "an id from data holds only letters, digits and `_.:-`"
      : undefined;
  if (fault) job.report(idNotReplaceable(at, id.name, fault, id.at), given.frame);
  if (fault || !text.text) return frame;
  const typed = parts.map((it) => (it.kind === "data" ? { ...it, kind: "typed" as const } : it));
  return { ...frame, rootId: { name: id.name, text: { kind: "text", text: text.text, at, parts: typed } } };
}

/** The attributes of the tag or insertion that takes the caller's, in the branch that will be rendered. */
function rootAttributes(nodes: readonly Node[], frame: Frame, evaluator: Evaluator): Attribute[] | undefined {
  const symbol = frame.caller?.symbol;
  const isBuiltIn = symbol?.kind === "component";
  for (const node of nodes) {
    if (node.kind === "tag" && (isBuiltIn ? loadsSymbol(node, symbol) : node.isTop)) return node.attributes;
    if (node.kind !== "sketch" || !node.isTop) continue;
    let branch: SketchNode | undefined = node;
    while (branch?.test && !branch.loop && !evaluator.holds(branch.test, frame)) branch = branch.otherwise;
    if (!branch || branch.loop) continue;
    const inserts = branch.insertion.items.length > 0 && !isBuiltIn;
    const found = inserts ? branch.attributes : rootAttributes(branch.content.nodes, frame, evaluator);
    if (found) return found;
  }
  return undefined;
}
