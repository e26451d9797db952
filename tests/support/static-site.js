import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { openTab } from "./browser.js";

const TYPES = { ".html": "text/html", ".css": "text/css", ".svg": "image/svg+xml", ".xml": "application/xml" };
const FOLDER = "/some/folder/";
export const PHONE = { viewport: { width: 375, height: 740 } };
export const DESKTOP = { viewport: { width: 1360, height: 850 } };

/** Serves a built site from a subfolder, and nothing above it. */
export async function serveInSubfolder(folder) {
  const server = createServer(({ url }, response) => {
    const path = decodeURIComponent(new URL(url, "http://localhost").pathname);
    const file = join(folder, path.slice(FOLDER.length));
    if (!path.startsWith(FOLDER) || !extname(file) || !existsSync(file)) return response.writeHead(404).end();
    response
      .writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" })
      .end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const pages = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".html"));
  return {
    url: `http://127.0.0.1:${server.address().port}${FOLDER}`,
    pages: pages.map((path) => path.replaceAll("\\", "/")).sort(),
    close: () => server.close().closeAllConnections(),
  };
}

/** Each link, image and stylesheet of the site whose file or fragment is not there, as a browser resolves them. */
export async function brokenLinks(browser, { url, pages }) {
  const tab = await openTab(browser);
  await tab.goto(url + pages[0]);
  const broken = await tab.evaluate(
    async (addresses) => {
      const known = new Map();
      const load = (address) => {
        const parse = async (response) =>
          response.ok && new DOMParser().parseFromString(await response.text(), "text/html");
        if (!known.has(address)) known.set(address, fetch(address).then(parse));
        return known.get(address);
      };
      const found = [];
      for (const address of addresses) {
        for (const element of (await load(address)).querySelectorAll("[href], [src]")) {
          const { origin, pathname, hash, href } = new URL(
            element.getAttribute("href") ?? element.getAttribute("src"),
            address,
          );
          if (origin !== location.origin) continue;
          const target = await load(origin + pathname);
          if (!target || (hash && !target.getElementById(decodeURIComponent(hash.slice(1)))))
            found.push(`${address} to ${href}`);
        }
      }
      return found;
    },
    pages.map((page) => url + page),
  );
  await tab.close();
  return broken;
}

/** What axe-core finds on some pages, and each page that is wider than the window. */
export async function accessFaults(browser, url, pages, { measuresContrast = true, ...options }) {
  const tab = await openTab(browser, options);
  const faults = [];
  for (const page of pages) {
    await tab.goto(url + page);
    await tab.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core") });
    const found = await tab.evaluate(async (enabled) => {
      const rules = { "color-contrast": { enabled } };
      const { violations } = await axe.run({ resultTypes: ["violations"], rules, preload: false });
      const overflow = document.documentElement.scrollWidth > innerWidth ? ["too wide"] : [];
      return [...overflow, ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`)];
    }, measuresContrast);
    faults.push(...found.map((it) => `${page} ${it}`));
  }
  await tab.close();
  return faults;
}
