// `diff` and `explain` against Chromium, on random edits to a small site. FUZZ_RUNS sets the number of edits.
import { afterAll, beforeAll, expect, test } from "vitest";
import { TreeStyles } from "../../lib/analysis/cascade/tree-styles.ts";
import { diffProjects } from "../../lib/analysis/diff/diff.ts";
import { explainElement } from "../../lib/analysis/explain/explain-element.ts";
import { positionsIn } from "../../lib/analysis/index/positions.ts";
import { Pages } from "../../lib/analysis/page/pages.ts";
import { KIND_COUNT, randomEdits } from "../analysis/site/edits.js";
import { Judge } from "../analysis/site/judge.js";
import { linesByNumber, markedSite, unmarked } from "../analysis/site/site.js";
import { indexOf } from "../analysis/support.js";
import { launchBrowser } from "../support/browser.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? KIND_COUNT);
const EDITS = [...randomEdits(Number(process.env.FUZZ_SEED ?? 1), RUNS)];
const TIMEOUT = RUNS * 20_000;

let browser;
let judge;
beforeAll(async () => {
  browser = await launchBrowser();
  judge = await Judge.open(browser);
});
afterAll(() => browser?.close());

test("diff names every element whose computed style changes, and few others", { timeout: TIMEOUT }, async () => {
  const missed = [];
  const needless = [];
  let changedCount = 0;
  for (const [step, { kind, before, after }] of EDITS.entries()) {
    const { changed, added } = await judge.changedLines(before, after);
    const { reached } = diffProjects(indexOf(unmarked(before)).project, indexOf(unmarked(after)));
    const named = reached.flatMap(({ path, places }) =>
      places.filter(({ tag }) => tag && tag !== "sketch").map(({ line }) => `${path}:${line}`),
    );
    const label = (line) => `edit ${step}, ${kind}: ${line}`;
    missed.push(...[...changed, ...added].filter((it) => !named.includes(it)).map(label));
    needless.push(...named.filter((it) => !changed.includes(it) && !added.includes(it)).map(label));
    changedCount += changed.length + added.length;
  }
  if (process.env.FUZZ_RUNS)
    console.log(
      { edits: RUNS, changed: changedCount, missed: missed.length },
      needless.length,
      "needless:",
      needless.join("\n"),
    );
  expect(missed).toEqual([]);
  expect(changedCount).toBeGreaterThan(RUNS);
  expect(needless.length).toBeLessThan(changedCount / 5);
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
  // The site as it is, and as each round of edits leaves it before and after the cascade's mode changes.
  const rounds = EDITS.filter(({ kind }) => kind === "a removed tag" || kind === "a moved page");
  for (const files of [markedSite(), ...rounds.map(({ after }) => after)]) {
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
  if (process.env.FUZZ_RUNS) console.log({ sites: rounds.length + 1, ...totals });
  expect(totals.winners).toBeGreaterThan(5000);
  expect(totals.inherited).toBeGreaterThan(2000);
});
