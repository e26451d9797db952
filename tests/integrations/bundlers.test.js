import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { page, readFiles } from "../support/project.js";
import { createApp } from "./support/app.js";
import {
  expectFailedBuild,
  expectShowcase,
  FAULT,
  FAULT_REPORT,
  serveFolder,
  styleOf,
  useBrowser,
} from "./support/pages.js";

const open = useBrowser();
const pageFor = (stylesheet) =>
  page(
    '<div id="app"></div><script type="module" src="counter.js"></script>',
    `<link rel="stylesheet" href="${stylesheet}">`,
  );

/**
 * Rollup and esbuild write no page, so they are given one. A tool that has printed `watching` finds any later edit, as
 * it compares the disk with what it built from. Rollup finds only those that come after its watch on the file began.
 */
const BUNDLERS = [
  { name: "webpack", command: "node build.js", watching: "compiled" },
  { name: "rspack", command: "node build.js", watching: "compiled" },
  { name: "rollup", command: "rollup --config", ownPage: pageFor("css/alchira.css") },
  {
    name: "esbuild",
    command: "node build.js",
    ownPage: pageFor("counter.css"),
    watching: "build finished",
    report: /AL\d{3}[\s\S]*src\/kit\.html:\d+:\d+/,
  },
];

const outputOf = (app, extension) =>
  Object.entries(readFiles(join(app.root, "dist"))).filter(([path]) => path.endsWith(extension));
const textOf = (app, extension) => outputOf(app, extension).flat().join("\n");

describe.each(BUNDLERS)("$name", ({ name, command, ownPage, watching, report = FAULT_REPORT }) => {
  test("builds, and fails on a fault", async () => {
    const app = createApp("plain", name);
    await app.build(command);
    if (ownPage) app.write({ "dist/index.html": ownPage });
    const tab = await open(await serveFolder(app, "dist"));
    await expectShowcase(tab);
    if (!ownPage) await styleOf(tab, "#app", "margin-top").toBe("3px");
    expect(tab.complaints).toEqual([]);
    await expectFailedBuild(app, command, report);
  });

  test("follows files that no module imports, in watch mode", async () => {
    const app = createApp("plain", name);
    const { output, untilWatched } = app.start(`${command} --watch`, { logsWatches: !watching });
    async function save(path, from, to) {
      await (watching ? expect.poll(output).toContain(watching) : untilWatched(path));
      app.edit(path, from, to);
    }

    await expect.poll(() => textOf(app, ".js")).toContain(">New<");
    await save("src/kit.html", ">New</b>", ">Newer</b>");
    await expect.poll(() => textOf(app, ".js")).toContain(">Newer<");
    await save(...FAULT);
    await expect.poll(output).toMatch(report);
    await save("src/kit.html", FAULT[2], "cursor: help;");
    await expect.poll(() => textOf(app, ".css")).toMatch(/cursor: ?help/);
  });
});

test("esbuild's watch mode follows a save that comes while it builds", async () => {
  const app = createApp("plain", "esbuild");
  // Plugins start in order, so this one saves after Alchira has read the sources.
  const saver = `{
    name: "saver",
    setup: (build) => build.onStart(() => {
      const fs = process.getBuiltinModule("node:fs");
      const text = fs.readFileSync("src/kit.html", "utf8");
      if (text.includes(">New</b>")) fs.writeFileSync("src/kit.html", text.replace(">New</b>", ">Newer</b>"));
    }),
  }`;
  app.edit("build.js", "[alchira()]", `[alchira(), ${saver}]`);
  // Without `dist`, its making would start a second build.
  app.write({ "dist/.keep": "" });
  app.start("node build.js --watch");
  await expect.poll(() => textOf(app, ".js")).toContain(">Newer<");
});

test("webpack's warm cache gives what a cold build does", async () => {
  const app = createApp("plain", "webpack");
  await app.build("node build.js");
  const first = readFiles(join(app.root, "dist"));
  expect(await app.build("node build.js")).toContain("cached modules");
  expect(readFiles(join(app.root, "dist"))).toEqual(first);

  app.edit("src/kit.html", ">New<", ">Newer<");
  app.write({ "lazy/route.html": '<p class="~italic">' });
  await app.build("node build.js");
  expect(textOf(app, ".js")).toContain(">Newer<");
  const [[fileName, css]] = outputOf(app, ".css");
  expect(css).toContain("italic");
  expect(first).not.toHaveProperty([fileName]);
});

test("webpack passes images, fonts and WebAssembly on as they are", async () => {
  const app = createApp("plain", "webpack");
  const bytes = Buffer.concat([Buffer.from([0, 0xff, 0xc3, 0x28]), Buffer.from('<p class="~flex">')]);
  const names = ["a.png", "a.woff2", "a.wasm", "a.svg"];
  app.write(Object.fromEntries(names.map((name) => [`src/${name}`, bytes])));
  app.write({ "src/counter.js": names.map((name) => `console.log(new URL("./${name}", import.meta.url));`).join("") });
  await app.build("node build.js");
  const assets = Object.entries(readFiles(join(app.root, "dist"), null)).filter(([path]) =>
    /\.(?:png|woff2|wasm|svg)$/.test(path),
  );
  expect(assets.map(([, content]) => content)).toEqual(names.map(() => bytes));
});
