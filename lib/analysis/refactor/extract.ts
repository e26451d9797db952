import { compareText } from "../../diagnostics/diagnostic.ts";
import type { Edit, Place } from "../../diagnostics/problem.ts";
import { orderEdits } from "../../link/splice.ts";
import type { Project } from "../../project/project.ts";
import { canonicalName, isDeclaredName } from "../../scan/language/symbol-name.ts";
import type { Tag } from "../../scan/types.ts";
import { Trace } from "../../symbols/trace.ts";
import type { DeclaredSymbol } from "../../symbols/types.ts";
import { isInstalled } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { type ClassList, ClassLists, inBodyOrder, isSameList, withGap, withoutLoader } from "./class-list.ts";
import { appliedBy } from "./inline.ts";
import { Refusal, refuseCapture } from "./refusal.ts";
import { type Move, newFindings, type Regrouping, rankCautions } from "./regrouping.ts";
import { changedWinners } from "./same-winners.ts";
import { editedCopy, refuseUnreadable } from "./trial.ts";

export interface Extraction extends Regrouping {
  /** The tags that get the symbol. */
  tags: Place[];
  /** The other tags with the same list that could have it too. */
  offered: Place[];
  /** Those that keep their list, and why. */
  kept: { at: Place; reason: string }[];
}

const placeOf = ({ file, tag }: ClassList): Place => ({ path: file.path, start: tag, end: tag + 1 });

/** The project's own tags whose list passes a test, by path and position. Each such list has the symbol `name`. */
export function sameLists(
  project: Project,
  lists: ClassLists,
  name: string,
  isSame: (it: ClassList) => boolean,
): ClassList[] {
  const files = [...project.files.values()].filter(({ path, text }) => !isInstalled(path) && text.includes(name));
  return files.sort((a, b) => compareText(a.path, b.path)).flatMap((file) => lists.in(file).filter(isSame));
}

/**
 * The edits that turn a tag's class list into a symbol, once a copy of the project has shown that every element keeps
 * its winners. With `all`, each tag with the same list gets the symbol. Changes nothing, and throws a `Refusal`.
 */
export function planExtract(index: ProjectIndex, path: string, tag: Tag, wanted: string, all = false): Extraction {
  const { project } = index;
  const name = canonicalName(wanted.includes("$") ? wanted : `$${wanted}`);
  const at = { path, start: tag.start, end: tag.start + 1 + tag.name.length };
  if (!isDeclaredName(name))
    throw new Refusal(`\`${wanted}\` is not a name for a symbol: write one such as $card or shop$$card.`);
  if (isInstalled(path)) throw new Refusal("This tag is in an installed package.", at);
  const file = project.files.get(path);
  const fault = file?.scan.problems.find(({ severity }) => severity === "error");
  if (fault) throw new Refusal(`Mend this error first: ${fault.message}`, fault.at);
  refuseUnreadable(project, { name });
  const lists = new ClassLists(project);
  const own = file && lists.in(file).find((it) => it.tag === tag.start);
  if (!own) throw new Refusal("This tag has no list of loads that is always there.", at);

  const isGlobal = name.includes("$$");
  const holder = index.find(name, { file: own.file });
  // Asking again for a tag that has the symbol already offers it to the others.
  const existing = holder && "declaration" in holder && own.words.every(({ load }) => load.symbol === holder) && holder;
  if (holder && !existing) throw new Refusal(`\`${name}\` already exists.`, holder.at);
  if (!existing)
    refuseCapture(
      name,
      index.occurrencesNamed("symbol", name).find(({ scope }) => (isGlobal ? !scope.library : scope.file === file)),
    );
  const names = existing ? appliedBy(existing) : inBodyOrder(own.words).map(({ word }) => withoutLoader(word));
  const isSame = existing ? isListOf(existing, names, project) : (it: ClassList) => isSameList(it, own);
  const others = sameLists(project, lists, names[0]?.replace(/.*:/, "") ?? "", isSame).filter(
    (it) => it.file !== file || it.tag !== own.tag,
  );
  const kept = others
    .filter((it) => !isGlobal && it.file !== file)
    .map((it) => ({ at: placeOf(it), reason: `\`${name}\` is local. A global would reach this file.` }));
  const declaration = existing ? [] : [declare(own, tag, name, names)];

  function attempt(chosen: readonly ClassList[]) {
    const edits = new Map([[path, declaration]]);
    for (const it of chosen)
      edits.set(it.file.path, orderEdits([...(edits.get(it.file.path) ?? []), ...load(it, name)]));
    if (!edits.get(path)?.length) edits.delete(path);
    const copy = editedCopy(project, project.sourcePaths(), edits);
    const symbols = chosen.flatMap(({ words }) => words.map((it) => it.load.symbol.name));
    const changed = changedWinners(project, copy, edits, [name, ...new Set(symbols)]);
    return { chosen, edits, copy, warnings: newFindings(project, copy), changed };
  }

  const first = existing ? [] : [own];
  let taking = others.filter((it) => isGlobal || it.file === file);
  let trial = attempt([...first, ...taking]);
  // A tag where a winner would change keeps its list. That may change what the rest meet, so they are tried again.
  while (trial.changed.length) {
    const rest = new Set(taking);
    for (const { chain, refusal } of trial.changed) {
      for (const { path, start } of chain) {
        const culprit = taking.find((it) => it.tag === start && it.file.path === path);
        if (culprit && rest.delete(culprit)) kept.push({ at: placeOf(culprit), reason: refusal.message });
        if (culprit) break;
      }
    }
    if (rest.size === taking.length) throw trial.changed[0]?.refusal;
    taking = [...rest];
    trial = attempt([...first, ...taking]);
  }
  if (!all && taking.length) trial = attempt(first);
  if (trial.changed[0]) throw trial.changed[0].refusal;

  const { chosen, edits, copy, warnings } = trial;
  const symbol = copy.stages.table.find(name, { file: copy.files.get(path) ?? own.file }, new Trace());
  if (!symbol) throw new Refusal("A declaration cannot be written on this tag.", at);
  const moves = [...new Set(chosen.flatMap(({ words }) => words.map((it) => it.load)))].map(
    (it): Move => [it, copy.stages.loads.of({ symbol, prefixes: [] }, it.step)],
  );
  const tags = chosen.map(placeOf);
  const cautions = [...warnings, ...rankCautions(project, moves, tags)];
  return { name, names, edits, cautions, tags, offered: all ? [] : taking.map(placeOf), kept };
}

