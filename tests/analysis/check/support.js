import { checkProject } from "../../../lib/analysis/check/check.ts";
import { fixesFor, withGuessesMarked } from "../../../lib/analysis/check/fixes.ts";
import { splice } from "../../../lib/link/splice.ts";
import { page } from "../../support/project.js";
import { indexOf, textAt } from "../support.js";

export const PAGE = "src/index.html";
export const site = (body, more = {}, head = "") => ({ [PAGE]: page(body, head), ...more });
export const styled = (css, more, head) => site(`<p class="~$x" _$x="${css}">x</p>`, more, head);

function problemsOf(files) {
  const index = indexOf(files);
  const all = withGuessesMarked([...index.project.problems(), ...checkProject(index)], index);
  const unique = new Map(all.map((it) => [`${it.at.path}${it.at.start}${it.code}`, it]));
  return { index, problems: index.project.unsilenced([...unique.values()]) };
}

/** What `check` finds, as `AL760 flexx -> flex`. A guess has `~>`, and a hint starts with `hint`. */
export function found(files) {
  const { index, problems } = problemsOf(files);
  return problems
    .sort((a, b) => a.at.start - b.at.start)
    .map(({ code, severity, at, replacement, isGuess }) => {
      const fix = replacement === undefined ? "" : ` ${isGuess ? "~>" : "->"} ${replacement}`;
      return `${severity === "hint" ? "hint " : ""}${code} ${textAt(index, at)}${fix}`;
    });
}

/** A file after one pass of `--fix-hints`. */
export function fixed(files, path) {
  return splice(files[path], fixesFor(problemsOf(files).problems, true).get(path) ?? []);
}
