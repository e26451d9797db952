import { selectorSpecificity } from "@csstools/selector-specificity";
import fc from "fast-check";
import selectorParser from "postcss-selector-parser";
import { describe, expect, test } from "vitest";
import { resolveCascade } from "../../lib/emit/cascade.ts";
import { printCss } from "../../lib/emit/print/printer.ts";
import { NO_FILES } from "../../lib/files/project-files.ts";
import { Project } from "../../lib/project/project.ts";
import { plainBody } from "../../lib/scan/body.ts";
import { Budget } from "../../lib/style/budget.ts";
import { SHEET_ROOT } from "../../lib/style/context.ts";
import { flatten } from "../../lib/style/flatten.ts";
import { propertiesOf } from "../../lib/style/nodes.ts";
import { parseStyle } from "../../lib/style/parse.ts";
import { SELF } from "../../lib/style/selectors.ts";
import { useTab } from "../support/render.js";
import { elementsFor, readPackageFile, SHEETS } from "../support/stylesheets.js";
import { PROPERTIES, valuesOf } from "./grammar.js";

const view = useTab();
const RUNS = Number(process.env.FUZZ_RUNS ?? 20);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const at = { path: "a.html", start: 0, end: 0 };

const parts = Object.values(SHEETS).flatMap((path) => {
  const report = () => {};
  const nodes = parseStyle({ path, body: plainBody(readPackageFile(path)), lenient: true }, report);
  const hashrules = { expand: (head) => head };
  return flatten(nodes, SHEET_ROOT, at, { hashrules, budget: new Budget(), report });
});
const rules = parts.filter(({ kind }) => kind === "rule");
const unique = (texts) => [...new Set(texts)];

const numbers = fc.sample(
  fc.nat(2 ** 30 - 1).map((it) => it / 2 ** 30),
  { numRuns: 50_021, seed: SEED, unbiased: true },
);
let drawn = 0;
const random = () => numbers[drawn++ % numbers.length];

