import { expect, test } from "vitest";
import { pick, shown } from "../inspector/support.js";
import { createApp } from "./support/app.js";
import { styleOf, useBrowser } from "./support/pages.js";

const open = useBrowser();
const VITE = "vite --host 127.0.0.1 --port PORT --strictPort";

test.each([
  ["React", ["react", "vite-react"], VITE, "src/Counter.jsx"],
  ["Vue", ["vite-vue"], VITE, "src/Counter.vue"],
  ["Svelte", ["vite-svelte"], VITE, "src/Counter.svelte"],
  ["Astro", ["react", "astro"], "astro dev --host 127.0.0.1 --port PORT", "src/Counter.jsx"],
])("the inspector leads to a tag in %s", async (_name, folders, command, component) => {
  const app = createApp(...folders);
  const tab = await open((await app.serve(command)).url);
  await styleOf(tab, "#showcase", "padding-top").toBe("8px");
  await pick(tab, "#showcase");
  const { at, loads, rows } = await shown(tab);
  const line = app.read(component).split('id="showcase"')[0].split("\n").length;
  expect(at).toEqual([`${component}:${line}`]);
  expect(loads).toEqual(expect.arrayContaining(["~$$hero", "=pt-2", "~md:p-4"]));
  expect(rows).toContainEqual(expect.stringMatching(/^=pt-2 \| won \| padding-top: .* \| overrides .*~md:p-4/));
  expect(tab.complaints).toEqual([]);
});
