import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { NO_FILES } from "../../lib/files/project-files.ts";
import { compareLoads } from "../../lib/link/loads.ts";
import { Project } from "../../lib/project/project.ts";
import { compare } from "../scaffold/flavour/computed-styles.js";
import { cssOf, loads, openAlchira, openTailwind, tailwind } from "../scaffold/flavour/pages.js";
import { comparePrefixes } from "../scaffold/flavour/prefix-matches.js";
import { launchBrowser } from "../support/browser.js";
import { draw, prefixes, utilities, VARIABLES } from "./drawn-names.js";

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

const withFlex = (prefix) => `${prefix}:flex`;
const isRefusal = ({ code }) => code === "AL301" || code === "AL308";
const summary = (differences) => differences.map((it) => `${it.classes} ${it.property}: ${it.ours} ≠ ${it.theirs}`);

/** What fails in Tailwind fails in its own way: a stop that is no colour, or a `theme()` that it takes for one. */
function makesSense(name) {
  if (/^!?(from|via|to|scrollbar-\w+)-/.test(name))
    return /-(\[(#|teal|rgb|--alpha)|\((color:)?--(ink|color)|black|white)[^/]*(\/(50|6|\[\.3]|\[35%]))?$|^(from|via|to)-\[?(\d+%|13px)]?$/.test(
      name,
    );
  return !/^!?animate-|^!?(bg|border.*|decoration|outline|.*ring.*|stroke|text|mask.*|font)-\[theme/.test(name);
}

/** A colour or a stop shows only beside the utility that draws with it. */
function withCompanion(name) {
  const root = /^!?-?((?:inset-|text-|drop-)?shadow|(?:inset-)?ring|from|via|to|bg-(?:linear|radial|conic))-/.exec(
    name,
  )?.[1];
  if (!root) return name;
  if (root.startsWith("bg-")) return name.includes(",") ? name : `${name} from-white`;
  if (/^(from|via|to)$/.test(root)) return `${name} bg-radial ${root === "from" ? "to" : "from"}-white`;
  return /--tw-[\w-]*(color|offset-width):/.test(cssOf(name))
    ? `${name} ${root}-${root.endsWith("ring") ? 2 : "sm"}`
    : name;
}

describe.each([
  ["by default", {}],
  ['with "tailwind": true', { tailwind: true }],
])("%s", (_title, config) => {
  // Without the setting, these keep the meanings that the guide lists.
  const isComparable = (name) => config.tailwind || !/hover|aria-current|data-state-|[*\]]:in-/.test(name);

  test("drawn utilities compute as in Tailwind", { timeout: 120_000 }, async () => {
    const names = draw(utilities, 4000).filter(makesSense);
    expect(names.length).toBeGreaterThan(1500);
    const { differences, diagnostics } = await compare(
      browser,
      names.map(withCompanion),
      { ...config, reset: true },
      VARIABLES,
    );
    expect(diagnostics.filter(isRefusal).map(({ message }) => message)).toEqual([]);
    expect(summary(differences)).toEqual([]);
  });

  test("drawn prefixes match where Tailwind's do", { timeout: 120_000 }, async () => {
    const chains = fc.array(prefixes, { minLength: 1, maxLength: 2 }).map((list) => list.join(":"));
    const names = [...draw(prefixes, 300, withFlex), ...draw(chains, 80, withFlex)].filter(isComparable);
    const { actual, different, diagnostics } = await comparePrefixes(browser, [...new Set(names)], config);
    expect(diagnostics).toEqual([]);
    expect(different).toEqual([]);
    expect(actual.filter((places) => places.includes("x")).length).toBeGreaterThan(150);
  });

  test("drawn prefixes are in Tailwind's order", () => {
    const classes = draw(prefixes, 1500, withFlex).map(withFlex);
    const project = new Project(NO_FILES, { out: ".", config });
    project.updateSource("index.html", classes.map((name) => `<p class="~${name}">`).join(""));
    const ours = [...project.bundle().used.loads].sort(compareLoads).map((load) => withFlex(load.prefixes));
    const theirs = tailwind.getClassOrder(classes).toSorted(([, a], [, b]) => Number(a - b));
    expect(ours).toEqual(theirs.map(([name]) => name));
  });
});

describe('with "tailwind": true', () => {
  test("of two utilities for one property, the same one wins", { timeout: 120_000 }, async () => {
    const listed = tailwind.getClassList().map(([name]) => name);
    const outsidePalette = listed.filter(
      (name) => !/-[a-z]+-(50|[1-9]00|950)$/.test(name) || /^duration|^delay/.test(name),
    );
    const names = draw(
      fc.oneof(fc.constantFrom(...outsidePalette), fc.constantFrom(...tailwind.utilities.keys("static"))),
      2500,
    );
    const lastProperty = (name) =>
      [
        ...cssOf(name)
          .split("@property")[0]
          .matchAll(/^ +([a-z]+)[a-z-]*: /gm),
      ].at(-1)?.[1];
    const latest = new Map();
    const pairs = names.flatMap((name) => {
      const [property, other] = [lastProperty(name), latest.get(lastProperty(name))];
      latest.set(property, name);
      return property && other
        ? `${name} ${other}${/bg-(lin|con|rad|grad)/.test(name + other) ? " from-white" : ""}`
        : [];
    });
    expect(pairs.length).toBeGreaterThan(1000);
    expect(summary((await compare(browser, pairs, { tailwind: true })).differences)).toEqual([]);
  });

  test("animations and transitions have Tailwind's names", async () => {
    const lists = ["animate-spin", "animate-[ping_2s]", "transition", "transition-colors duration-75"];
    expect(await compare(browser, lists, { tailwind: true })).toEqual({ differences: [], diagnostics: [] });
  });

  test("hover needs a device that can hover", async () => {
    const source = `<p class="${loads("hover:underline not-hover:italic")}">x</p>`;
    const { tab } = await openAlchira(browser, source, { config: { tailwind: true }, hasTouch: true, isMobile: true });
    await tab.tap("p");
    const read = (element) => [getComputedStyle(element).textDecorationLine, getComputedStyle(element).fontStyle];
    expect(await tab.$eval("p", read)).toEqual(["none", "italic"]);
  });
});

test("under the reset, every element computes as under Tailwind's", async () => {
  const tags =
    `a abbr address article audio b blockquote button canvas code dd details dialog dl em embed fieldset figure h1
    h2 h3 h4 h5 h6 iframe img kbd label legend menu meter object ol p pre progress samp small strong sub summary sup svg
    textarea ul video`.split(/\s+/);
  const inputs = "text search number date time file checkbox radio range color submit reset button".split(" ");
  const html = `${tags.map((tag) => `<${tag} title=a href=#>x</${tag}>`).join("")}<hr><p hidden class="flex ~flex"></p>
    ${inputs.map((type) => `<input type=${type} placeholder=a>`).join("")}<table><tr><th>a<td>b</table>
    <select><option>a</select><select multiple><optgroup label=a><option>a</select>`;
  const readAll = () =>
    [...document.querySelectorAll("html, body, body *")].flatMap((element) =>
      (element.matches("input") ? [null, "::placeholder", "::file-selector-button"] : [null]).flatMap((pseudo) => {
        const style = getComputedStyle(element, pseudo);
        const where = `${element.localName} ${element.type ?? ""} ${pseudo ?? ""}`;
        return [...style]
          .filter((name) => !name.startsWith("--"))
          .map((name) => `${where} ${name}: ${style.getPropertyValue(name)}`);
      }),
    );
  const { tab } = await openAlchira(browser, html, { config: { reset: true } });
  const reference = await openTailwind(browser, html, { reset: true });
  const [ours, theirs] = [await tab.evaluate(readAll), new Set(await reference.evaluate(readAll))];
  expect(ours.length).toBeGreaterThan(20_000);
  expect(ours.filter((line) => !theirs.has(line))).toEqual([]);
});