const DECLARATIONS = {
  "popular stylesheets": unique(parts.flatMap(propertiesOf).map(({ name, value }) => `${name}:${value}`)),
  "CSS's grammar": PROPERTIES.flatMap((name) => valuesOf(name, RUNS, random).map((value) => `${name}:${value}`)),
};
const SELECTORS = unique([
  ...rules.flatMap(({ selectors }) => selectors),
  ...[
    ":is(p, i) b",
    "p:is(.a)",
    ".a:is(p b)",
    ":not(p, .a)",
    "p:nth-child(1 of .a)",
    "p:nth-child(even)",
    "*|p",
    "[a=b i]",
  ],
  ...[
    "*::before",
    "p > ::after",
    ":where(p, 1)",
    ":has(> p, + i)",
    "p:dir(ltr)",
    "::view-transition-group(*)",
    "::selection",
  ],
]);
const RANGES = [
  "(width < 600px)",
  "(width > 600px)",
  "(400px < width <= 800px)",
  "(600px >= width)",
  "(width = 600px)",
];
/** One stylesheet has `not(hover)` for `not (hover)`, a mistake that is rightly reported. */
const CONDITIONS = unique([
  ...rules.flatMap(({ conditions }) => conditions.map(({ text }) => text)).filter((it) => !/^@layer|not\(/.test(it)),
  ...RANGES.flatMap((a) => [a, `not ${a}`, `screen and ${a}`, `not screen and ${a}`].map((it) => `@media ${it}`)),
  ...RANGES.flatMap((a) => RANGES.flatMap((b) => [" and ", " or ", ", "].map((joint) => `@media ${a}${joint}${b}`))),
  ...RANGES.flatMap((a) => [
    `@container ${a}`,
    `@container not ${a}`,
    `@media (not ${a}) and (min-width: 500px), print`,
  ]),
  ...["#ff0000", "red", "0.50", "a , b"].map((value) => `@container style(--tone: ${value})`),
  ...["@media (min-width: 600.0001px)", "@media (width > calc(1800px / 3))", "@supports not (display: grid)"],
]);

const property = (text) => {
  const colon = text.indexOf(":");
  return { kind: "property", ...at, name: text.slice(0, colon), value: text.slice(colon + 1), important: false };
};
const rule = (selector, declaration, conditions = []) => ({
  kind: "rule",
  at,
  conditions: conditions.map((text) => ({ text, at })),
  selectors: [selector],
  properties: [property(declaration)],
});

/** Each rule as a stylesheet of its own, with its problems. */
function printEach(vendors, items) {
  const { printing } = new Project(NO_FILES, { config: { vendors } }).stages;
  printCss(items, (path) => path, printing);
  return items.map((item) => printCss([item], (path) => path, printing));
}

/** Calls a function in the browser. Playwright's own way of passing values is too slow for so many. */
async function inBrowser(run, ...values) {
  await view.tab.goto("about:blank");
  return JSON.parse(
    await view.tab.evaluate(`JSON.stringify((${run})(...JSON.parse(${JSON.stringify(JSON.stringify(values))})))`),
  );
}

/** Most pieces come out the same for all targets, and the browser is asked only once. */
const verdicts = new Map();
async function judge(run, cases) {
  const fresh = cases.filter((it) => !verdicts.has(JSON.stringify(it)));
  for (const [index, verdict] of (await inBrowser(run, fresh)).entries())
    verdicts.set(JSON.stringify(fresh[index]), verdict);
  return cases.map((it) => verdicts.get(JSON.stringify(it)));
}

/** Runs in the browser. For each declaration, where our `#b { … }` computes something else. */
function compareDeclarations(cases) {
  const pairs = cases.map(([written, css], index) => [`#a${index}{${written}}`, css.replaceAll("#b{", `#b${index}{`)]);
  const style = Object.assign(document.createElement("style"), { textContent: pairs.flat().join("\n") });
  const elements = cases.map((_it, index) => `<p id="a${index}"></p><p id="b${index}"></p>`).join("");
  document.body.innerHTML = `<div hidden style="--a: 2px; font-size: 13px">${elements}</div>`;
  document.head.append(style);
  const longhands = new Map();
  const collect = (rules) => {
    for (const { selectorText, style, conditionText, cssRules } of rules) {
      if (selectorText) longhands.set(selectorText, new Set([...(longhands.get(selectorText) ?? []), ...style]));
      else if (CSS.supports(conditionText)) collect(cssRules);
    }
  };
  collect(style.sheet.cssRules);
  // The stylesheet is all ASCII, and a custom property keeps the escapes that this takes.
  const unescaped = (text) =>
    text.replace(/\\([\da-f]+) /g, (_escape, hex) => String.fromCodePoint(Number.parseInt(hex, 16)));
  return cases.map(([written, css], index) => {
    const sides = [`a${index}`, `b${index}`].map((id) => ({
      names: longhands.get(`#${id}`) ?? new Set(),
      values: getComputedStyle(document.getElementById(id)),
    }));
    // Where Chromium keeps a prefixed property apart from the standard one, ours sets both.
    const added = [...sides[1].names].filter((name) => !sides[0].names.has(name.replace(/^-webkit-/, "")));
    const differences = [...sides[0].names, ...added].flatMap((name) => {
      // A value that is dropped may compute to the same here, but would let an earlier one through.
      const [was, is] = sides.map(({ names, values }) =>
        names.has(name) ? unescaped(values.getPropertyValue(name)) : "not set",
      );
      return was === is ? [] : `${written} => ${css}: ${name} was ${was}, is ${is}`;
    });
    return { isUnderstood: sides[0].names.size > 0, difference: differences[0] };
  });
}

/** Runs in the browser. For each stylesheet of a case, its valid selectors and which of the elements they match. */
function compareSelectors(cases) {
  const build = ({ tag, classes, attributes, children }) => {
    const element = document.createElement(tag);
    element.classList.add(...classes);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children.map(build));
    return element;
  };
  const sheet = new CSSStyleSheet();
  const applied = (list) =>
    [...list].flatMap((it) => it.selectorText ?? (CSS.supports(it.conditionText) ? applied(it.cssRules) : []));
  const root = document.createElement("div");
  return cases.map(([elements, sheets]) => {
    root.replaceChildren(...elements.map(build));
    const all = [...root.querySelectorAll("*")];
    return sheets.map((css) => {
      sheet.replaceSync(css);
      const selectors = applied(sheet.cssRules);
      // A pseudo-element stands for its element.
      const origins = selectors.map((it) => it.replace(/(?<=^| )::.*$/, "*").replace(/(?<!\\)::.*$/, ""));
      return {
        selectors,
        matched: all.flatMap((it, index) => (origins.some((origin) => it.matches(origin)) ? index : [])).join(),
      };
    });
  });
}

