import { afterAll, beforeAll, expect, test } from "vitest";
import { explainTags } from "../../../lib/analysis/explain/explain-tag.ts";
import { planRename } from "../../../lib/analysis/refactor/rename.ts";
import { splice } from "../../../lib/link/splice.ts";
import { launchBrowser, openTab } from "../../support/browser.js";
import { indexOf } from "../support.js";
import { randomProject, show } from "./random-page.js";

const PAGE = "src/index.html";
const WIDTHS = [400, 780, 1000];

let browser;
let tab;
beforeAll(async () => {
  browser = await launchBrowser();
  tab = await openTab(browser);
});
afterAll(() => browser?.close());

/**
 * Runs in the page. Gives a bare element only the declaration that is said to win, and compares what the two compute.
 * A watched property that has no winner must compute as on the bare element.
 */
function disagreements(explanations) {
  const watched = [...new Set(explanations.flatMap(({ properties }) => properties.map((it) => it.property)))];
  const found = [];
  let winners = 0;
  for (const [n, { properties }] of explanations.entries()) {
    const element = document.getElementById(`t${n}`);
    const passes = (it) => {
      if (it.startsWith("@media")) return matchMedia(it.slice(7)).matches;
      return it.startsWith("@supports") ? CSS.supports(it.slice(10)) : element.matches(it.replaceAll("&", `#t${n}`));
    };
    for (const pseudo of ["", "::before"]) {
      for (const property of watched) {
        const outcome = properties.find((it) => it.target === `&${pseudo}` && it.property === property);
        const winner = outcome?.winners.findLast(({ when }) => when.every(passes));
        // Without a winner, these inherit or follow `color`.
        if (!winner && /color$|^--/.test(property)) continue;
        const probe = document.body.appendChild(document.createElement("span"));
        probe.dir = element.dir;
        if (winner) probe.style.setProperty(winner.property, winner.value);
        const expected = getComputedStyle(probe).getPropertyValue(property);
        const actual = getComputedStyle(element, pseudo).getPropertyValue(property);
        probe.remove();
        winners += Number(Boolean(winner));
        const plain = (value) =>
          value
            .replaceAll(" ", "")
            .replace(/^#(..)0000$/, (_, red) => `rgb(${Number.parseInt(red, 16)},0,0)`)
            .replace(/^#(.)00$/, (_, red) => `rgb(${Number.parseInt(red + red, 16)},0,0)`);
        if (plain(expected) !== plain(actual))
          found.push({ tag: element.outerHTML, pseudo, property, expected, actual, winner });
      }
    }
  }
  return { found: found.slice(0, 3), winners };
}

test.each([1, 2, 3, 4, 5, 6])("explain agrees with the browser on random class lists, seed %i", async (seed) => {
  const files = randomProject(seed, { tags: 40, mostLoads: 6, cascade: seed % 3 ? "specificity" : "layers" });
  const { project } = indexOf(files, { debug: true });
  expect(project.diagnostics().filter(({ severity }) => severity === "error")).toEqual([]);
  const lines = files[PAGE].split("\n").flatMap((text, n) => (text.startsWith("<p id") ? [n + 1] : []));
  const explanations = lines.flatMap((line) => explainTags(project, PAGE, line));
  await show(tab, project);
  // Without a box, a length computes to what was declared.
  await tab.addStyleTag({ content: "body { display: none }" });
  for (const width of WIDTHS) {
    await tab.setViewportSize({ width, height: 700 });
    const { found, winners } = await tab.evaluate(disagreements, explanations);
    expect(found).toEqual([]);
    expect(winners).toBeGreaterThan(300);
  }
});

async function computedStyles(project) {
  await show(tab, project);
  const read = () =>
    [...document.querySelectorAll("p")].flatMap((element) =>
      ["", "::before"].map((pseudo) => {
        const style = getComputedStyle(element, pseudo);
        return [...style]
          .filter((name) => !name.startsWith("---"))
          .map((name) => style.getPropertyValue(name))
          .join();
      }),
    );
  const styles = [];
  for (const width of WIDTHS) {
    await tab.setViewportSize({ width, height: 700 });
    styles.push(await tab.evaluate(read));
  }
  return styles;
}

test("a rename leaves computed styles unchanged, or is refused", async () => {
  const renames = [
    ["$a", "$$a"],
    ["$b", "x$z"],
    ["$$d", "$d"],
    ["$$f", "$f"],
    ["$$e", "$$aa"],
    ["lib-a", "lib-z"],
    ["---color-brand", "color-sea"],
    ["#wide", "big"],
  ];
  const verdicts = { edits: new Set(), refusal: new Set() };
  for (const seed of [1, 2, 3, 4]) {
    const files = randomProject(seed, { tags: 12, mostLoads: 4 });
    const index = indexOf(files);
    const before = await computedStyles(index.project);
    for (const [old, name] of renames) {
      const named = { "-": { kind: "token", name: old.slice(3) }, "#": { kind: "hashrule", name: old.slice(1) } };
      const plan = planRename(index, named[old[0]] ?? index.find(old, { file: index.project.files.get(PAGE) }), name);
      verdicts[plan.kind].add(old);
      if (plan.kind === "refusal") continue;
      const texts = Object.entries(files).map(([path, text]) => [path, splice(text, plan.edits.get(path) ?? [])]);
      expect(await computedStyles(indexOf(Object.fromEntries(texts)).project), `${seed}: ${old}`).toEqual(before);
    }
  }
  expect([...verdicts.edits].sort()).toEqual(renames.map(([old]) => old).sort());
  expect(verdicts.refusal.size).toBeGreaterThan(0);
}, 180_000);
