import type { Edit, Place, Span } from "../../diagnostics/problem.ts";
import { orderEdits, splice } from "../../link/splice.ts";
import { parseStyle } from "../../style/parse.ts";
import { markupsOf, styleSource } from "../../symbols/source-file.ts";
import { Trace } from "../../symbols/trace.ts";
import type { DeclaredSymbol } from "../../symbols/types.ts";
import { loadsByTag } from "../cascade/tag-loads.ts";
import { isInstalled, type Occurrence, spell, type Target } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { loaderOf, withGap } from "./class-list.ts";
import { Refusal } from "./refusal.ts";
import { type Move, newFindings, type Regrouping, rankCautions } from "./regrouping.ts";
import { changedWinners } from "./same-winners.ts";
import { editedCopy, refuseUnreadable } from "./trial.ts";

/** The names that a symbol applies. It refuses a symbol that holds anything else, as no class list could. */
export function appliedBy({ name, file, declaration, at }: DeclaredSymbol): string[] {
  const nodes = parseStyle(styleSource(file, declaration.body), () => {});
  const other = nodes.find(({ kind }) => kind !== "apply");
  if (other) throw new Refusal(`\`${name}\` does more than apply other symbols, which a class list cannot.`, other);
  const more = declaration.wrappers.length
    ? "wrappers"
    : declaration.template
      ? "markup"
      : declaration.snippet && "a snippet";
  if (more) throw new Refusal(`\`${name}\` has ${more}, which a class list cannot hold.`, at);
  const names = nodes.flatMap((it) => (it.kind === "apply" ? it.references.map((reference) => reference.name) : []));
  if (!names.length) throw new Refusal(`\`${name}\` applies nothing.`, at);
  return names;
}

/**
 * The edits that write out what a symbol applies wherever it is used, and remove its declaration, once a copy of the
 * project has shown that every element keeps its winners. Changes nothing, and throws a `Refusal`.
 */
export function planInline(index: ProjectIndex, target: Target): Regrouping {
  const { project } = index;
  if (target.kind !== "local" && target.kind !== "global")
    throw new Refusal(`\`${spell(target)}\` is not a local or a global of this project.`);
  refuseUnreadable(project, target);
  const names = appliedBy(target);
  const inlining = new Inlining(index, target, names);
  for (const use of index.occurrencesOf(target)) inlining.add(use);

  const edits = new Map([...inlining.edits].map(([path, list]) => [path, orderEdits(list)]));
  const copy = editedCopy(project, project.sourcePaths(), edits);
  const warnings = newFindings(project, copy);
  const [changed] = changedWinners(project, copy, edits, [...inlining.spellings]);
  if (changed) throw changed.refusal;
  const { path, text } = target.file;
  const emptied = splice(text, edits.get(path) ?? []).trim()
    ? []
    : [`Nothing is left in ${path}, so you can delete it.`];
  const cautions = [...warnings, ...rankCautions(project, inlining.moves, inlining.tags), ...emptied];
  return { name: target.name, names, edits, cautions };
}

/** Gathers the edits for each place where the symbol is written. */
class Inlining {
  readonly edits = new Map<string, Edit[]>();
  readonly moves: Move[] = [];
  readonly tags: Place[] = [];
  /** The names and words that stand for each other. */
  readonly spellings = new Set<string>();
  readonly #index: ProjectIndex;
  readonly #symbol: DeclaredSymbol;
  readonly #names: readonly string[];
  readonly #loads = new Map<string, ReturnType<typeof loadsByTag>>();

  constructor(index: ProjectIndex, symbol: DeclaredSymbol, names: readonly string[]) {
    this.#index = index;
    this.#symbol = symbol;
    this.#names = names;
    this.spellings.add(symbol.name);
  }

  add(use: Occurrence): void {
    const { name } = this.#symbol;
    if (isInstalled(use.path)) throw new Refusal(`\`${name}\` is also written in an installed package.`, use);
    const edit = this.#editFor(use);
    if (!edit) throw new Refusal(`Only one name can stand where \`${name}\` does here.`, use);
    this.edits.get(use.path)?.push(edit) ?? this.edits.set(use.path, [edit]);
  }

