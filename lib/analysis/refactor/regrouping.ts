// What `extract` and `inline` share. Both keep every declaration, and change which class carries it.
import type { Edit, Place } from "../../diagnostics/problem.ts";
import { compareLoads, type Load, wordFor } from "../../link/loads.ts";
import type { Project } from "../../project/project.ts";
import { markupsOf } from "../../symbols/source-file.ts";
import { Trace } from "../../symbols/trace.ts";
import { Pages } from "../page/pages.ts";
import { Refusal } from "./refusal.ts";
import { escapedLoadsOf, onAnyTags, throughRelatives, tiedProperty } from "./rename-safety.ts";

export interface Regrouping {
  /** The symbol's name in full. */
  name: string;
  /** What it applies. */
  names: string[];
  /** By path, in order. */
  edits: Map<string, Edit[]>;
  /** Warnings about changes of appearance that the sources alone cannot rule out. */
  cautions: string[];
}

/** Some rules before and after, each time in the load that carries them. */
export type Move = [before: Load, after: Load];

const MOST_NAMED = 5;

/** Refuses if the copy has an error more, and gives a caution for each warning more. */
export function newFindings(before: Project, after: Project): string[] {
  const counts = new Map<string, number>();
  for (const { code } of before.diagnostics()) counts.set(code, (counts.get(code) ?? 0) + 1);
  return after.diagnostics().flatMap(({ code, severity, message, path, line }) => {
    const left = counts.get(code) ?? 0;
    counts.set(code, left - 1);
    if (left > 0) return [];
    if (severity === "error") throw new Refusal(`The project would no longer build: ${message}`);
    return `${path}:${line} gets a warning: ${message}`;
  });
}

/** Names the loads that swap ranks with the moved rules, and that could meet them where no tree shows it. */
export function rankCautions(before: Project, moves: readonly Move[], tags: readonly Place[]): string[] {
  const pages = new Pages(before);
  const isOpen = [...new Set(tags.map(({ path }) => path))].some((path) => !pages.tree(path).isComplete);
  const loose = looseLoads(before);
  const used = isOpen ? before.setup.entries.flatMap((entry) => [...before.bundle(entry).used.loads]) : [];
  const moved = new Set(moves.map(([load]) => load));
  const rivals = [...new Set([...loose, ...used])].filter((rival) => {
    const mayOverlap = loose.has(rival) ? onAnyTags : throughRelatives;
    const swaps = ([load, next]: Move): boolean =>
      Math.sign(compareLoads(load, rival)) !== Math.sign(compareLoads(next, rival)) &&
      load.rules.some((a) => rival.rules.some((b) => tiedProperty(a, b, mayOverlap)));
    return !moved.has(rival) && moves.some(swaps);
  });
  const words = [...new Set(rivals.map((it) => `\`${wordFor(it, it.step)}\``))];
  const more = words.length > MOST_NAMED ? ` and ${words.length - MOST_NAMED} more` : "";
  const caution = `These styles swap ranks with ${words.slice(0, MOST_NAMED).join(", ")}${more}. That shows only where a script, a prop or a nested selector brings them to one element.`;
  return [...(words.length ? [caution] : []), ...componentCautions(tags, pages)];
}

/** The loads that a script or a prop may put on any element. */
function looseLoads(project: Project): Set<Load> {
  const loose = new Set<Load>();
  for (const file of project.files.values()) {
    for (const load of escapedLoadsOf(file, project)) loose.add(load);
    const texts = markupsOf(file).flatMap(({ classTexts }) => classTexts.filter((it) => it.attribute !== "class"));
    project.stages.classLists.read(file, texts, new Trace(), (list) => {
      for (const { load } of list) loose.add(load);
    });
  }
  return loose;
}

/** A framework's component joins the classes that it is given with its own. */
function componentCautions(tags: readonly Place[], pages: Pages): string[] {
  const names = [...new Set(tags.map(({ path }) => path))].flatMap((path) =>
    pages
      .tagsOf(path)
      .filter(
        ({ name, start }) => /^[A-Z].*[a-z]/.test(name) && tags.some((it) => it.path === path && it.start === start),
      )
      .map(({ name }) => name),
  );
  return [...new Set(names)].map(
    (name) => `<${name}> may have classes of its own. These styles change rank against those too.`,
  );
}
