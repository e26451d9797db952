// `diff`, `diff --render` and `explain` against Chromium, on random edits to a small site. FUZZ_RUNS sets the number of edits.
import { afterAll, beforeAll, expect, test } from "vitest";
import { TreeStyles } from "../../lib/analysis/cascade/tree-styles.ts";
import { diffProjects } from "../../lib/analysis/diff/diff.ts";
import { explainElement } from "../../lib/analysis/explain/explain-element.ts";
import { positionsIn } from "../../lib/analysis/index/positions.ts";
import { Pages } from "../../lib/analysis/page/pages.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { Chrome } from "../../lib/render/chrome/chrome.ts";
import { renderDiff } from "../../lib/render/render-diff.ts";
import { lineOf } from "../../lib/render/report/summary.ts";
import { projectSites } from "../../lib/render/sites.ts";
import { KIND_COUNT, randomEdits } from "../analysis/site/edits.js";
import { Judge } from "../analysis/site/judge.js";
import { linesByNumber, unmarked } from "../analysis/site/site.js";
import { indexOf, repository } from "../analysis/support.js";
import { findBrowser, launchBrowser } from "../support/browser.js";
import { writeFiles } from "../support/project.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? KIND_COUNT);
const EDITS = [...randomEdits(Number(process.env.FUZZ_SEED ?? 1), RUNS)];
/** The browser is slow, so a usual run shows it the edits four at a time. */
const STEPS = process.env.FUZZ_RUNS ? EDITS : inGroups(EDITS, 4);
const TIMEOUT = RUNS * 60_000;

function inGroups(edits, size) {
  const groups = edits.flatMap((_, at) => (at % size ? [] : [edits.slice(at, at + size)]));
  return groups.map((it) => ({
    kind: it.map(({ kind }) => kind).join(", "),
    before: it[0].before,
    after: it.at(-1).after,
  }));
}

let browser;
let judge;
let chrome;
beforeAll(async () => {
  browser = await launchBrowser();
  judge = await Judge.open(browser);
  chrome = new Chrome(await findBrowser(), false);
});
afterAll(() => Promise.all([browser?.close(), chrome?.close()]));

function rendered(before, after) {
  const { root, git } = repository(unmarked(before));
  git("rm", "-r", "--quiet", ".");
  writeFiles(root, unmarked(after));
  return renderDiff(projectSites(new Workspace({ root }), "HEAD"), { chrome: () => chrome, pictures: 0 });
}

test("diff misses no changed element, and diff --render names exactly those", { timeout: TIMEOUT }, async () => {
  const found = { missed: [], needless: [], renderMissed: [], renderNeedless: [], withoutEdit: [] };
  let changedCount = 0;
  for (const [step, { kind, before, after }] of STEPS.entries()) {
    const { changed, added } = await judge.changedLines(before, after);
    const all = [...changed, ...added];
    const { reached } = diffProjects(indexOf(unmarked(before)).project, indexOf(unmarked(after)));
    const named = reached.flatMap(({ path, places }) =>
      places.filter(({ tag }) => tag && tag !== "sketch").map(({ line }) => `${path}:${line}`),
    );
    const diff = await rendered(before, after);
    const shown = [...diff.changes, ...diff.added].filter(({ written }) => written).map(lineOf);
    const note = (list, lines) => found[list].push(...lines.map((it) => `edit ${step}, ${kind}: ${it}`));
    const without = (lines, others) => lines.filter((it) => !others.includes(it));
    note("missed", without(all, named));
    note("needless", without(named, all));
    note("renderMissed", without(all, shown));
    note("renderNeedless", without(shown, all));
    note(
      "withoutEdit",
      diff.changes.filter(({ properties }) => properties.some(({ edits }) => !edits.length)).map(lineOf),
    );
    changedCount += all.length;
  }
  if (process.env.FUZZ_RUNS) console.log(JSON.stringify({ edits: RUNS, changed: changedCount, ...found }, null, 1));
  expect(found).toMatchObject({ missed: [], renderMissed: [], renderNeedless: [] });
  expect(changedCount).toBeGreaterThan(RUNS);
  expect(found.needless.length).toBeLessThan(changedCount / 5);
  expect(found.withoutEdit.length).toBeLessThan(changedCount / 20);
});

