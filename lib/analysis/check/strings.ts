import {
  partlyWritten,
  plusLookedUp,
  secondWrittenPlus,
  sharedWrittenLocal,
  unknownInString,
  writtenLookup,
} from "../../diagnostics/catalogue/strings.ts";
import { type Problem, placeIn, type Span } from "../../diagnostics/problem.ts";
import { leftOutOf } from "../../emit/written-styles.ts";
import { wordFor } from "../../link/loads.ts";
import { isSurelyMeant, type LinkedWrittenLoad, linkWrittenLoads } from "../../link/written-loads.ts";
import { once } from "../../once.ts";
import type { Project } from "../../project/project.ts";
import { matchesAt } from "../../scan/reading.ts";
import { markupsOf } from "../../symbols/source-file.ts";
import { Trace } from "../../symbols/trace.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { explainNearMiss } from "../../symbols/unknown.ts";

/** What ends a string between two words: a quote, or YAML's next key or item. */
const STRING_END = /["'`]|\n\s*(?:-|[\w-]+:)\s/;
/** Tried at a word. Its string is given to `getElementsByClassName(`, `removeState(` or `className.includes(`. */
const IN_LOOKUP =
  /(?<=(?:\b(?:getElementsByClassName|(?:remove|toggle|has)\w*)\([^()"'`]{0,100}|[cC]lass\w*["')]*(?:\.\w+\((?:[^()]{0,9}\)\.\w+\()?|\s*[=!]==?\s*))["'`][^"'`]{0,200})/y;
/** A script that removes or finds a class which is not written on the spot: `classList.remove(name)`. */
const LOOKS_UP_ANY =
  /(?:classList\??\.(?:remove|toggle|contains|replace)|(?:remove|toggle|has)Class|getElementsByClassName)\(\s*[\w$.]/;

/** What does not work, or may not, about the loads outside class attributes. */
export function stringProblems(paths: readonly string[], project: Project): Problem[] {
  const files = paths.flatMap((path) => project.files.get(path) ?? []);
  const writtenIn = (file: SourceFile): LinkedWrittenLoad[] => {
    const words = markupsOf(file).flatMap(({ writtenLoads }) => writtenLoads);
    return linkWrittenLoads(file, words, project.stages, new Trace());
  };
  const missedLookups = lookupCheck(project);
  const allLocals = once(() => [...project.files.values()].flatMap((it) => (it.locals.size ? writtenIn(it) : [])));
  return files.flatMap((file) => {
    const linked = writtenIn(file);
    return [
      ...secondPluses(file, linked),
      ...plusLookups(file, project),
      ...missedLookups(file, linked),
      ...sharedLocals(file, linked, allLocals),
      ...partlyLoaded(file, linked, project),
      ...unknownWords(file, project),
      ...refusedWords(file, linked, project),
    ];
  });
}

function inOneString(text: string, first: Span, second: Span): boolean {
  return !STRING_END.test(text.slice(first.end, second.start));
}

function secondPluses({ path, text }: SourceFile, linked: readonly LinkedWrittenLoad[]): Problem[] {
  const pluses = linked.filter(({ written }) => written.word.startsWith("+"));
  return pluses.flatMap(({ written, load }, index) => {
    const before = pluses[index - 1]?.written;
    const isSecond = load.asWritten && before?.owner === written.owner && inOneString(text, before, written);
    return isSecond
      ? secondWrittenPlus(placeIn(path, written), written.word, before.word, written.source === "script")
      : [];
  });
}

function plusLookups(file: SourceFile, { stages }: Project): Problem[] {
  return file.scan.classLookups.flatMap((lookup) => {
    const word = file.text.slice(lookup.start, lookup.end);
    const isPlus =
      lookup.use !== "handle" && word[0] === "+" && stages.table.resolve(word.slice(1), { file }, new Trace());
    return isPlus ? plusLookedUp(placeIn(file.path, lookup), word) : [];
  });
}

function lookupCheck(project: Project): (file: SourceFile, linked: readonly LinkedWrittenLoad[]) => Problem[] {
  const anyLooksUp = once(() => project.sourcePaths().some((path) => LOOKS_UP_ANY.test(project.textOf(path) ?? "")));
  const compiled = once(() => {
    const loads = project.setup.entries.flatMap((entry) => [...project.bundle(entry).used.loads]);
    return new Map(loads.filter(({ asWritten }) => !asWritten).map((load) => [wordFor(load, load.step), load]));
  });
  return ({ path, text }, linked) =>
    linked.flatMap(({ written, load }) => {
      const { start, end, word, source } = written;
      // `classList` takes one class at a time, so only a string of one word can reach it from afar.
      const isAlone =
        /^(?:["'`]|[:-] )$/.test(text.slice(start - 2, start).replace(/^.(?=\S)/s, "")) &&
        !/[ \t]/.test(text.charAt(end));
      if (!load.asWritten || !(matchesAt(IN_LOOKUP, text, start) || (isAlone && anyLooksUp()))) return [];
      const twin = compiled().get(wordFor(load, load.step));
      const differs = twin?.symbol === load.symbol && twin.className !== word;
      return differs ? writtenLookup(placeIn(path, written), word, twin.className, source === "script") : [];
    });
}

function sharedLocals({ path }: SourceFile, linked: LinkedWrittenLoad[], all: () => LinkedWrittenLoad[]): Problem[] {
  return linked.flatMap(({ written, load: { asWritten, symbol } }) => {
    if (!asWritten || symbol.kind !== "local") return [];
    const other = all().find(({ load }) => load.className === written.word && load.symbol !== symbol);
    return other ? sharedWrittenLocal(placeIn(path, written), written.word, other.load.symbol.at) : [];
  });
}

/** The first use of each load whose markup or rules without a class nothing else brings. */
function partlyLoaded({ path }: SourceFile, linked: readonly LinkedWrittenLoad[], project: Project): Problem[] {
  const meant = linked.filter(({ written, load }) => load.asWritten && isSurelyMeant(written));
  return [...new Map(meant.toReversed().map(({ load, written }) => [load, written]))].flatMap(([load, written]) => {
    const missing = leftOutOf(load, project.bundle(project.entryFor(path)).used, project.stages);
    return missing ? partlyWritten(placeIn(path, written), written.word, missing) : [];
  });
}

/** The `~` words that name nothing, and that a build passes over. */
function unknownWords(file: SourceFile, { stages: { table } }: Project): Problem[] {
  const { path, text } = file;
  const words = markupsOf(file)
    .flatMap(({ writtenLoads, classTexts }) => [
      ...writtenLoads.map((it) => ({ ...it, isInferred: false })),
      ...classTexts
        .filter(({ attribute }) => attribute === "inferred")
        .map((it) => ({ ...it, word: text.slice(it.start, it.end), isInferred: true })),
    ])
    .filter(({ word }) => word.startsWith("~"))
    .sort((a, b) => a.start - b.start);
  const strings: (typeof words)[] = [];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1];
    if (before && inOneString(text, before, word)) strings.at(-1)?.push(word);
    else strings.push([word]);
  }
  return strings.flatMap((string) => {
    const unknown = string.filter(({ word }) => !table.resolve(word.slice(1).normalize("NFC"), { file }, new Trace()));
    return unknown.flatMap(({ word, isInferred, ...span }) => {
      const at = placeIn(path, span);
      const nearMiss = explainNearMiss({ ...at, name: word.slice(1) }, { file }, table, isInferred);
      // A build warns of a near miss in a class position.
      const isLikely = nearMiss ? !isInferred : 2 * unknown.length < string.length;
      return isLikely ? unknownInString(at, word, nearMiss?.replacement) : [];
    });
  });
}

/** What a closed vocabulary refuses. A build lets it pass as written, and so does this where it may be a sum. */
function refusedWords({ path }: SourceFile, linked: readonly LinkedWrittenLoad[], { stages }: Project): Problem[] {
  const safelist = linked
    .filter(({ written }) => written.word.startsWith("~"))
    .map(({ written: { word, start, end } }) => [word.slice(1), { path, start: start + 1, end }] as const);
  return (safelist.length && stages.vocabulary?.problems({ sources: [], sheets: [], styles: [], safelist })) || [];
}
