import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

// The headless shell comes first, as it opens a tab in a third of the time.
const NAMES = "chromium-headless-shell chromium chromium-browser google-chrome google-chrome-stable chrome chrome.exe";
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** Chrome or Chromium from CHROME_PATH or PATH; on Linux without one, the copy that ships in an npm package. */
export async function findBrowser() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.split(" ").flatMap((name) => folders.map((folder) => join(folder, name)));
  const installed = [...onPath, MAC_CHROME].find(existsSync);
  if (installed) return installed;
  if (process.platform !== "linux") throw new Error("No browser found: install Chrome, or set CHROME_PATH.");
  return unpackedBrowser();
}

/**
 * The package unpacks straight into the temporary folder, where a test file that starts a moment later would run half a
 * binary. So each first use unpacks into a folder of its own, and the one that finishes first is kept.
 */
function unpackedBrowser() {
  const modules = fileURLToPath(new URL("../../node_modules", import.meta.url));
  const { version } = JSON.parse(readFileSync(join(modules, "@sparticuz/chromium/package.json"), "utf8"));
  const folder = join(modules, `.cache/chromium-${version}`);
  if (!existsSync(folder)) {
    const own = `${folder}-${randomUUID()}`;
    mkdirSync(own, { recursive: true });
    // The second variable makes it unpack the system libraries too, which a bare machine lacks.
    const env = { ...process.env, TMPDIR: own, AWS_EXECUTION_ENV: "AWS_Lambda_nodejs20.x" };
    const unpack = 'import("@sparticuz/chromium").then((it) => it.default.executablePath())';
    execFileSync(process.execPath, ["--eval", unpack], { cwd: modules, env });
    const fonts = `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}/font-cache</cachedir></fontconfig>`;
    writeFileSync(join(own, "fonts.conf"), fonts);
    try {
      renameSync(own, folder);
    } catch {
      rmSync(own, { recursive: true });
    }
  }
  process.env.LD_LIBRARY_PATH = [join(folder, "al2023/lib"), process.env.LD_LIBRARY_PATH].filter(Boolean).join(":");
  process.env.FONTCONFIG_FILE = join(folder, "fonts.conf");
  return join(folder, "chromium");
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
