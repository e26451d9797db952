import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser, openTab } from "../support/browser.js";
import { scratch } from "../support/project.js";
import { ENTRY, viteBuild } from "./support.js";

const mount = (markup) => `document.body.insertAdjacentHTML("beforeend", \`${markup}\`);`;
const LIBRARY = {
  "package.json": '{ "name": "kit", "type": "module" }',
  "alchira/configure.jsonc": '{ "reset": true, "theme": "dark" }',
  "alchira/#constants.css": `:root { ---brand: rgb(1, 0, 0); ---gap: 3px; ---wide: calc(2 * var(---gap)); ---spacing-edge: 1px;
    ---radius-md: 11px; ---inline: 4px; --plain: 5px }`,
  "alchira/#elements.css": "h1 { letter-spacing: 2px } body { font-size: 30px }",
  "alchira/#at-rules.css": "@keyframes fade { from, to { opacity: 0.25 } }",
  "src/index.js": `import "virtual:alchira.css"; export const show = (more) => { ${mount(`
    <nav id="lib" class="~hidden ~md:flex ~rounded-md ~$$card" _$$card="color: var(---brand); padding: var(---wide, 9px);
      top: var(--plain); left: var(---spacing-edge); animation: fade 100s"><h1 style="margin-top: var(---inline)">Kit</h1></nav>
    <b id="plus" class="~$own $\{more[0]}" _$own="&#plus#plus { order: 1 }"></b>
    <b id="final" class="~$state $\{more[1]}" _$state="&:not(.a):not(.b) { order: 1 }"></b>`)} };`,
};
const APP = mount(`<h1 id="app" class="~hidden ~$$card" _$$card="color: var(---brand); top: var(--plain)">App</h1>
  <h1 id="bare">Bare</h1><p id="fading" style="animation: fade 100s"></p>`);

const build = { lib: { entry: "src/index.js", formats: ["es"] } };
let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function stylesOf({ js, css }, selectors) {
  const tab = await openTab(browser);
  await tab.setContent(`<!doctype html><style>${css}</style><body>`);
  await tab.evaluate(js.replace(/^export.*/ms, ""));
  const read = (selector) => {
    const style = getComputedStyle(document.querySelector(selector));
    const names = [...style].filter((name) => !name.startsWith("--"));
    return [selector, Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)]))];
  };
  const styles = Object.fromEntries(await Promise.all(selectors.map((it) => tab.evaluate(read, it))));
  await tab.close();
  return styles;
}

test("a library and its app each compute as alone, in either order", async () => {
  const library = await viteBuild(scratch(LIBRARY), { build, options: { library: true } });
  expect(library.warnings).toEqual([]);
  const appWith = (imports, rest) =>
    viteBuild(
      scratch({
        ...ENTRY,
        "alchira/#constants.css": ":root { ---brand: rgb(0, 0, 2); --plain: 5px }",
        "alchira/#at-rules.css": "@keyframes fade { from, to { opacity: 0.75 } }",
        "tokens.json": '{ "edge": { "$type": "dimension", "$value": "7px" } }',
        "node_modules/kit/package.json": '{ "name": "kit", "type": "module", "main": "index.js" }',
        "node_modules/kit/index.js": library.js,
        "node_modules/kit/style.css": library.css,
        "src/main.js": [...imports.map((it) => `import "${it}";`), rest].join("\n"),
      }),
      { options: { strict: true } },
    );
  const ofApp = ["#app", "#bare", "#fading"];
  const appAlone = await stylesOf(await appWith(["virtual:alchira.css"], APP), ofApp);
  expect(appAlone["#app"]).toMatchObject({ display: "none", color: "rgb(0, 0, 2)" });
  const alone = await stylesOf({ ...library, js: `${library.js.replace(/^export.*/ms, "")};${nameIn(library)}([])` }, [
    "#lib",
    "#lib h1",
  ]);
  const own = { display: "flex", "padding-top": "6px", "border-top-left-radius": "11px", top: "5px", opacity: "0.25" };
  expect(alone["#lib"]).toMatchObject({ ...own, color: "rgb(1, 0, 0)", left: "1px" });
  const heading = { "letter-spacing": "2px", "margin-top": "4px", "margin-bottom": "0px" };
  expect(alone["#lib h1"]).toMatchObject(heading);

  const sheets = ["virtual:alchira.css", "kit/style.css"];
  for (const imports of [sheets, sheets.toReversed()]) {
    const app = await appWith(imports, `import { show } from "kit"; ${APP} show(/* al */ ["+order-2", "=order-3"]);`);
    expect(app.warnings).toEqual([]);
    const styles = await stylesOf(app, [...ofApp, "#lib", "#lib h1", "#plus", "#final"]);
    expect(styles).toMatchObject({
      ...appAlone,
      "#lib": { ...own, color: "rgb(0, 0, 2)", left: "7px" },
      "#lib h1": heading,
      "#plus": { order: "2" },
      "#final": { order: "3" },
    });
  }
});

const nameIn = ({ js }) => /export \{\s*(\w+)/.exec(js)[1];

test("two libraries share no class, and set no token for each other", async () => {
  const built = (name) =>
    viteBuild(scratch({ ...LIBRARY, "package.json": JSON.stringify({ name }) }), { build, options: { library: true } });
  const [one, other] = await Promise.all(["one", "other"].map(built));
  const namesIn = ({ css }) => css.match(/\._[\w-]+|-[\w-]*(?:brand|gap|radius-md):/g);
  expect(namesIn(one).length).toBeGreaterThan(6);
  expect(namesIn(one).filter((name) => namesIn(other).includes(name))).toEqual([]);
});

test("Vite's library mode suggests the option, until either value is set", async () => {
  const warningsOf = async (files, options) =>
    (await viteBuild(scratch({ ...LIBRARY, ...files }), { build, options: { strict: true, ...options } })).warnings;
  expect(await warningsOf()).toEqual([expect.stringContaining("alchira({ library: true })")]);
  expect(await warningsOf({}, { library: false })).toEqual([]);
  expect(await warningsOf({ "alchira/configure.jsonc": '{ "library": true }' })).toEqual([]);
});
