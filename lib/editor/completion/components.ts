import { CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import { plainText } from "../../compose/data/value.ts";
import { FILTERS } from "../../compose/parse/cutter.ts";
import type { Template } from "../../compose/parse/nodes.ts";
import { PROP_TYPES, type Prop } from "../../compose/parse/props.ts";
import { canonicalName } from "../../scan/language/symbol-name.ts";
import { collectionOf } from "../../setup/collections.ts";
import { componentMarkup } from "../../symbols/source-file.ts";
import { Trace } from "../../symbols/trace.ts";
import type { View } from "../documents.ts";
import { bestMatches, type Choice } from "./choices.ts";
import { attributesIn, fieldsAfter, loopOf, type OpenSketch, openSketches, propsOf } from "./open-sketches.ts";
import type { OpenTag } from "./open-tag.ts";
import { RETRIGGER, scopeOf } from "./symbols.ts";

const { Property, EnumMember, Variable, Field, Function: Filter, Keyword } = CompletionItemKind;
// Each of these matches the end of the text before the cursor.
//
//     IN_BRACES   {{ post.ti          IN_TEST   not tag in post.ta
//     FILTER      {{ date | is        IN_LOOP   post in al.po
const PATH = String.raw`([\p{L}\p{M}\p{N}_.-]*)$`;
const IN_BRACES = new RegExp(String.raw`(?<!\{)\{\{\s*${PATH}`, "u");
const FILTER = /\{\{\s*([^\s{}|.]+)[^{}]*\|\s*(\w*)$/;
const IN_TEST = new RegExp(String.raw`(?:^\s*(?:not\s+)?|[!=]=\s*|\sin\s+)${PATH}`, "u");
const IN_LOOP = new RegExp(String.raw`\sin\s+${PATH}`, "u");

/** The props, values, slots and fields that fit at the cursor. Undefined where none of them can stand. */
export function componentChoices(view: View, offset: number, tag: OpenTag | undefined): Choice[] | undefined {
  const before = view.text.slice(0, offset);
  const inFrontMatter = frontMatterChoices(view, before);
  if (inFrontMatter) return inFrontMatter;
  const open = openSketches(before);
  const isSketch = tag?.name.toLowerCase() === "sketch";
  const others = tag?.attributes.filter((it) => it !== tag.current) ?? [];
  const own = attributesIn(others.map(({ start, end, value }) => view.text.slice(start, value?.end ?? end)).join(" "));
  const inserted = isSketch ? templateOf(view, own.get("use")) : undefined;
  const scope = isSketch ? [...open, own] : open;
  const holdsValues = inserted || scope.some((it) => ["props", "each", "if", "else"].some((name) => it.has(name)));
  const inBraces = holdsValues ? valueChoices(view, before.slice(-300), scope) : undefined;
  if (inBraces || !tag) return inBraces;

  const parent = open.findLast((it) => it.has("use"));
  const slots = [...(templateOf(view, parent?.get("use"))?.slots ?? [])].filter(Boolean);
  const { current, openers } = tag;
  if (!current?.value || !openers) {
    const props = (inserted?.props ?? []).toSorted((a, b) => Number(b.isRequired) - Number(a.isRequired));
    const controls = isSketch ? ["use", "each", "if", ...(own.has("each") ? ["limit", "page"] : [])] : [];
    const choices = [
      ...props.map((prop) => attribute(prop.name, Property, describeProp(prop), prop.type !== "flag")),
      ...[...(slots.length ? ["slot"] : []), ...controls].map((name) => attribute(name, Keyword, undefined, true)),
    ].filter(({ label }) => !own.has(label));
    const named = current?.value ? choices.map(({ label, kind, detail }) => ({ label, kind, detail })) : choices;
    return matching(named, current ? before.slice(current.start) : "");
  }
  const name = current.name.toLowerCase();
  const typed = before.slice(openers[0]?.at ?? current.value.start);
  if (name === "slot") return matching(labelled(slots, EnumMember), typed);
  if (!isSketch) return undefined;
  if (name === "props") {
    const [, type] = /(?:^|\s)[^\s=:]+:(\w*)$/.exec(typed) ?? [];
    return type === undefined ? undefined : matching(labelled(PROP_TYPES, Keyword), type);
  }
  const [, path] = (name === "each" ? IN_LOOP.exec(typed) : name === "if" ? IN_TEST.exec(typed) : null) ?? [];
  if (path !== undefined) return pathChoices(view, path, scope);
  // The text that a prop is compared with: `tone == 'lo`.
  const [, compared, start = ""] = (name === "if" && /(\S+)\s*[!=]=\s*'([^']*)$/.exec(typed)) || [];
  const prop = compared
    ? scope.flatMap(propsOf).find((it) => it.name === compared)
    : inserted?.props?.find((it) => it.name.toLowerCase() === name);
  return prop?.choices && matching(labelled(prop.choices, EnumMember), compared ? start : typed);
}

function templateOf(view: View, use: string | undefined): Template | undefined {
  const { table, composing, linker } = view.project.stages;
  const [, name] = /([^\s~+=]*\$\S+)/.exec(use ?? "") ?? [];
  const symbol = name && table.find(canonicalName(name), scopeOf(view), new Trace());
  if (!symbol || !("declaration" in symbol)) return undefined;
  const markup = componentMarkup(symbol);
  return markup && composing.composer(linker).template(symbol.file, markup);
}

function valueChoices(view: View, near: string, scope: OpenSketch[]): Choice[] | undefined {
  const [, name, filter = ""] = FILTER.exec(near) ?? [];
  // After any other name, the filter is the host's.
  if (name)
    return namesIn(scope).some(({ label }) => label === name) ? matching(labelled(FILTERS, Filter), filter) : [];
  const [, path] = IN_BRACES.exec(near) ?? [];
  return path === undefined ? undefined : pathChoices(view, path, scope);
}

function pathChoices({ project }: View, path: string, scope: OpenSketch[]): Choice[] {
  const dot = path.lastIndexOf(".");
  const choices = dot < 0 ? namesIn(scope) : labelled(fieldsAfter(path.slice(0, dot), scope, project), Field);
  return matching(choices, path.slice(dot + 1));
}

/** The nearest first. */
function namesIn(scope: OpenSketch[]): Choice[] {
  const names = scope.toReversed().flatMap((sketch): Choice[] => {
    const loop = loopOf(sketch);
    const props = propsOf(sketch).map((it) => ({ label: it.name, kind: Variable, detail: describeProp(it) }));
    return loop ? [{ label: loop.variable, kind: Variable, detail: `an item of ${loop.list}` }, ...props] : props;
  });
  return [...names, { label: "al", kind: Variable, detail: "the page's URL, the data files and the collections" }];
}

/** An entry's front matter gives its layout's props. */
function frontMatterChoices(view: View, before: string): Choice[] | undefined {
  const collection = collectionOf(view.project.setup, view.path);
  if (!collection || !/^\uFEFF?---[ \t]*[\r\n]/.test(before) || /[\r\n]---/.test(before)) return undefined;
  const props = templateOf(view, collection.layout)?.props ?? [];
  // The last line: `ti`, or `tone: lo`.
  const [, name, value] = /[\r\n]([^\s:]*)(?::[ \t]+(\S*))?$/.exec(before) ?? [];
  if (name === undefined) return [];
  if (value !== undefined) {
    const prop = props.find((it) => it.name === name);
    const values = name === "draft" || prop?.type === "flag" ? ["true", "false"] : prop?.choices;
    return matching(labelled(values ?? [], EnumMember), value);
  }
  const [written = ""] = view.text.split(/[\r\n]---/, 1);
  const keys = [...props.map((it) => ({ label: it.name, detail: describeProp(it) })), { label: "draft" }];
  const missing = keys.filter(({ label }) => !written.includes(`\n${label}:`));
  return matching(
    missing.map((it) => ({ ...it, kind: Property, text: `${it.label}: ` })),
    name,
  );
}

function describeProp({ type, choices, isRequired, fallback }: Prop): string {
  const kind = choices?.join(" | ") ?? type ?? "text";
  const text = type === "flag" ? undefined : plainText(fallback);
  return isRequired ? `${kind}, required` : text === undefined ? kind : `${kind}, by default ${text}`;
}

function attribute(label: string, kind: CompletionItemKind, detail: string | undefined, hasValue: boolean): Choice {
  const snippet = { text: `${label}="$1"`, insertTextFormat: InsertTextFormat.Snippet, command: RETRIGGER };
  return { label, kind, detail, ...(hasValue && snippet) };
}

function labelled(labels: readonly string[], kind: CompletionItemKind): Choice[] {
  return labels.map((label) => ({ label, kind }));
}

function matching(choices: Choice[], typed: string): Choice[] {
  return bestMatches(choices, typed, ({ label }) => label).map((it) => ({ ...it, replaces: typed.length }));
}
