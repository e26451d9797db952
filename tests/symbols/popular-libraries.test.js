import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Workspace } from "../../lib/project/workspace.ts";
import { replaceMentions } from "../../lib/style/classes.ts";
import { escapeIdentifier } from "../../lib/style/css-text.ts";
import { SELF } from "../../lib/style/selectors.ts";
import { REPO, scratch } from "../support/project.js";
import { useTab } from "../support/render.js";
import { elementsFor, readPackageFile, SHEETS } from "../support/stylesheets.js";

const view = useTab();
/** How many of each stylesheet's selectors get markup. */
const SAMPLE = Number(process.env.FUZZ_RUNS ?? 300);
const IMPORTS = { ...SHEETS, bootstrap: "bootstrap", daisyui: "daisyui", animate: "animate.css" };

const classOf = (name) => name.replace(/^[^$]*\$/, "");

/** Elements for an even sample of a library's selectors. */
function sampleOf({ symbols }) {
  const spell = (name) => `.${escapeIdentifier(classOf(name))}`;
  const selectors = [...symbols.values()].flatMap(({ name, parts }) =>
    parts.flatMap(({ selectors = [] }) =>
      selectors.map((it) =>
        replaceMentions(
          it.replaceAll(SELF, () => spell(name)),
          spell,
        ),
      ),
    ),
  );
  return selectors.filter((_it, index) => index % Math.ceil(selectors.length / SAMPLE) === 0).map(elementsFor);
}

/** XML, as HTML's parser would move a `<td>` that is in no table. */
function markupOf(elements, spell) {
  const tags = elements.map(({ tag, classes, attributes, children }) => {
    const all = Object.entries({ ...attributes, class: [...new Set(classes.flatMap(spell))].join(" ") });
    return `<${tag}${all.map(([name, value]) => ` ${name}="${value}"`).join("")}>${markupOf(children, spell)}</${tag}>`;
  });
  return tags.join("");
}

/** Runs in the browser. Shows each markup with its CSS in a frame, and lists the properties that differ. */
function compareFrames(sides) {
  const [linked, built] = sides.map(({ markup, css }) => {
    const { contentDocument: frame } = document.body.appendChild(
      Object.assign(document.createElement("iframe"), { width: 1100 }),
    );
    const xml = `<div xmlns="http://www.w3.org/1999/xhtml" style="display: none !important">${markup}</div>`;
    frame.body.append(new DOMParser().parseFromString(xml, "text/xml").documentElement);
    frame.head.append(...css.map((textContent) => Object.assign(frame.createElement("style"), { textContent })));
    return [...frame.querySelectorAll("body > div *")];
  });
  const names = [...getComputedStyle(document.body)];
  const differences = linked.flatMap((element, index) =>
    ["", "::before"].flatMap((pseudo) => {
      const [was, is] = [element, built[index]].map((it) => getComputedStyle(it, pseudo));
      if (pseudo && was.content === "none" && is.content === "none") return [];
      const name = names.find((it) => was.getPropertyValue(it) !== is.getPropertyValue(it));
      const values = name && [was, is].map((it) => it.getPropertyValue(name));
      return name
        ? `${element.parentNode.className} > ${element.className}${pseudo}: ${name} ${values.join(" => ")}`
        : [];
    }),
  );
  return { count: linked.length, differences };
}

// Those that share class names need a group.
test.each([
  ["bootstrap", "fontAwesome", ""],
  ["bootstrap", "animate", ""],
  ["bulma", "fontAwesome", ""],
  ["daisyui", "fontAwesome", "b.1."],
  ["bootstrap", "bulma", "b.1."],
  ["bootstrap", "daisyui", "b.1."],
  ["bulma", "daisyui", "b.1."],
])("%s and %s, as libraries, style a page as they do when linked", { timeout: 120_000 }, async (a, b, group) => {
  const root = scratch({
    "alchira/configure.jsonc": `{ "vendors": "none" }`,
    "alchira/libraries/a.css": `@import "${IMPORTS[a]}";`,
    [`alchira/libraries/${group}b.css`]: `@import "${IMPORTS[b]}";`,
    "src/index.html": "",
  });
  symlinkSync(join(REPO, "node_modules"), join(root, "node_modules"), "junction");
  const { project } = new Workspace({ root });
  const { libraries } = project.stages.table;
  const elements = libraries
    .flatMap(sampleOf)
    .map((children) => ({ tag: "div", classes: [], attributes: {}, children }));
  // A class without rules of its own is a state, and stays plain.
  const loads = (name) =>
    libraries.flatMap(({ symbols, mentioned, group }) => {
      const symbol = group ? `${group}$${name}` : name;
      return symbols.has(symbol) ? `~${symbol}` : mentioned.has(symbol) ? name : [];
    });
  project.updateSource("src/index.html", markupOf(elements, loads));
  expect(project.diagnostics().filter(({ severity }) => severity === "error")).toEqual([]);

  const linked = { markup: markupOf(elements, (name) => name), css: [a, b].map((it) => readPackageFile(SHEETS[it])) };
  const built = { markup: project.transform("src/index.html"), css: [project.bundle().stylesheet().css] };
  await view.tab.goto("about:blank");
  const { count, differences } = await view.tab.evaluate(compareFrames, [linked, built]);
  expect(differences).toEqual([]);
  expect(count).toBeGreaterThan(SAMPLE * 2);
});