/**
 * Runs in the page. Forcing the declaration that is said to win must change nothing, and where none is, neither must
 * reverting to the browser's own. An inherited value must be that of the ancestor that it is said to come from.
 */
function disagreements({ explanations, lines, watched }) {
  const elements = [...document.querySelectorAll("*")];
  const lineOf = (element) => lines[element.dataset.n];
  const read = (element, name) => String(element.computedStyleMap().get(name));
  const winnerOn = (element, outcome) => {
    const holds = (test, selector) =>
      test.startsWith("@media") ? matchMedia(test.slice(7)).matches : element.matches(selector);
    return outcome?.winners.findLast(({ when, selector }) => when.every((test) => holds(test, selector)));
  };
  const forced = (element, name, { property, value }) => {
    const written = element.getAttribute("style");
    element.style.setProperty(property, value, "important");
    const result = read(element, name);
    element.setAttribute("style", written ?? "");
    return result;
  };
  const wrong = [];
  const counts = { winners: 0, inherited: 0, unset: 0 };
  for (const [position, { at, properties, inherited }] of explanations.entries()) {
    const element = elements[position];
    if (!lineOf(element)) continue;
    if (at !== lineOf(element)) wrong.push({ at, isAt: lineOf(element) });
    for (const name of watched) {
      const actual = read(element, name);
      const winner = winnerOn(
        element,
        properties.find((it) => it.target === "&" && it.property === name),
      );
      const expected = forced(element, name, winner ?? { property: name, value: "revert" });
      if (expected !== actual) wrong.push({ at, name, actual, expected, winner });
      counts[winner ? "winners" : "unset"]++;
      if (winner) continue;
      const ancestorAt = ({ at }) =>
        elements.find((it) => it.contains(element) && lineOf(it) === `${at?.path}:${at?.line}`);
      const source = inherited.find((it) => it.property === name && winnerOn(ancestorAt(it.from) ?? element, it));
      const ancestor = source && ancestorAt(source.from);
      if (ancestor && read(ancestor, name) !== actual) wrong.push({ at, name, actual, from: source.from });
      if (ancestor) counts.inherited++;
      // With no source named, a colour or a font is the browser's own.
      if (
        !source &&
        /^(?:color|font-family|letter-spacing)$/.test(name) &&
        !/^(?:rgb\(0, 0, (?:0|238)\)|normal|monospace|"?Times.*|Arial)$/.test(actual)
      )
        wrong.push({ at, name, actual, from: null });
    }
  }
  return { wrong, counts };
}

test("explain names the browser's winner for every element and authored property", { timeout: TIMEOUT }, async () => {
  const totals = { winners: 0, inherited: 0, unset: 0 };
  // The site as each round of edits leaves it, before and after the cascade's mode changes.
  const rounds = EDITS.filter(({ kind }) => kind === "a removed tag" || kind === "a moved page");
  for (const files of rounds.map(({ after }) => after)) {
    const { project } = indexOf(unmarked(files));
    const pages = new Pages(project);
    const explain = (path) => {
      const styles = new TreeStyles(pages.tree(path));
      return styles.tree.elements.map((element) => {
        const { path, line } = element.at ? positionsIn(project)(element.at) : {};
        return { ...explainElement(project, styles, element), at: `${path}:${line}` };
      });
    };
    const explained = new Map(pages.paths().map((path) => [path, explain(path)]));
    const set = [...explained.values()].flat().flatMap(({ properties }) => properties.map(({ property }) => property));
    const watched = [...new Set(set)].filter((name) => !name.startsWith("--"));
    const lines = Object.fromEntries(linesByNumber(files));
    await judge.visit(files, async (tab, path) => {
      // As one string, which reaches the page much faster than an object.
      const question = JSON.stringify({ explanations: explained.get(path), lines, watched });
      const { wrong, counts } = await tab.evaluate(`(${disagreements})(${question})`);
      expect(wrong.slice(0, 5)).toEqual([]);
      for (const key of Object.keys(totals)) totals[key] += counts[key];
    });
  }
  if (process.env.FUZZ_RUNS) console.log({ sites: rounds.length, ...totals });
  expect(totals.winners).toBeGreaterThan(3000);
  expect(totals.inherited).toBeGreaterThan(1200);
});
