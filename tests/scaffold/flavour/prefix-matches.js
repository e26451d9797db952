import { flavour } from "../../../scaffold/flavour/index.ts";
import { openAlchira, openTailwind } from "./pages.js";

const LISTED = [...flavour.hashrules.keys()];
const PSEUDO_ELEMENTS =
  "before after first-letter first-line marker selection file-selector-button placeholder backdrop details-content".split(
    " ",
  );
const FORCED = "hover focus focus-visible focus-within active target autofill user-valid user-invalid".split(" ");

const attributes = (pattern, write) =>
  LISTED.filter((name) => pattern.test(name)).map((name) => `<p ${write(name)}><i></i></p>`);
const SUBJECTS = [
  ...FORCED.map((state) => `<p data-force="${state}"><i></i></p>`),
  ...attributes(/^aria-/, (name) => `${name}="true"`),
  ...attributes(/^aria-/, (name) => `${name}="false"`),
  ...attributes(/^data-(?!state)/, (name) => name),
  ...attributes(/^data-state-/, (name) => `data-state="${name.slice("data-state-".length)}"`),
  `<p aria-current="page"><i></i></p>`,
  `<p data-side="top" aria-sort="ascending" data-inset lang="en-GB" title="a b"><b></b><i data-side="left"></i></p>`,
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
const FIXTURE = `<main style="container: main / inline-size">${SUBJECTS.map((subject) => `<div><b></b>${subject}<b></b></div>`).join("")}</main>`;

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
async function observe(tab, names) {
  await tab.evaluate(spreadClasses, names.length);
  await forceStates(tab);
  const read = (selector, pseudos) => tab.evaluate(readFlags, [names.length, selector, pseudos]);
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
  return names.map((_, flag) => readings.map((reading) => reading[flag]).join(""));
}

/** Where each prefix matches, and those that match elsewhere than Tailwind's variant does. */
export async function comparePrefixes(browser, names, config) {
  const each = (write) => names.map(write).join(" ");
  const declarations = each((_, flag) => `_$flag-${flag}="--flag-${flag}: 1"`);
  const { tab, diagnostics } = await openAlchira(
    browser,
    `<template class="~group ~peer ~group/a ~peer/a ${each((name, flag) => `~${name}:$flag-${flag}`)}" ${declarations}></template>${FIXTURE}`,
    { config },
  );
  const reference = await openTailwind(
    browser,
    `<template class="group peer group/a peer/a ${each((name, flag) => `${name}:[--flag-${flag}:1]`)}"></template>${FIXTURE}`,
  );
  const [actual, expected] = await Promise.all([observe(tab, names), observe(reference, names)]);
  await Promise.all([tab.close(), reference.close()]);
  return { actual, different: names.filter((_, flag) => actual[flag] !== expected[flag]), diagnostics };
}
