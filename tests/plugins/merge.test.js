import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { createServer } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import alchiraEsbuild from "../../lib/plugins/esbuild.ts";
import alchira from "../../lib/plugins/vite.ts";
import { computed } from "../support/browser.js";
import { scratch, writeFiles } from "../support/project.js";
import { useTab } from "../support/render.js";
import { ENTRY, viteBuild, viteServer } from "./support.js";

const BUTTON = `import { cn } from "alchira/merge";
export const button = (own) => cn("~flex ~$$pad ~disabled:px-1", own);
export const result = button("~px-2");`;
const FILES = { ...ENTRY, "src/button.js": BUTTON, "src/kit.html": `<sketch $$pad="padding-inline: 2rem" />` };
const MERGED = "_flex _disabled_px-1 ~px-2";

const run = async (code) => (await import(`data:text/javascript,${encodeURIComponent(code)}`)).result;

test("Vite's build for a server", async () => {
  const { js } = await viteBuild(scratch(FILES), { build: { ssr: "src/button.js" } });
  expect(await run(js)).toBe(MERGED);
});

test("esbuild, though packages are external", async () => {
  const options = { entryPoints: ["src/button.js"], bundle: true, format: "esm", packages: "external", write: false };
  const { outputFiles } = await esbuild({ ...options, absWorkingDir: scratch(FILES), plugins: [alchiraEsbuild()] });
  expect(await run(outputFiles[0].text)).toBe(MERGED);
});

test("an app that does not import it gets none of it", async () => {
  const { js } = await viteBuild(scratch(FILES), { build: { modulePreload: false } });
  expect(js.trim()).toBe("");
});

test("Vite's dev server follows an edit on the server", async () => {
  const root = scratch(FILES);
  const server = await viteServer(root);
  const result = async () => (await server.ssrLoadModule("/src/button.js")).result;
  expect(await result()).toBe(MERGED);
  writeFiles(root, { "src/kit.html": `<sketch $$pad="padding: 2rem" />` });
  server.watcher.emit("change", join(root, "src/kit.html"));
  await expect.poll(result, { timeout: 30_000 }).toMatch(/^_flex _\w{8} _disabled_px-1 ~px-2$/);
});

describe("in a browser", () => {
  const view = useTab();

  test("an edited module gets the new table, with no reload", async () => {
    const caller = (own) =>
      `import { button } from "./button.js"; document.body.className = button("${own}"); import.meta.hot.accept();`;
    const root = scratch({
      ...FILES,
      "src/main.js": `${ENTRY["src/main.js"]} import "./app.js";`,
      "src/app.js": caller("~px-2"),
    });
    const config = { root, configFile: false, logLevel: "silent", plugins: [alchira()] };
    const server = await (await createServer({ ...config, server: { host: "127.0.0.1", port: 0 } })).listen();
    onTestFinished(() => server.close());
    const { tab } = view;
    const connected = tab.waitForEvent("console", (it) => it.text().includes("connected"));
    await tab.goto(server.resolvedUrls.local[0]);
    await connected;
    expect(await computed(tab, "body", "padding-left")).toBe("8px");
    await tab.evaluate("window.stayed = true");
    writeFiles(root, { "src/app.js": caller("~px-5") });
    await expect.poll(() => computed(tab, "body", "padding-left"), { timeout: 30_000 }).toBe("20px");
    expect(await tab.evaluate("window.stayed")).toBe(true);
  });
});