const specificity = (selector) => Object.values(selectorSpecificity(selectorParser().astSync(selector).first)).join();

describe.each(["baseline", "legacy", "none"])(
  "for %s targets, Chromium sees no change in",
  { timeout: 120_000 },
  (vendors) => {
    test.each(Object.keys(DECLARATIONS))("the declarations of %s", async (source) => {
      const written = DECLARATIONS[source];
      const printed = printEach(
        vendors,
        written.map((it) => ({ part: rule(SELF, it), self: "#b" })),
      );
      const cases = written.map((it, index) => [it, printed[index].css]);
      const results = await judge(compareDeclarations, cases);
      const understood = results.filter(({ isUnderstood }) => isUnderstood);
      // Where Chromium does not understand a declaration, a prefix or a fallback is meant to take its place.
      expect((vendors === "none" ? results : understood).flatMap(({ difference }) => difference ?? [])).toEqual([]);
      expect(understood.length).toBeGreaterThan(3000);
      expect(written.filter((_it, index) => results[index].isUnderstood && printed[index].problems.length)).toEqual([]);
    });

    test("what selectors match, also on a higher step, and how specific they are", async () => {
      const items = SELECTORS.map((it) => ({ part: rule(it, "order:1") }));
      const boosted = items.map((item) => resolveCascade([{ ...item, step: 1 }], "specificity").items[0]);
      const [plain, stepped] = [items, boosted].map((it) => printEach(vendors, it));
      const cases = SELECTORS.map((it, index) => [
        elementsFor(it),
        [`${it}{order:1}`, plain[index].css, stepped[index].css],
      ]);
      const results = await judge(compareSelectors, cases);
      const differences = results.flatMap(([was, is, onStep], index) => {
        const [own] = was.selectors;
        if (!own) return [];
        const isSame =
          [is, onStep].every(({ selectors, matched }) => selectors.length && matched === was.matched) &&
          is.selectors.every((it) => it === own || specificity(it) === specificity(own)) &&
          !plain[index].problems.length;
        return isSame ? [] : [cases[index][1].join(" => ")];
      });
      expect(differences).toEqual([]);
      expect(results.filter(([was]) => was.matched).length).toBeGreaterThan(10_000);
    });

    test("where conditions hold", async () => {
      const printed = printEach(
        vendors,
        CONDITIONS.map((it, index) => ({ part: rule("#b", `--c${index}:1`, [it]) })),
      );
      const own = CONDITIONS.map((it, index) => `${it} { #a { --c${index}: 1 } }`);
      await view.tab.setContent(`<style>body { margin: 0; container-type: inline-size; --tone: #ff0000 }
      ${own.join("")}${printed.map(({ css }) => css).join("")}</style><p id="a"></p><p id="b"></p>`);
      const holding = (element, all) =>
        all.filter((_it, index) => getComputedStyle(element).getPropertyValue(`--c${index}`));
      for (const width of [399, 400, 401, 576, 599, 600, 601, 767, 768, 769, 800, 801, 1024, 1400]) {
        await view.tab.setViewportSize({ width, height: 700 });
        const expected = await view.tab.$eval("#a", holding, CONDITIONS);
        expect(await view.tab.$eval("#b", holding, CONDITIONS)).toEqual(expected);
        expect(expected.length).toBeGreaterThan(20);
      }
      expect(printed.flatMap(({ problems }, index) => (problems.length ? CONDITIONS[index] : []))).toEqual([]);
    });
  },
);

test("old targets get no syntax of Media Queries 4", () => {
  const queries = CONDITIONS.filter((it) => it.startsWith("@media"));
  const printed = printEach(
    "baseline-2021",
    queries.map((it) => ({ part: rule("a", "order:1", [it]) })),
  );
  expect(printed.map(({ css }) => css).filter((css) => /[<>=]|\b(?:not|or) ?\(/.test(css))).toEqual([]);
});