  #editFor(use: Occurrence): Edit | undefined {
    if (use.role === "definition") return { ...declarationSpan(this.#symbol), text: "" };
    this.#refuseUnseen(use);
    if (use.role === "load") return this.#load(use);
    if (use.role !== "apply") return undefined;
    const text = this.#index.textOf(use.path);
    const glued = /\S*$/.exec(text.slice(text.lastIndexOf("\n", use.start) + 1, use.start))?.[0] ?? "";
    // The `md:hover:` of `+ md:hover:$card`, or of `_$a="+md:hover:$card"`.
    const prefixes = glued.replace(/^(?:.*["'`{;])?\+/, "");
    return { start: use.start, end: use.end, text: this.#names.join(` ${prefixes}`) };
  }

  #load(use: Occurrence): Edit | undefined {
    const { stages, files } = this.#index.project;
    const file = files.get(use.path);
    if (!file || use.tag === undefined) return undefined;
    if (!this.#loads.has(use.path)) this.#loads.set(use.path, loadsByTag(file, stages));
    const holds = ({ start, end }: Span): boolean => start <= use.start && use.end <= end;
    const onTag = this.#loads.get(use.path)?.get(use.tag) ?? [];
    const found = onTag.find(holds);
    const source = markupsOf(file)
      .flatMap(({ classTexts }) => classTexts)
      .find(holds);
    // `classList.add("~$card")` and Svelte's `class:~$card` take one class.
    const takesOne = source?.attribute === "inferred" || file.text.endsWith("class:", found?.start);
    if (!found || (takesOne && this.#names.length > 1)) return undefined;

    const { load, word, start, end } = found;
    const words = this.#names.map((name) => loaderOf(word) + [...load.prefixes, name].join(":"));
    for (const it of [word, ...words]) this.spellings.add(it);
    for (const name of this.#names) {
      const resolved = stages.table.resolve([...load.prefixes, name].join(":"), { file }, new Trace());
      if (!resolved) continue;
      const next = stages.loads.of(resolved, load.step);
      this.spellings.add(resolved.symbol.name);
      if (!this.moves.some(([a, b]) => a === load && b === next)) this.moves.push([load, next]);
    }
    this.tags.push({ path: use.path, start: use.tag, end: use.tag });
    const isThere = (it: string): boolean =>
      it[0] !== "+" && onTag.some((other) => other.word === it && !other.conditional);
    const missing = words.filter((it) => !isThere(it));
    const text = (missing.length ? missing : words.slice(0, 1)).join(" ");
    // Without quotes, a space would end the attribute.
    const isBare = file.text[start - 1] === "=" && missing.length > 1;
    return { start, end, text: isBare ? `"${text}"` : text };
  }

  #refuseUnseen(use: Occurrence): void {
    const { table } = this.#index.project.stages;
    const { file } = this.#symbol;
    const unseen = this.#names.find(
      (name) =>
        table.resolve(name, use.scope, new Trace())?.symbol !== table.resolve(name, { file }, new Trace())?.symbol,
    );
    if (unseen) throw new Refusal(`\`${unseen}\` does not mean here what it means in ${file.path}.`, use);
  }
}

/** The attribute with its description, or the whole `<sketch>` if that declares nothing else. */
function declarationSpan({ file, declaration }: DeclaredSymbol): Span {
  const { text, scan } = file;
  const { at, body, tag } = declaration;
  const isAlone = scan.declarations.filter((it) => it.tag.start === tag.start).length === 1;
  if (isAlone && /^(?:sketch|style)$/.test(tag.name)) {
    const closing = text[tag.end - 2] === "/" ? "" : /^\s*<\/\w+\s*>/.exec(text.slice(tag.end))?.[0];
    const end = tag.end + (closing?.length ?? 0);
    const lineStart = text.lastIndexOf("\n", tag.start) + 1;
    const rest = /^[ \t]*(?:\r?\n|$)/.exec(text.slice(end))?.[0];
    const hasOwnLine = rest !== undefined && /^[ \t]*$/.test(text.slice(lineStart, tag.start));
    return hasOwnLine ? { start: lineStart, end: end + rest.length } : { start: tag.start, end };
  }
  // As many delimiters close the value as open it: one in `="…"`, two in `={"…"}` and `=\"…\"`.
  const delimiters = text.slice(at.end, body.start).replace(/[\s=]/g, "").length;
  const after = new RegExp(`^(?:\\s*\\S){${delimiters}}(?:\\s+&=(?:"[^"]*"|'[^']*'))?`).exec(text.slice(body.end));
  const end = body.end + (after?.[0].length ?? 0);
  return /[\s/>]/.test(text.charAt(end)) ? withGap(text, { start: at.start, end }) : { start: at.start, end };
}
