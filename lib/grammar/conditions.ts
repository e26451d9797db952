import { mention } from "../style/classes.ts";
import { maskNested, replaceOutside, splitOutside } from "../style/css-text.ts";
import { atRuleName } from "../style/nodes.ts";

/** What a prefix asks for: all of its at-rules, and its selector, in which `&` is the tag. */
export interface Condition {
  atRules: string[];
  selector: string | undefined;
}

export const onSelector = (selector: string): Condition => ({ atRules: [], selector });
export const underAtRule = (atRule: string): Condition => ({ atRules: [atRule], selector: undefined });

/** The condition of blocks with these heads, each inside the one before. */
export function conditionOf(heads: readonly string[]): Condition {
  const selectors = heads.filter((head) => !atRuleName(head));
  const selector = selectors.reduce((outer, inner) => withSubject(inner, `:is(${outer})`), selectors.shift() ?? "");
  return { atRules: heads.filter(atRuleName), selector: selector || undefined };
}

/** A condition as the text of a hashrule. */
export function textOf({ atRules, selector }: Condition): string {
  const heads = selector ? [...atRules, selector] : atRules;
  return heads.length === 1 ? heads.join() : heads.map((head) => `{${head}}`).join("&");
}

/** Makes each class in a selector match its loaded forms too, so that `[.border-b]:` sees `~border-b`. */
export function withMentions(selector: string): string {
  return replaceOutside(selector, /\.-?[a-z_\u0080-\uFFFF][\w\u0080-\uFFFF-]*/gi, (found) =>
    mention(found.slice(1).replace(/\\(.)/g, "$1")),
  );
}

function withSubject(selector: string, subject: string): string {
  return replaceOutside(selector, /&/g, () => subject);
}

/** The selector for any element at all: `&:hover` becomes `:hover`, and `.dark &` becomes `.dark *`. */
function forAnyElement(selector: string): string {
  return withSubject(
    replaceOutside(selector, /&(?=[:.#[])|(?<=[\w\])-])&/g, () => ""),
    "*",
  );
}

/** The condition moved to a relative of the tag. Nothing if it is not about an element. */
function relayed({ atRules, selector }: Condition, write: (selector: string) => string): Condition[] {
  return selector && !maskNested(selector).includes("::") ? [{ atRules, selector: write(selector) }] : [];
}

/** `group-` and `peer-`. `marker` is the class that the relative has, such as `group/menu`. */
export function ofRelative(condition: Condition, marker: string, combinator: " " | " ~ "): Condition[] {
  return relayed(condition, (selector) => {
    const relatives = splitOutside(withSubject(selector, `:where(${mention(marker)})`), ",");
    return `&:is(${relatives.map((relative) => `${relative}${combinator}*`).join(", ")})`;
  });
}

export function ofDescendant(condition: Condition): Condition[] {
  return relayed(condition, (selector) => `&:has(${forAnyElement(selector)})`);
}

export function ofAncestor(condition: Condition): Condition[] {
  return relayed(condition, (selector) => `&:where(:is(${forAnyElement(selector)}) *)`);
}

/** The alternatives under which a condition fails: one for its selector, and one for each at-rule. */
export function opposites({ atRules, selector }: Condition): Condition[] {
  const own = selector ? relayed(onSelector(selector), () => `&:not(${forAnyElement(selector)})`) : [];
  const negated = atRules.flatMap((atRule) => negatedAtRule(atRule) ?? []);
  return (selector && !own.length) || negated.length < atRules.length ? [] : [...own, ...negated.map(underAtRule)];
}

/** `@container main (width > 0)`. The groups are the keyword with any container's name, and the query. */
const QUERY = /^(@media|@supports|@container(?: (?!not\b)[\w-]+(?= ))?) ?(.+)$/s;

function negatedAtRule(atRule: string): string | undefined {
  const [, lead, query] = QUERY.exec(atRule) ?? [];
  if (!query || splitOutside(query, ",").length > 1) return undefined;
  if (/^not\b/.test(query)) return `${lead} ${query.slice("not".length).trim()}`;
  // `not` takes one pair of brackets, unless a media type leads: `not screen and (color)`.
  const isCompound = /^[\w-]*\(_*\) ./.test(maskNested(query));
  return `${lead} not ${isCompound ? `(${query})` : query.replace(/^only /, "")}`;
}
