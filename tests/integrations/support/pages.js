import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import send from "send";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { computed, launchBrowser, openTab } from "../../support/browser.js";

/** Gives a test file its browser, and the function that opens a page in it. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  return async (url) => {
    const tab = await openTab(browser);
    onTestFinished(() => tab.close());
    tab.setDefaultTimeout(120_000);
    const complaints = [];
    tab.on("pageerror", (error) => complaints.push(error.message));
    tab.on("console", (message) => {
      const isComplaint = ["error", "warning"].includes(message.type());
      if (isComplaint && !message.location().url.endsWith("favicon.ico")) complaints.push(message.text());
    });
    await tab.goto(url);
    return Object.assign(tab, { complaints });
  };
}

/** Serves a folder of an app, and gives its address. */
export async function serveFolder(app, folder) {
  const server = createServer((request, response) => {
    send(request, new URL(request.url, "http://localhost").pathname, { root: join(app.root, folder) }).pipe(response);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

export const styleOf = (tab, selector, property) => expect.poll(() => computed(tab, selector, property));

/** What every app shows. The `$$traps` are what a second pass of Lightning CSS gets wrong. */
export async function expectShowcase(tab, { isRewritten = true } = {}) {
  await styleOf(tab, "#counter", "color").toBe("rgb(0, 128, 0)");
  const expected = {
    "#counter background-color": "rgb(0, 0, 128)",
    "#counter border-top-color": "rgb(255, 165, 0)",
    "#showcase padding-top": "8px",
    "#showcase scale": "1.5",
    "#showcase transform": "matrix(2, 0, 0, 2, 0, 0)",
    "#showcase translate": "1px",
    "#showcase backdrop-filter": "blur(2px)",
    "#showcase color": "rgb(4, 5, 6)",
    "#showcase animation-timeline": "scroll()",
    "#showcase margin-left": "9px",
    "#badge font-weight": "700",
  };
  const found = {};
  for (const key of Object.keys(expected)) found[key] = await computed(tab, ...key.split(" "));
  expect(found).toEqual(expected);

  const imageWidth = await tab.$eval("#showcase", async (element) => {
    const image = new Image();
    image.src = JSON.parse(getComputedStyle(element).backgroundImage.slice("url(".length, -1));
    await image.decode();
    return image.naturalWidth;
  });
  expect(imageWidth).toBe(64);
  expect(await tab.$eval("#counter", ({ outerHTML }) => /[$~]/.test(outerHTML))).toBe(!isRewritten);
}

/** Clicks until the page has come alive, and gives the count. */
export async function countUp(tab, selector = "#counter") {
  await expect
    .poll(async () => {
      await tab.click(selector, { timeout: 5000 });
      return tab.textContent(selector);
    })
    .not.toBe("0");
  return tab.textContent(selector);
}

/** Edits a component's own style, one from another file, and a token: each must arrive with no reload and no lost state. */
export async function expectHotStyles(app, tab, component) {
  const count = await countUp(tab);
  await tab.evaluate(() => Object.assign(window, { neverReloaded: true }));

  app.edit(component, "rgb(0, 128, 0)", "rgb(0, 64, 0)");
  await styleOf(tab, "#counter", "color").toBe("rgb(0, 64, 0)");
  app.edit("src/kit.html", "rgb(0, 0, 128)", "rgb(0, 0, 64)");
  await styleOf(tab, "#counter", "background-color").toBe("rgb(0, 0, 64)");
  app.edit("alchira/#constants.css", "rgb(255, 165, 0)", "rgb(255, 0, 0)");
  await styleOf(tab, "#counter", "border-top-color").toBe("rgb(255, 0, 0)");

  expect(await tab.textContent("#counter")).toBe(count);
  await expectNoReload(tab);
}

export async function expectNoReload(tab) {
  expect(await tab.evaluate(() => window.neverReloaded)).toBe(true);
}

/** The files that insert a sketch must follow an edit to the file that declares it. */
export async function expectHotSketch(app, tab) {
  app.edit("src/kit.html", ">New<", ">Newer<");
  await expect.poll(() => tab.textContent("#badge", { timeout: 5000 })).toBe("Newer");
}

export const FAULT = ["src/kit.html", "cursor: pointer;", "cursor: pointer; &-big { order: 1 }"];
export const FAULT_REPORT = /src\/kit\.html:\d+:\d+ error AL\d{3}/;

/** A fault must fail the build, at its place, and with no stack trace of ours. */
export async function expectFailedBuild(app, command, report = FAULT_REPORT) {
  app.edit(...FAULT);
  const { status, output } = await app.run(command);
  expect(status).not.toBe(0);
  expect(output).toMatch(report);
  expect(output).not.toMatch(/at .*alchira.dist/);
}

/** A fault must show in the overlay, and go when it is mended. */
export async function expectOverlay(app, tab, overlay) {
  const [path, good, bad] = FAULT;
  const report = tab.locator(overlay).getByText(FAULT_REPORT).first();
  app.edit(path, good, bad);
  await report.waitFor();
  app.edit(path, bad, "cursor: help;");
  await report.waitFor({ state: "hidden" });
  await styleOf(tab, "#counter", "cursor").toBe("help");
}
