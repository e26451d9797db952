import { afterAll, beforeAll, expect, test } from "vitest";
import { flavour } from "../../../scaffold/flavour/index.ts";
import { launchBrowser } from "../../support/browser.js";
import { documented, fits, openAlchira, openTailwind, tailwind } from "./pages.js";

const NAMES = [...flavour.hashrules.keys()];
const PSEUDO_ELEMENTS =
  "before after first-letter first-line marker selection file-selector-button placeholder backdrop details-content".split(
    " ",
  );
const FORCED = "hover focus focus-visible focus-within active target autofill user-valid user-invalid".split(" ");

const attributes = (pattern, write) =>
  NAMES.filter((name) => pattern.test(name)).map((name) => `<p ${write(name)}><i></i></p>`);
const SUBJECTS = [
  ...FORCED.map((state) => `<p data-force="${state}"><i></i></p>`),
  ...attributes(/^aria-/, (name) => `${name}="true"`),
  ...attributes(/^aria-/, (name) => `${name}="false"`),
  ...attributes(/^data-(?!state)/, (name) => name),
  ...attributes(/^data-state-/, (name) => `data-state="${name.slice("data-state-".length)}"`),
  `<p aria-current="page"><i></i></p>`,
  `<p inert dir="rtl"><i></i></p>`,
  "<details open><summary>s</summary></details>",
  `<ol>${"<li><i></i></li>".repeat(7)}</ol>`,
  "<fieldset disabled><input></fieldset>",
  `<input type="checkbox" checked>`,
  `<input type="file">`,
  "<progress></progress>",
  `<input required placeholder="p">`,
  `<input type="number" max="5" value="9">`,
  `<input type="number" max="5" value="1">`,
];
const FIXTURE = `<main style="container-type: inline-size">${SUBJECTS.map((subject) => `<div><b></b>${subject}<b></b></div>`).join("")}</main>`;

const SCENES = [
  ...[250, 300, 400, 500, 639, 640, 767, 768, 1023, 1024, 1279, 1280, 1535, 1536].map((width) => ({ width })),
  { width: 1000, media: { colorScheme: "dark", reducedMotion: "reduce", contrast: "more" } },
  { width: 1000, media: { media: "print", forcedColors: "active" } },
];

/** Runs in the page: gives every element all the classes, each of which sets a flag that does not inherit. */
function spreadClasses(count) {
  for (let flag = 0; flag < count; flag++) CSS.registerProperty({ name: `--flag-${flag}`, inherits: false });
  const { className } = document.querySelector("template");
  for (const element of document.querySelectorAll("main *")) element.className = className;
}

/** Runs in the page: for each flag, the places where it is set. */
function readFlags([count, selector, pseudos]) {
  const styles = [...document.querySelectorAll(selector)].flatMap((element) =>
    pseudos.map((pseudo) => getComputedStyle(element, pseudo)),
  );
  return Array.from({ length: count }, (_, flag) =>
    styles.map((style) => (style.getPropertyValue(`--flag-${flag}`) ? "x" : ".")).join(""),
  );
}

async function forceStates(tab) {
  const session = await tab.context().newCDPSession(tab);
  const { root } = await session.send("DOM.getDocument");
  await session.send("CSS.enable");
  for (const state of FORCED) {
    const { nodeId } = await session.send("DOM.querySelector", {
      nodeId: root.nodeId,
      selector: `[data-force="${state}"]`,
    });
    await session.send("CSS.forcePseudoState", { nodeId, forcedPseudoClasses: [state] });
  }
}

/** For each hashrule, everywhere and whenever it matches. */
async function observe(tab) {
  await tab.evaluate(spreadClasses, NAMES.length);
  await forceStates(tab);
  const read = (selector, pseudos) => tab.evaluate(readFlags, [NAMES.length, selector, pseudos]);
  const readings = [
    await read("main *", [null]),
    await read(
      "input, summary, details",
      PSEUDO_ELEMENTS.map((name) => `::${name}`),
    ),
  ];
  await tab.$$eval("main > :not(:first-child)", (rest) => rest.map((element) => element.remove()));
  for (const { width, media } of SCENES) {
    await tab.setViewportSize({ width, height: 700 });
    if (media) await tab.emulateMedia(media);
    readings.push(await read("main > div", [null]));
  }
  return NAMES.map((_, flag) => readings.map((reading) => reading[flag]).join(""));
}

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

test("every hashrule matches where Tailwind's variant does, but for the documented differences", {
  timeout: 300_000,
}, async () => {
  const each = (write) => NAMES.map(write).join(" ");
  const declarations = each((_, flag) => `_$flag-${flag}="--flag-${flag}: 1"`);
  const { tab, diagnostics } = await openAlchira(
    browser,
    `<template class="~group ~peer ${each((name, flag) => `~${name}:$flag-${flag}`)}" ${declarations}></template>${FIXTURE}`,
  );
  const reference = await openTailwind(
    browser,
    `<template class="group peer ${each((name, flag) => `${name}:[--flag-${flag}:1]`)}"></template>${FIXTURE}`,
  );
  const [actual, expected] = await Promise.all([observe(tab), observe(reference)]);
  const different = NAMES.filter((_, flag) => actual[flag] !== expected[flag]);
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
