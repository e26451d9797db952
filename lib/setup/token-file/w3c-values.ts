import type { Node } from "jsonc-parser";
import { maskNested } from "../../style/css-text.ts";
import { member, textOf } from "./json.ts";

/** What the writers need from the file around a value. */
export interface ValueReader {
  /** A part of a value as CSS, through any alias. */
  css(node: Node, type: string | undefined): string;
  /** What a part stands for, once aliases are followed. */
  literal(node: Node): Node;
  refuse(node: Node, reason: string): never;
}

const WEIGHTS = new Map(
  [
    "thin hairline",
    "extralight ultralight",
    "light",
    "normal regular book",
    "medium",
    "semibold demibold",
    "bold",
    "extrabold ultrabold",
    "black heavy",
    "extrablack ultrablack",
  ].flatMap((names, index) =>
    names.split(" ").map((name) => [name, String(Math.min(index * 100 + 100, 950))] as const),
  ),
);

const COLOR_FUNCTIONS = ["hsl", "hwb", "lab", "lch", "oklab", "oklch"];
const COLOR_SPACES = /^(?:srgb(?:-linear)?|display-p3|a98-rgb|prophoto-rgb|rec2020|xyz(?:-d50|-d65)?)$/;

/** A value that is not an alias, as CSS. */
export function writeValue(node: Node, type: string | undefined, reader: ValueReader): string {
  if (node.type === "string" || node.type === "number") return writeScalar(String(node.value).trim(), type);
  const field = (key: string, as?: string, fallback?: string): string => {
    const value = member(node, key);
    return value ? reader.css(value, as) : (fallback ?? reader.refuse(node, `needs a \`${key}\``));
  };
  const items = (as: string): string[] => (node.children ?? []).map((item) => reader.css(item, as));

  if (node.type === "array" && node.children?.length) {
    if (type === "fontFamily" || type === "shadow") return items(type).join(", ");
    if (type === "cubicBezier" && node.children.length === 4) return `cubic-bezier(${items("number").join(", ")})`;
    if (type === "gradient") return `linear-gradient(${writeStops(node, reader)})`;
  } else if (node.type === "object") {
    if (member(node, "unit")) return literalCss(node, "value", reader) + literalCss(node, "unit", reader);
    if (type === "color") return writeColor(node, reader);
    // CSS cannot draw a dash pattern of one's own.
    if (type === "strokeStyle") return "dashed";
    if (type === "border") {
      return `${field("width", "dimension")} ${field("style", "strokeStyle", "solid")} ${field("color", "color")}`;
    }
    if (type === "transition") {
      const easing = field("timingFunction", "cubicBezier", "ease");
      return `${field("duration", "duration")} ${easing} ${field("delay", "duration", "0s")}`;
    }
    if (type === "shadow") {
      const inset = member(node, "inset");
      const isInset = (inset && reader.literal(inset).value === true) || textOf(member(node, "type")) === "innerShadow";
      const offsets = member(node, "x") ? ["x", "y"] : ["offsetX", "offsetY"];
      const lengths = [...offsets, "blur", "spread"].map((key) => field(key, "dimension", "0px"));
      return `${isInset ? "inset " : ""}${lengths.join(" ")} ${field("color", "color")}`;
    }
  }
  return reader.refuse(
    node,
    type ? `has a value that is not a ${type}` : "needs a `$type` that says what its value is",
  );
}