/** Tells whether a list loads just what a symbol applies. */
function isListOf({ file }: DeclaredSymbol, names: readonly string[], project: Project): (it: ClassList) => boolean {
  const { table, loads } = project.stages;
  const applied = names.flatMap((name) => table.resolve(name, { file }, new Trace()) ?? []);
  const wanted = new Set(applied.map((it) => loads.of(it, 0)));
  return ({ words }) => {
    const found = new Set(words.map(({ load }) => loads.of(load, 0)));
    return found.size === wanted.size && [...found].every((it) => wanted.has(it));
  };
}

/** The symbol takes the place of the first word, and the others go. */
function load({ file, words, loader }: ClassList, name: string): Edit[] {
  return words.map(({ start, end }, position) =>
    position ? { ...withGap(file.text, { start, end }), text: "" } : { start, end, text: loader + name },
  );
}

function declare({ file, words }: ClassList, tag: Tag, name: string, names: readonly string[]): Edit {
  const { text, path, scan } = file;
  const at = { path, start: tag.start, end: tag.start + 1 + tag.name.length };
  const declared = scan.declarations.filter((it) => it.tag.start === tag.start);
  if (/^(?:sketch|style)$/.test(tag.name))
    throw new Refusal("A declaration here would change what this tag means.", at);
  if (declared.some(({ kind }) => kind === "unnamed"))
    throw new Refusal("This tag's wrappers would become part of the symbol. Declare a symbol for them first.", at);
  const start = words[0]?.start ?? 0;
  const attribute = tag.attributes.find((it) => it.start <= start && start < it.end);
  // The class attribute's own quote is the one that is safe here, as inside a script's string.
  const quote = /\\?["']$/.exec(text.slice(attribute?.start, attribute?.value?.start))?.[0] ?? '"';
  // A wrapper belongs to the declaration before it, so a further declaration comes last.
  const last = tag.start + text.slice(tag.start, tag.end).search(/\s*\/?>$/);
  const offset = declared.length || !attribute ? last : attribute.end;
  const ownLine = /\r?\n[ \t]*$/.exec(text.slice(tag.start, attribute?.start))?.[0];
  // On a framework's component, a bare `$name` may be read as a prop.
  const written = name.startsWith("$") ? `_${name}` : name;
  return { start: offset, end: offset, text: `${ownLine ?? " "}${written}=${quote}+ ${names.join(" ")}${quote}` };
}
