// Strings that are no class position. Tailwind found names there too, as it reads every word of a file.
import { loadKnownProperties } from "../../on-demand.ts";
import type { Word } from "../../scan/class-words.ts";
import type { Names } from "../names.ts";

/** What leads up to a class list in the code of a server, in data, or in markup inside a string. */
const IN_CLASS_LIST =
  /class(?:es|_?names?)?\\?["']?\]?\s*(?:=>|[:=]|,(?<=\bclass["'],))\s*(?:\\?["']|&quot;)?[^"'<>{}\n]*$|\bclass\(\[[^)]*$/i;
/** `title="`, with no space around its sign. The group is the name. */
const IN_ATTRIBUTE = /([\w:.-]+)=["']$/;
const TEXT_ATTRIBUTE = /^(?:title|alt|placeholder|content|value|name|id|for|href|src|type|role|style|rel|d|aria-.*)$/i;
/** A comparison, an import, a message, or a key whose value is no class: `display: `, `variant: `. */
const NO_CLASS =
  /(?:[=!]=|\bcase|\bfrom|\bimport\(?|[|<]|\b(?:log|warn|error|it|test|describe|getElementById|createElement|\w+Attribute|addEventListener)\(|\b(?:type|variant|align|side|placement|role|display|position|visibility|overflow\w*|name|id|key|label|title|text|value|mode|layout|\w*(?:Style|Transform|Decoration|Fit))["']?\s*[:=])\s*\{?["'`]$/;
const CSS_KEYWORD = /^(?:inline-\w+|ease-[a-z-]+|table-[a-z-]+|flow-root|list-item|break-\w+|sr-only|select-all)$/;

export type Verdict = "class list" | "doubtful" | "possible" | "other";

/** Whether a name could be nothing else: `p-4` and `md:flex`, but not `flex`, `inline-block` or `flex-wrap`. */
export function isDistinctive(word: string): boolean {
  return /.[-:[]/.test(word) && !CSS_KEYWORD.test(word) && !loadKnownProperties().all.includes(word);
}

/** The scanner takes a stretch of YAML for one string. Each `key:` starts a value of its own. */
export function valuesIn(words: readonly Word[]): Word[][] {
  const values: Word[][] = [[]];
  for (const word of words) {
    if (word.word.endsWith(":")) values.push([]);
    else values.at(-1)?.push(word);
  }
  return values.filter(({ length }) => length);
}

export function isInClassList(text: string, { start }: Word): boolean {
  return IN_CLASS_LIST.test(text.slice(Math.max(start - 1000, 0), start));
}

/** A `doubtful` string is reported. A `possible` one, such as a lone `"hidden"`, only keeps its style. */
export function judge(text: string, words: readonly Word[], names: Names): Verdict {
  const real = words.filter(({ word }) => names.of(word) ?? names.markerOf(word));
  const distinctive = real.filter(({ word }) => isDistinctive(word));
  const start = words[0]?.start ?? 0;
  const before = text.slice(Math.max(start - 100, 0), start).trimEnd();
  const attribute = IN_ATTRIBUTE.exec(before)?.[1];
  if (real.length < words.length / 2 || TEXT_ATTRIBUTE.test(attribute ?? "")) return "other";
  const isNoClass = NO_CLASS.test(before);
  if (distinctive.length > 1 && real.length >= 0.75 * words.length)
    return attribute || isNoClass ? "doubtful" : "class list";
  if (distinctive.length) return "doubtful";
  return real.length === words.length && !attribute && !isNoClass ? "possible" : "other";
}

/** Each word of a text that could be a name, wherever it stands. */
export function candidatesIn(text: string): string[] {
  return text.match(/(?:[\w!*@/.:%-]|\[[^\s\]]*(?:\][^\s"'`\]]*)*\]|\(--[\w-]+\))+/g) ?? [];
}

/** `bg-${hue}-500`, `p-{{ n }}` or `"font-" + name`. The groups are the text before the value and after it. */
const BUILT =
  /(?<![\w$/.-])((?:[\w-]+:)*-?[a-z][a-z\d-]*-)(?:(?:[#$]?\{[^{}\n]*\}|\{\{[^{}\n]*\}\}|<[%?][^>\n]*>)(-[\w/-]*)?|["']\s*[+.~])/g;

/** The names that a class list puts together at run time, as patterns. */
export function builtNamesIn(text: string): { at: number; lead: string; tail: string }[] {
  return [...text.matchAll(BUILT)].flatMap(({ 1: lead = "", 2: tail = "", index: at }) => {
    const before = text.slice(Math.max(at - 300, 0), at);
    const isInClass =
      /(?:class\w*(?:\.\w+\(|["']?\s*[:=])|\b(?:cn|clsx|twMerge)\()[^<>;]*$/i.test(before) &&
      !/\b(?:id|key|for|htmlFor|name|href)=\S*$/.test(before);
    return isInClass || (/^(?:.*:)?(?:bg|text|border|grid-cols|col-span)-/.test(lead) && /^-\d/.test(tail))
      ? { at, lead, tail }
      : [];
  });
}

/** The text of `{% block body_class %}flex p-4{% endblock %}`, or of its like in Go's templates, ERB and Blade. */
const BLOCK =
  /(?:[{<][%{]-?\s*(?:block|set|capture|define|content_for)\b[^{}%\n]*[%}][}>]|@section\([^(),\n]*\))([^<{@]{1,1000})(?=[{<]%|\{\{|@(?:end|stop))/dg;

/** The words of each block that holds only text. Another template may print it in a class list. */
export function blocksIn(text: string): Word[][] {
  return [...text.matchAll(BLOCK)].map(({ 1: content = "", index: owner, indices }) =>
    [...content.matchAll(/\S+/g)].map(({ 0: word, index }) => {
      const start = (indices?.[1]?.[0] ?? 0) + index;
      return { start, end: start + word.length, word, owner };
    }),
  );
}
