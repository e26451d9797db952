import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { Workspace } from "../../../lib/project/workspace.ts";
import { sketchpadRoutes } from "../../../lib/workbench/sketchpad/routes.ts";
import { launchBrowser, openTab } from "../../support/browser.js";
import { page, scratch } from "../../support/project.js";
import { served } from "../support.js";

export const BUTTON = `<sketch shop$$button="
  --accent: rgb(0, 0, 200);
  padding: var(--pad, 4px);
  color: var(--accent);
  background: var(---color-paper);
  &[data-size='s'] { font-size: 10px; }
  &[data-size='l'] { font-size: 30px; }
  &[data-busy] { opacity: 0.5; }
  #{md} { letter-spacing: 2px; }
  #{dark} { border-top: 3px solid; }
" &="The one button.">
  <button class="~shop$$button" type="button">Buy</button>
</sketch>
`;

export const SHOP = {
  "alchira/#constants.css": `:root { ---color-paper: rgb(250, 240, 230); ---spacing-gutter: 24px; ---color-page: var(---color-paper) }
    @media (prefers-color-scheme: dark) { :root { ---color-paper: rgb(20, 20, 20) } }
    [data-theme="mint"] { ---color-paper: rgb(200, 255, 220) }`,
  "alchira/libraries/tx.1.type.css": "/* Heavy text. */\n.bold {\n  font-weight: 700;\n}\n.thin { font-weight: 100 }",
  "src/button.html": BUTTON,
  "src/index.html": page(`<p class="~$note" _$note="color: green">Hello <b class="~tx$bold">you</b></p>
<a class="~shop$$button" href="/cart">Cart</a>`),
};

export const hrefOf = (name, file) =>
  `#/symbol/${encodeURIComponent(name)}${file ? `?file=${encodeURIComponent(file)}` : ""}`;

/** The routes over a real folder, with no server. */
export function routesFor(files) {
  const root = scratch(files);
  const { project } = new Workspace({ root });
  const routes = sketchpadRoutes(project);
  const get = (path, query = {}) => routes(path, new URLSearchParams(query));
  const json = (path, query) => JSON.parse(get(path, query).body);
  return { root, project, get, json, detail: (name, file) => json("detail.json", { href: hrefOf(name, file) }) };
}

/** One browser for a test file. A test fails if the page's script throws. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  async function visit(url, options = {}) {
    const tab = await openTab(browser, { viewport: { width: 1400, height: 800 }, ...options });
    const errors = [];
    tab.on("pageerror", (error) => errors.push(error.message));
    onTestFinished(async () => {
      await tab.close();
      expect(errors).toEqual([]);
    });
    await tab.goto(url);
    await tab.locator("[id$='-page']:not([hidden])").waitFor();
    const preview = tab.frameLocator("#frame");
    const styleOf = (selector, property) =>
      preview.locator(selector).evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
    return { tab, preview, styleOf };
  }

  async function open(files, href = "", options = {}) {
    const { root, url } = await served(files);
    return { root, ...(await visit(`${url}__alchira/${href}`, options)) };
  }
  return { visit, open };
}
