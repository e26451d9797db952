import { expect, test } from "vitest";
import {
  countUp,
  expectFailedBuild,
  expectHotStyles,
  expectShowcase,
  serveFolder,
  styleOf,
  useBrowser,
} from "../integrations/support/pages.js";
import { createStack } from "./support/stack.js";

const open = useBrowser();
const PAGE = "src/routes/+page.svelte";

async function openHydrated(url) {
  const tab = await open(url);
  await expectShowcase(tab);
  await styleOf(tab, "body", "letter-spacing").toBe("1px");
  await styleOf(tab, "body", "margin-top").toBe("4px");
  expect(await tab.textContent("#signature")).toBe("Ours");
  expect(await tab.getAttribute("html", "data-version")).toMatch(/^\w+$/);
  await countUp(tab);
  expect(tab.complaints).toEqual([]);
  return tab;
}

test("builds pages and app.html", async () => {
  const app = await createStack("sveltekit");
  app.edit(
    "vite.config.js",
    "preprocess:",
    'adapter: (await import("@sveltejs/adapter-static")).default(), preprocess:',
  );
  await app.build("vite build");
  await openHydrated(await serveFolder(app, "build"));
  await expectFailedBuild(app, "vite build");
});

test("updates in place, and follows app.html and what it inserts", async () => {
  const app = await createStack("sveltekit");
  const { url } = await app.serve("vite dev --host 127.0.0.1 --port PORT");
  const tab = await openHydrated(url);
  await expectHotStyles(app, tab, PAGE);
  app.edit("src/signature.html", "Ours", "Theirs");
  await expect.poll(() => tab.textContent("#signature")).toBe("Theirs");
  app.edit("src/app.html", "~m-1", "~m-2");
  await styleOf(tab, "body", "margin-top").toBe("8px");

  const failure = await fetch(`${url}teapot`, { headers: { accept: "text/html" } });
  expect(await failure.text()).toMatch(/<h1 class="_\w+">418: Tea<\/h1>/);
});

test("svelte-check accepts declarations, and hides no mistake", async () => {
  const app = await createStack("sveltekit");
  await app.build("svelte-kit sync");
  expect(await app.build("svelte-check --fail-on-warnings --output human")).toContain("0 errors");
  app.edit(PAGE, "<svg class", "<svg clas");
  const { status, output } = await app.run("svelte-check --output human");
  expect(status).toBe(1);
  expect(output).toMatch(/clas\b[\s\S]*1 error/);
});
