import { lexer } from "css-tree";

/** Values for the types that the grammar leaves to prose, with the edges that minifiers get wrong. */
const BASIC = {
  length: [
    "0",
    "0px",
    "0.50px",
    "-3px",
    "1.23456789px",
    "2em",
    "1in",
    "1e2px",
    "calc(4px - 6px)",
    "calc(1px * 1 / 3)",
    "clamp(1px, 2vw, 3em)",
    "max(1px, -2px)",
  ],
  percentage: ["0%", "50%", "100%", "33.333333%", "150%", "calc(10% - 20%)"],
  number: ["0", "1", "0.5", "1.0", "700", "calc(1 / 3)", "calc(1 - 2)", "calc(2000)"],
  integer: ["0", "1", "3", "-1", "16777217", "calc(1.5)", "calc(1 - 2)"],
  angle: ["0deg", "14deg", "180deg", "0.25turn", "1rad", "-400grad"],
  time: ["0s", "300ms", "0.0001s", "calc(1s - 2s)"],
  flex: ["1fr", "0fr", "0.5fr"],
  resolution: ["2x", "96dpi"],
  string: ['"a"', "'serif'", '"b c"', '""', '"0.5 , #aabbcc"'],
  url: ["url(#a)", 'url("data:,a, b")'],
  "hex-color": ["#ff0000", "#AABBCC", "#aabbccdd", "#1234"],
  "custom-ident": ["foo", "Red", "ease-ish"],
  "dashed-ident": ["--a"],
  "custom-property-name": ["--a"],
  ident: ["foo"],
  zero: ["0"],
};

/** Random values of a property, from the grammar that CSS's specifications give it. `random` returns 0 to 1. */
export function valuesOf(property, count, random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const shuffled = (list) =>
    list
      .map((it) => [random(), it])
      .sort(([a], [b]) => a - b)
      .map(([, it]) => it);

  function generate(node, depth) {
    if (!node || depth > 24) throw new RangeError("The grammar leads nowhere");
    const next = (inner) => generate(inner, depth + 1);
    if (node.type === "Keyword") return node.name;
    if (node.type === "Function") return `${node.name}(`;
    if (node.type === "Comma") return ",";
    if (node.type === "Token") return node.value;
    if (node.type === "String") return node.value.slice(1, -1);
    if (node.type === "Property") return next(lexer.getProperty(node.name)?.syntax);
    if (node.type === "Type") return BASIC[node.name] ? pick(BASIC[node.name]) : next(lexer.getType(node.name)?.syntax);
    if (node.type === "Multiplier") {
      const most = node.max || node.min + 2;
      const length = node.min + Math.floor(random() * (Math.min(most, node.min + 3) - node.min + 1));
      return Array.from({ length }, () => next(node.term)).join(node.comma ? ", " : " ");
    }
    if (node.type !== "Group") return next(undefined);
    if (node.combinator === "|") return next(pick(node.terms));
    const terms = node.combinator === " " ? node.terms : shuffled(node.terms);
    const taken = node.combinator === "||" ? terms.slice(0, 1 + Math.floor(random() * terms.length)) : terms;
    return taken.map(next).join(" ");
  }

  const values = new Set();
  for (let tries = 0; tries < count; tries++) {
    try {
      const text = generate(lexer.getProperty(property).syntax, 0).replace(/ +/g, " ");
      // A browser would make each of a grid's sixteen million tracks.
      const value = text.replace(/(?<=repeat\( ?)\d{4,}/g, "3");
      // A comma beside an omitted term is omitted too.
      values.add(value.replace(/(?<=^|[(,]) ?,|, ?(?=\)|$)/g, "").trim());
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  values.delete("");
  return [...values];
}

export const PROPERTIES = Object.keys(lexer.properties).filter(
  (name) => !name.startsWith("-") || name.startsWith("-webkit-"),
);
