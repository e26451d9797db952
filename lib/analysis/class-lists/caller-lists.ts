import { posix } from "node:path";
import { plusBesideCaller } from "../../diagnostics/catalogue/merge.ts";
import { type Problem, placeIn, type Span } from "../../diagnostics/problem.ts";
import { once } from "../../once.ts";
import type { Project } from "../../project/project.ts";
import { matchesAt } from "../../scan/reading.ts";
import type { Tag } from "../../scan/types.ts";
import { maskNested } from "../../style/css-text.ts";
import { Trace } from "../../symbols/trace.ts";
import type { SourceFile } from "../../symbols/types.ts";

const CLASS_ATTRIBUTE = /^\W*(?:\w+-bind:)?class(?:Name|:list|List)?\]?$/i;
/** `className`, `props.class` or `$attrs.class`, but not the key of `{ class: "a" }`, nor `classes.root`. */
const CALLER = /(?<![\w$.:~+=-])[\w$.@]*(?<!\w)(?:className|class|classes|klass)(?![\w.[(-]|["']?\s*(?::|=>))/g;
/** Tried at a word in Blade's `$attributes->merge(['class' => '…'])` or `$attributes->class([…])`. */
const IN_BLADE_MERGE = /(?<=\$attributes\s*->\s*(?:merge|class)\([^)]{0,500})/y;
/** `const classes = `, with or without a type. */
const CONSTANT = /\b(?:const|let|var)\s+([\w$]+)\s*(?::[^=\n]+)?=\s*/g;
/** The group is what `import { cn as merge } from "alchira/merge"` calls it, if that is not `cn`. */
const IMPORTED_CN = /\bcn(?:\s+as\s+|\s*:\s*)?([\w$]+)?[^{}]*\}\s*(?:from|=\s*require\()\s*["'][^"']*alchira[/-]merge/;
/** `export function cn`, `export const cn`, or the names of `export { cn }`. */
const EXPORTED = /\bexport\s+(?:(?:function|const)\s+([\w$]+)|\{([^}]*)\})/g;
const HAS_SCRIPTS = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|mdx)$/i;

/** The `+` loads of components that add their caller's classes to them without `cn`. */
export function plusesBesideCallers(paths: readonly string[], project: Project): Problem[] {
  // A project often has a `cn` of its own around ours.
  const wrappers = once(() => [...project.files.values()].flatMap(wrappersIn));
  return paths.flatMap((path) => {
    const file = project.files.get(path);
    const pluses = file ? plusesIn(file, project) : [];
    if (!file || !pluses.length) return [];
    const { text } = file;
    const hint = (word: Span, caller: string): Problem =>
      plusBesideCaller(placeIn(path, word), text.slice(word.start, word.end), caller, HAS_SCRIPTS.test(path));
    const imported = IMPORTED_CN.exec(text);
    const mergers = [...(imported ? [imported[1] ?? "cn"] : []), ...wrappers()];
    const constants = constantsIn(text);
    const tags = project.tagsOf(path);
    const inTags = tags.flatMap((tag) => {
      const { spans, isDynamic } = classCodeOf(tag, text, constants);
      const plus = pluses.find(({ start }) => spans.some((it) => it.start <= start && start < it.end));
      if (!plus) return [];
      const code = spans.map(({ start, end }) => text.slice(start, end)).join("\n");
      if (tag === tags[tags.findIndex(({ name }) => name === "template") + 1] && getsClassFromVue(file, project))
        return hint(plus, "class");
      const caller = isDynamic && code.match(CALLER)?.find((name) => !constants.has(name));
      const isMerged = code.match(/[\w$]+(?=\()/g)?.some((name) => mergers.includes(name));
      return caller && !isMerged ? hint(plus, caller) : [];
    });
    const inBlade = pluses.filter(({ start }) => matchesAt(IN_BLADE_MERGE, text, start));
    return [...inTags, ...inBlade.map((plus) => hint(plus, "$attributes"))];
  });
}

function plusesIn(file: SourceFile, { stages }: Project): Span[] {
  const { classTexts, writtenLoads } = file.scan.markup;
  return [...classTexts, ...writtenLoads].flatMap(({ start, end }) =>
    [...file.text.slice(start, end).matchAll(/(?<!\S)\+(\S+)/g)].flatMap(({ 0: word, 1: name = "", index }) =>
      stages.table.resolve(name, { file }, new Trace())
        ? { start: start + index, end: start + index + word.length }
        : [],
    ),
  );
}

function wrappersIn({ scan, text }: SourceFile): string[] {
  const exported = scan.mergeImports.length ? [...text.matchAll(EXPORTED)] : [];
  return exported.flatMap(([, name, list]) => name ?? list?.match(/[\w$]+(?=\s*(?:,|$))/g) ?? []);
}

/** Where each constant's value is written. It ends with the first line that leaves no bracket open. */
function constantsIn(text: string): Map<string, () => Span> {
  const entries = [...text.matchAll(CONSTANT)].map(({ 0: head, 1: name = "", index }) => {
    const start = index + head.length;
    const length = (): number => maskNested(text.slice(start, start + 10_000)).search(/;|\n(?!\s*[?:+|&])|$/);
    return [name, once(() => ({ start, end: start + length() }))] as const;
  });
  return new Map(entries);
}

/** A tag's class attributes, and the constants that they name. */
function classCodeOf(
  tag: Tag,
  text: string,
  constants: Map<string, () => Span>,
): { spans: Span[]; isDynamic: boolean } {
  const attributes = tag.attributes.filter(({ name }) => CLASS_ATTRIBUTE.test(name));
  const isDynamic = attributes.some(({ dynamic, name }) => dynamic || !/^class(?:Name)?$/i.test(name));
  const spans = new Set(attributes.flatMap(({ value }) => value ?? []));
  for (const { start, end } of isDynamic ? spans : []) {
    for (const name of text.slice(start, end).match(/(?<![\w$.~+=:-])[\w$]+(?![\w$-])/g) ?? []) {
      const value = constants.get(name)?.();
      if (value) spans.add(value);
    }
  }
  return { spans: [...spans], isDynamic };
}

/** Vue itself adds a caller's `class` to a component's root element. */
function getsClassFromVue({ path, text }: SourceFile, project: Project): boolean {
  if (!/\.vue$/i.test(path) || /inheritAttrs\s*:\s*false/.test(text)) return false;
  const name = posix.basename(path).slice(0, -".vue".length).replace(/\W/g, "");
  const isGiven = ({ text: other }: SourceFile): boolean =>
    [...other.matchAll(/<([A-Z][\w-]*|\w+-[\w-]+)\s(?:[^<>]*\s)?:?class="[^"]*[~+]/g)].some(
      ([, tag = ""]) => tag.replaceAll("-", "").toLowerCase() === name.toLowerCase(),
    );
  return [...project.files.values()].some(isGiven);
}
