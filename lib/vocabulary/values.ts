import type { FunctionNode, Node } from "postcss-value-parser";
import type { Span } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { loadValueParser } from "../on-demand.ts";
import { PRINTED } from "../scan/hosts/host-styles.ts";
import { isNamedColor, isTransparent, SIZE_KEYWORDS, WEIGHT_KEYWORDS } from "./measure.ts";
import { isCompanion, SCALE_TITLES, type ScaleName, type Scales } from "./scales.ts";
import type { Slot } from "./slots.ts";

export interface Context {
  slot: Slot;
  /** In `calc()` and its like, where a bare number is a factor. */
  inMath?: boolean;
}

/** A part of a value that is not on its scale. Spans are into the value's text. */
export interface Fault extends Span {
  scale: ScaleName;
  /** The token that it names, if it is a `var()`. */
  token?: string;
  /** It stands in `drop-shadow()`, or is a part of a shadow, so not every token could take its place. */
  isPartial?: boolean;
}

/** A `var()` that names no token of a scale, and so is judged by the values that it is set to. */
export interface Read extends Span {
  name: string;
  context: Context;
  /** It has a value even if no source sets it. */
  isOptional: boolean;
}

export interface Verdict {
  faults: Fault[];
  reads: Read[];
}

/** `#f00`, `#f008`, `#ff0000` or `#ff000088`. */
const HEX = /^#(?:[\da-f]{3,4}){1,2}$/;
/** `rgb`, `hsla`, `oklch`. */
const COLOR_FUNCTION = /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color|device-cmyk)$/;
/** `calc`, `-webkit-calc`, `round`, or no name at all, for plain parentheses. */
const MATH = /^(?:|(?:-\w+-)?calc|round|mod|rem|abs|sign|pow|hypot)$/;
const OPAQUE_FUNCTION = /^(?:url|v-bind|anchor|anchor-size|theme)$/;
/** `-1.5rem` gives `1.5` and `rem`. It also finds both numbers of `2*4px`, which the parser takes for one word. */
const DIMENSION = /(?<![^*/+(])[-+]?((?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)([a-z%]*)(?![^*/])/g;

export function isScale(slot: Slot): slot is ScaleName {
  return Object.hasOwn(SCALE_TITLES, slot);
}

/** Finds what in a value is not on its scale, and the variables that could bring more. */
export function judgeValue(value: string, outermost: Context, scales: Scales): Verdict {
  const faults: Fault[] = [];
  const reads: Read[] = [];
  const textOf = ({ sourceIndex, sourceEndIndex }: Node): string => value.slice(sourceIndex, sourceEndIndex);
  let depth = 0;

  function list(nodes: Node[], context: Context): void {
    if (++depth < LIMITS.depth) {
      if (context.slot === "shadow") shadows(nodes);
      else if (context.slot === "font") font(nodes);
      else for (const node of nodes) one(node, context);
    } else if (nodes[0] && isScale(context.slot)) faults.push({ ...spanOf(nodes[0]), scale: context.slot });
    depth--;
  }

  function one(node: Node, context: Context): void {
    if (node.type === "word") word(node, context);
    if (node.type !== "function") return;
    const name = node.value.toLowerCase();
    const { slot } = context;
    if (name === "var") variable(node, context);
    else if (OPAQUE_FUNCTION.test(name)) return;
    else if (name === "drop-shadow" && slot === "filter") shadows(node.nodes, true);
    else if (COLOR_FUNCTION.test(name) && (slot === "color" || slot === "paint")) colorFunction(node);
    // Only the colours in `color-mix()` count, not its percentages.
    else if (slot === "color") list(node.nodes, { slot: "paint" });
    else list(node.nodes, { slot, inMath: context.inMath || MATH.test(name) });
  }

  function word(node: Node, { slot, inMath }: Context): void {
    const text = node.value.toLowerCase();
    if (slot === "color" || slot === "paint") {
      if (isNamedColor(text) || (HEX.test(text) && !isTransparent(text)))
        faults.push({ ...spanOf(node), scale: "color" });
    } else if (isScale(slot)) {
      const keywords = slot === "font-size" ? SIZE_KEYWORDS : slot === "font-weight" ? WEIGHT_KEYWORDS : undefined;
      if (keywords?.has(text)) faults.push({ ...spanOf(node), scale: slot });
      for (const { index, 0: written, 1: number, 2: unit } of text.matchAll(DIMENSION)) {
        const isFactor = !unit && inMath && slot !== "font-weight";
        if (Number(number) === 0 || unit === "%" || isFactor) continue;
        faults.push({ start: node.sourceIndex + index, end: node.sourceIndex + index + written.length, scale: slot });
      }
    }
  }

  /** A colour may be derived from a valid one if it keeps some channel: `rgb(from var(---color-brand) r g b / 50%)`. */
  function colorFunction(node: FunctionNode): void {
    const [first, origin, ...channels] = significant(node.nodes);
    const keepsChannel = channels.some((it) => /(?<![\w-])[a-z](?![\w(-])/i.test(textOf(it)));
    const text = textOf(node);
    if (first?.value.toLowerCase() === "from" && origin && keepsChannel) one(origin, { slot: "color" });
    else if (first && /^var\(\s*---/i.test(textOf(first))) one(first, { slot: "color" });
    else if (!text.includes(PRINTED) && !isTransparent(text)) faults.push({ ...spanOf(node), scale: "color" });
  }

  function variable(node: FunctionNode, context: Context): void {
    const { slot } = context;
    const name = significant(node.nodes)[0]?.value ?? "";
    const comma = node.nodes.findIndex(({ type }) => type === "div");
    const token = name.startsWith("---") ? name.slice(3) : "";
    const scale = scales.scaleOf(token);
    const exists = scales.tokens.has(token);
    const refuse = (wanted: ScaleName): number => faults.push({ ...spanOf(node), scale: wanted, token });

    if (name.includes(PRINTED)) return;
    const isMisplaced = isScale(slot) && scale !== undefined && scale !== slot && !isCompanion(token);
    const refusing = isMisplaced ? slot : scales.refusing(token);
    if (refusing) return void refuse(refusing);
    if (!scale && exists && isScale(slot) && !standsFor(token, slot)) return void refuse(slot);
    if (!scale && slot !== "free") reads.push({ ...spanOf(node), name, context, isOptional: exists || comma >= 0 });
    if (comma >= 0) list(node.nodes.slice(comma + 1), context);
  }

  /** Whether a token of no scale may be used for one: it is the project's, and does not get round the project's scale. */
  function standsFor(token: string, slot: ScaleName): boolean {
    if (!scales.isOwn(token)) return false;
    let name = token;
    for (let links = 0; links < LIMITS.depth && name && !scales.scaleOf(name); links++) {
      name = /^var\(\s*---([^\s,)]+)\s*\)$/.exec(scales.tokens.get(name) ?? "")?.[1] ?? "";
    }
    return !scales.isDefined(slot) || (scales.scaleOf(name) === slot && !scales.refusing(name));
  }

  /** Each layer is a token. One that is put together from parts is a shadow of the author's own. */
  function shadows(nodes: Node[], isPartial = false): void {
    const own: Span[] = [];
    const layers = splitAtCommas(nodes);
    for (const layer of layers) {
      // Without `inset` and zeros: `0`, `0px`, `-0.0em`.
      const parts = layer.filter(({ value }) => !/^(?:inset|[-+]?0*\.?0+[a-z]*)$/i.test(value));
      const [only] = parts;
      const before = faults.length;
      if (!only) continue;
      if (parts.length === 1 && only.type === "function" && layer.length <= 2) {
        one(only, { slot: "shadow" });
        continue;
      }
      // A shadow without offsets, blur or spread shows nothing, so it takes only a colour to make one.
      for (const part of parts) one(part, { slot: "paint" });
      const hasShape = parts.length > 1 || /^[-+]?[\d.]/.test(only.value);
      const isPrinted = parts.every(({ value }) => value.includes(PRINTED));
      if (!hasShape || isPrinted) continue;
      faults.length = before;
      own.push({ start: spanOf(layer[0] as Node).start, end: spanOf(layer.at(-1) as Node).end });
    }
    const isWhole = own.length > 1 && own.length === layers.length;
    const spans = isWhole ? [{ start: own[0]?.start ?? 0, end: own.at(-1)?.end ?? 0 }] : own;
    for (const span of spans) faults.push({ ...span, scale: "shadow", isPartial });
  }

  /** A weight and a size come before the slash, and before the first family. */
  function font(nodes: Node[]): void {
    let isPast = false;
    for (const node of significant(nodes)) {
      const text = node.value.toLowerCase();
      isPast ||= node.type === "div" || node.type === "string";
      if (isPast) one(node, { slot: "free" });
      else if (node.type === "function" && text === "var") one(node, { slot: "font" });
      else if (WEIGHT_KEYWORDS.has(text) || /^\d+$/.test(text)) one(node, { slot: "font-weight" });
      else if (node.type === "function" || SIZE_KEYWORDS.has(text) || /^[\d.]+(?![\d.]|deg)/.test(text)) {
        one(node, { slot: "font-size" });
        isPast = true;
      }
    }
  }

  const parseValue = loadValueParser();
  list(parseValue(value).nodes, outermost);
  return { faults, reads };
}

function spanOf({ sourceIndex, sourceEndIndex }: Node): Span {
  return { start: sourceIndex, end: sourceEndIndex };
}

function significant(nodes: Node[]): Node[] {
  return nodes.filter(({ type }) => type !== "space" && type !== "comment");
}

function splitAtCommas(nodes: Node[]): Node[][] {
  const groups: Node[][] = [[]];
  for (const node of significant(nodes)) {
    if (node.type === "div" && node.value === ",") groups.push([]);
    else groups.at(-1)?.push(node);
  }
  return groups;
}
