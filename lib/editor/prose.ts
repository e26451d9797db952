import type { MarkupContent, MarkupKind } from "vscode-languageserver";
import { isHelperVariable } from "../../scaffold/flavour/family.ts";
import { describeSymbol, type SymbolDescription } from "../analysis/index/describe.ts";
import { isNamedTarget, spell, type Target } from "../analysis/index/occurrence.ts";
import type { ProjectIndex } from "../analysis/index/project-index.ts";
import { isOffered, type Variant } from "../analysis/index/variants.ts";

type Section =
  | { kind: "title"; name: string; note: string }
  | { kind: "text"; text: string }
  | { kind: "list"; title: string; items: string[] }
  | { kind: "css"; text: string };

const MOST_CSS_LINES = 120;

/** What a hover, or a completion's side panel, says about a name. */
export function describeTarget(
  index: ProjectIndex,
  target: Target,
  format: MarkupKind,
  prefixes: string[] = [],
): MarkupContent | undefined {
  const sections = isNamedTarget(target)
    ? aboutNamed(index, target)
    : aboutSymbol(describeSymbol(index, target, prefixes));
  const value = sections.map(format === "markdown" ? toMarkdown : toPlainText).join("\n\n");
  return value ? { kind: format, value } : undefined;
}

function aboutSymbol({
  name,
  kind,
  source,
  description,
  variables,
  variants,
  tokens,
  css,
}: SymbolDescription): Section[] {
  const list = (title: string, items: string[]): Section[] => (items.length ? [{ kind: "list", title, items }] : []);
  const setting = (key: string, value: string | undefined): string => (value ? `${key}: ${value}` : key);
  const lines = css.split("\n");
  const cut = lines.length > MOST_CSS_LINES ? [`/* and ${lines.length - MOST_CSS_LINES} more lines */`] : [];
  const own = variables.filter((it) => !isHelperVariable(it.name));
  return [
    { kind: "title", name, note: source && kind !== "component" ? `${kind}, in ${source.path}` : `built-in ${kind}` },
    ...(description ? [{ kind: "text", text: description } as const] : []),
    ...list("Variants", variants.filter(isOffered).map(spellVariant)),
    ...list(
      "Variables",
      own.map((it) => setting(it.name, it.default)),
    ),
    ...(css ? [{ kind: "css", text: [...lines.slice(0, MOST_CSS_LINES), ...cut].join("\n") } as const] : []),
    ...list(
      "Tokens",
      tokens.map((it) => setting(`---${it.name}`, it.value)),
    ),
  ];
}

function aboutNamed({ project: { setup } }: ProjectIndex, target: Target): Section[] {
  const { kind, name } = target;
  const rule = kind === "hashrule" ? setup.hashrules.get(name) : undefined;
  const at = rule ? rule.at : setup.projectTokens.get(name)?.at;
  const value = kind === "token" ? setup.tokens.get(name) : rule?.text;
  if (value === undefined) return [];
  const expanded = rule?.at && setup.hashrules.expand(value, rule.at, () => {});
  return [
    { kind: "title", name: spell(target), note: at ? `${kind}, in ${at.path}` : `built-in ${kind}` },
    { kind: "css", text: rule ? (expanded ?? value) : `${spell(target)}: ${value};` },
  ];
}

function spellVariant({ attribute, values, flag }: Variant): string {
  if (values.length === 0) return attribute;
  return `${attribute}=${values.map((value) => `"${value}"`).join(" | ")}${flag ? ", or alone" : ""}`;
}

function toPlainText(section: Section): string {
  if (section.kind === "title") return `${section.name} (${section.note})`;
  return section.kind === "list" ? [`${section.title}:`, ...section.items].join("\n  ") : section.text;
}

function toMarkdown(section: Section): string {
  if (section.kind === "title") return `${inlineCode(section.name)} (${escaped(section.note)})`;
  if (section.kind === "text") return escaped(section.text);
  if (section.kind === "list") return [`${section.title}:`, ...section.items.map(inlineCode)].join("\n- ");
  const fence = fenceFor(section.text, 3);
  return `${fence}css\n${section.text}\n${fence}`;
}

/** Escapes Markdown in an author's text, so that it cannot become a link, image, tag, list or heading. */
function escaped(text: string): string {
  // Markdown's punctuation, the `:` of `https://`, the `.` of `www.`, and a leading `-`, `+`, `=`, `1.` or `1)`.
  const marks = /[\\`*_[\]<>&~|#$@]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi;
  return text.replace(/\s+/g, " ").trim().replace(marks, "\\$&");
}

function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + text.replace(/\s+/g, " ") + padding + fence;
}

function fenceFor(text: string, shortest: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), shortest));
}