export function writeScalar(text: string, type: string | undefined): string {
  const isNumber = /^-?[\d.]+$/.test(text);
  // Tokens Studio writes `rgba({color.ink}, 0.5)`, and `AUTO` as Figma does.
  const [, colour, alpha] = /^rgba?\(\s*(#\w+|var\(---[^()]+\))\s*,\s*([\d.]+%?|var\([^()]+\))\s*\)$/i.exec(text) ?? [];
  if (colour && alpha && (type === "color" || colour.startsWith("#"))) return withAlpha(colour, alpha);
  if (type === "number" && text === "AUTO") return "normal";
  if (type === "dimension" && isNumber) return `${text}px`;
  if (type === "duration" && isNumber) return `${text}ms`;
  if (type === "fontWeight") return WEIGHTS.get(text.toLowerCase().replace(/[ -]/g, "")) ?? text;
  // `Open Sans` needs quotes. `serif`, `"Open Sans"`, `var(…)` and `Inter, serif` are CSS already.
  if (type === "fontFamily") return /^-?[a-z][\w-]*$|^["']|^var\(|,/i.test(text) ? text : quoted(text);
  // Arithmetic, such as `4px * 2` or `1rem + 2px`.
  const isSum = (type === "dimension" || type === "number") && /\*| [-+/] /.test(maskNested(text));
  return isSum ? `calc(${type === "dimension" ? withPixels(text) : text})` : text;
}

/** A term of bare numbers is in pixels, as a lone number is: `8 * 2`, or the `4` of `1rem + 4`. */
function withPixels(sum: string): string {
  let start = 0;
  const pieces = maskNested(sum).split(/( [-+] )/);
  return pieces
    .map(({ length }) => {
      const piece = sum.slice(start, start + length);
      start += length;
      return /\d/.test(piece) && !/[a-z%]/i.test(piece) ? `${piece} * 1px` : piece;
    })
    .join("");
}

export function withAlpha(colour: string, alpha: string): string {
  return `rgb(from ${colour} r g b / ${alpha})`;
}

function quoted(text: string): string {
  return `"${text.replace(/["\\\p{Cc}]/gu, (it) => `\\${it.charCodeAt(0).toString(16)} `)}"`;
}

/** A part that is glued to another, where `var()` cannot stand. */
function literalCss(node: Node, key: string, reader: ValueReader): string {
  const part = member(node, key) ?? reader.refuse(node, `needs a \`${key}\``);
  return reader.css(reader.literal(part), undefined);
}

function writeColor(node: Node, reader: ValueReader): string {
  const alpha = member(node, "alpha") ? literalCss(node, "alpha", reader) : "1";
  const list = member(node, "components");
  if (!list) {
    const hex = literalCss(node, "hex", reader);
    return alpha === "1" ? hex : `color-mix(in srgb, ${hex} ${percent(alpha)}, transparent)`;
  }
  const components = (reader.literal(list).children ?? []).map((item) => reader.css(reader.literal(item), undefined));
  if (components.length !== 3 || components.some((it) => it !== "none" && Number.isNaN(Number(it)))) {
    reader.refuse(list, "needs three numbers as `components`");
  }
  const space = literalCss(node, "colorSpace", reader);
  const scaled = (it: string, write: (value: number) => string): string => (it === "none" ? it : write(Number(it)));
  const ending = alpha === "1" ? ")" : ` / ${alpha})`;
  if (space === "srgb") {
    return `rgb(${components.map((it) => scaled(it, (value) => String(Math.round(value * 255)))).join(" ")}${ending}`;
  }
  if (COLOR_SPACES.test(space)) return `color(${space} ${components.join(" ")}${ending}`;
  if (!COLOR_FUNCTIONS.includes(space)) reader.refuse(node, `has the unknown colour space \`${space}\``);
  const written = components.map((it, index) => (index && space.startsWith("h") ? scaled(it, (n) => `${n}%`) : it));
  return `${space}(${written.join(" ")}${ending}`;
}

function percent(share: string): string {
  const value = Number(share);
  return Number.isNaN(value) ? share : `${Number((Math.min(Math.max(value, 0), 1) * 100).toFixed(4))}%`;
}

/** A gradient's colour stops, for use in any gradient function. */
export function writeStops(list: Node, reader: ValueReader): string {
  const stops = (list.children ?? []).map((item) => {
    const stop = reader.literal(item);
    if (stop.type === "array") return reader.css(stop, "gradient").slice("linear-gradient(".length, -1);
    const color = reader.css(member(stop, "color") ?? reader.refuse(stop, "needs a `color` in each stop"), "color");
    return member(stop, "position") ? `${color} ${percent(literalCss(stop, "position", reader))}` : color;
  });
  return stops.join(", ");
}

/** The companions of a typography token's size, by suffix. `font` is the value for that shorthand. */
export function writeTypography(node: Node, reader: ValueReader): [suffix: string, value: string][] {
  const field = (key: string, type: string): string | undefined => {
    const value = member(node, key);
    return value && reader.css(value, type);
  };
  const size = field("fontSize", "dimension") ?? reader.refuse(node, "needs a `fontSize`");
  const [family, weight] = [field("fontFamily", "fontFamily"), field("fontWeight", "fontWeight")];
  const height = field("lineHeight", "number");
  const parts = {
    "": size,
    "--line-height": height,
    "--font-weight": weight,
    "--font-family": family,
    "--letter-spacing": field("letterSpacing", "dimension"),
    "--font": family && `${weight ?? "normal"} ${size} / ${height ?? "normal"} ${family}`,
  };
  return Object.entries(parts).flatMap(([suffix, value]) => (value ? [[suffix, value]] : []));
}
