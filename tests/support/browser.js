import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** Chrome or Chromium from CHROME_PATH or PATH; on Linux without one, the copy that ships in an npm package. */
export async function findBrowser() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((dir) => NAMES.map((name) => join(dir, name)));
  const installed = [...onPath, MAC_CHROME].find(existsSync);
  if (installed) return installed;
  if (process.platform !== "linux") throw new Error("No browser found: install Chrome, or set CHROME_PATH.");
  // Makes the package unpack the system libraries that it carries, which a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  return (await import("@sparticuz/chromium")).default.executablePath();
}

export async function launchBrowser() {
  return chromium.launch({ executablePath: await findBrowser() });
}

/** A tab that reaches local files and loopback servers, and nothing else. */
export async function openTab(browser, options = {}) {
  const tab = await browser.newPage({ viewport: { width: 1000, height: 700 }, ...options });
  const isLocal = (url) => url.protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(url.hostname);
  await tab.route(
    (url) => !isLocal(url),
    (route) => route.abort(),
  );
  return tab;
}

export function computed(tab, selector, property, pseudo) {
  const read = (element, [name, part]) => getComputedStyle(element, part).getPropertyValue(name);
  return tab.$eval(selector, read, [property, pseudo]);
}
