import { maskNested, replaceOutside, splitOutside } from "../../style/css-text.ts";
import { atRuleName } from "../../style/nodes.ts";
import type { PieceKind } from "./piece.ts";

/** Standard pseudo-elements and pseudo-classes that Lightning CSS does not know. */
const ELEMENTS = `clear-icon color-swatch column field-component field-content field-separator interest-button
  nth-fragment permission-icon reveal-icon scroll-button scroll-marker scroll-marker-group slider-fill slider-thumb
  slider-track step-control step-down step-up view-transition-group-children`;
const CLASSES = `animated-image current granted has-slotted heading high-value host-context interest-source
  interest-target link-to low-value navigation-source optimal-value snapped snapped-block snapped-inline snapped-x
  snapped-y target-after target-before target-current unchecked xr-overlay`;
const AT_RULES = ["navigation", "when", "else"];

/** `(a)` or `(a(b(c)))`. */
const BRACKETS = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
const anyOf = (names: string): string => `(?:${names.split(/\s+/).join("|")})`;
const NEWER_PSEUDO = new RegExp(
  String.raw`(?:::${anyOf(ELEMENTS)}|(?<!:):${anyOf(CLASSES)})(?![\w-])(?:${BRACKETS})?|::highlight\(\*\)`,
  "gi",
);
/** The `::picker(_)` and the `:open` of `select::picker(_):open`. Little may follow the oldest pseudo-elements. */
const PSEUDO_CHAIN =
  /(?:::(?!(?:before|after|first-line|first-letter|marker)\b)[\w-]+(?:\(_*\))?|::?(?:before|after)(?=::marker$))(?:::?[\w-]+(?:\(_*\))?)+$/i;
/** A query that is a function, such as `anchored(fallback: top)` or `style(--n > 3)`. */
const FUNCTION_QUERY = new RegExp(String.raw`(?<=^|\(|\b(?:and|or|not) |^[\w-]+ )(?!not\()[\w-]+${BRACKETS}`, "gi");
/** A function as a feature's value, such as `calc(1px * sibling-count())`. */
const FUNCTION_VALUE = new RegExp(String.raw`(?<=[:<>=] ?)[\w-]+${BRACKETS}|[\w-]+${BRACKETS}(?= ?[<>=])`, "gi");
/** A name that a function computes, as in `var(ident("--" attr(id)))`, and what follows the string in a `url()`. */
const NEWER_ARGUMENT = new RegExp(
  String.raw`(?<=\b(?:var|env)\( ?)[\w-]+${BRACKETS}|(?<=\burl\( ?_+)(?: [\w-]+(?:${BRACKETS})?)+`,
  "gi",
);

/**
 * Lightning CSS complains of valid CSS that is newer than itself, just as of a mistake. To tell the two apart, it is
 * shown these pieces, in which what is newer has been replaced by something that it knows. If it accepts them all, the
 * author's piece is valid.
 */
export function standIns(kind: PieceKind, text: string): string[] {
  if (kind === "selector") return selectorStandIns(text);
  if (kind === "condition") return conditionStandIns(text);
  return [replaceOutside(text, NEWER_ARGUMENT, (found) => (found.startsWith(" ") ? "" : "--a"))];
}

function selectorStandIns(selector: string): string[] {
  const known = withKnownPseudos(selector);
  const chain = PSEUDO_CHAIN.exec(maskNested(known));
  if (!chain) return [known];
  const links = [...chain[0].matchAll(/::?[^:]+/g)].map(({ index, 0: { length } }) =>
    known.slice(chain.index + index, chain.index + index + length),
  );
  return links.map((link) => known.slice(0, chain.index) + link);
}

function withKnownPseudos(text: string): string {
  const known = replaceOutside(text, NEWER_PSEUDO, (found) => (found.startsWith("::") ? "::backdrop" : ":hover"));
  return replaceOutside(known, /\|\|/g, () => ">");
}

function conditionStandIns(condition: string): string[] {
  const name = atRuleName(condition) ?? "";
  if (AT_RULES.includes(name)) return [];
  if (name !== "media" && name !== "container") return [withKnownPseudos(condition)];
  return splitOutside(condition.slice(name.length + 1), ",").map((query) => {
    // A container may be asked for by its name alone.
    if (name === "container" && /^[\w-]+$/.test(query)) return `@container ${query} (width)`;
    // A container query may read a custom property, but a media query has no element to read it from.
    const values = replaceOutside(query, FUNCTION_VALUE, (it) => (name === "media" && /var\(/i.test(it) ? it : "1px"));
    const known = name === "container" ? replaceOutside(values, FUNCTION_QUERY, () => "(width)") : values;
    return `@${name} ${replaceOutside(known, /\binfinite\b/gi, () => "1x")}`;
  });
}
