import { afterAll, beforeAll, expect, test } from "vitest";
import { flavour } from "../../../scaffold/flavour/index.ts";
import { launchBrowser } from "../../support/browser.js";
import { documented, fits, openAlchira, tailwind } from "./pages.js";
import { comparePrefixes } from "./prefix-matches.js";

const NAMES = [...flavour.hashrules.keys()];

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

test("every hashrule matches where Tailwind's variant does, but for the documented differences", {
  timeout: 300_000,
}, async () => {
  const { actual, different, diagnostics } = await comparePrefixes(browser, NAMES);
  const patterns = documented("Different conditions").flatMap(([names]) => names);

  expect(diagnostics).toEqual([]);
  expect(different.filter((name) => !patterns.some((pattern) => fits(pattern, name)))).toEqual([]);
  expect(patterns.filter((pattern) => !different.some((name) => fits(pattern, name)))).toEqual([]);

  // Two that never match would agree. The rest needs a device, a history or a first frame that the fixture lacks.
  const unreachable =
    /visited$|pointer-(none|coarse)$|^not-.*pointer-fine$|^(starting|noscript|contrast-less|(not-)?inverted-colors)$/;
  const reachable = NAMES.filter(
    (name) => !unreachable.test(name) && !/^(group|peer|in)-(?!(has-)?(hover|focus|aria|data))/.test(name),
  );
  expect(reachable.filter((name) => !actual[NAMES.indexOf(name)].includes("x"))).toEqual([]);
});

test("hashrules are in Tailwind's order", () => {
  // `min-md` is another spelling of `md`, and Tailwind has no fixed place between the two.
  const classes = NAMES.filter((name) => !/^@?min-/.test(name)).map((name) => `${name}:flex`);
  const sorted = tailwind.getClassOrder(classes).toSorted(([, a], [, b]) => Number(a - b));
  expect(classes).toEqual(sorted.map(([name]) => name));
});

test("hover also applies on a touch screen", async () => {
  const { tab } = await openAlchira(browser, `<p class="~hover:underline">x</p>`, { hasTouch: true, isMobile: true });
  await tab.tap("p");
  expect(await tab.$eval("p", (element) => getComputedStyle(element).textDecorationLine)).toBe("underline");
});
