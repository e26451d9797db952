import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { page, scratch } from "../support/project.js";
import { createApp } from "./support/app.js";
import { serveFolder, styleOf, useBrowser } from "./support/pages.js";

const open = useBrowser();
const mount = (id, order) =>
  `document.body.insertAdjacentHTML("beforeend", \`<p id="${id}" class="~$a" _$a="order: ${order}"></p>\`);`;
const kit = (folder, more, script) => ({
  [`${folder}/package.json`]: JSON.stringify({ main: "index.js", ...more }),
  [`${folder}/index.js`]: script,
});

test.each(["webpack", "rspack"])("%s compiles what is outside the scan, and names what it leaves", async (name) => {
  const app = createApp("plain", name);
  mkdirSync(join(app.root, "node_modules"));
  symlinkSync(scratch(kit(".", { name: "linked" }, mount("linked", 1))), join(app.root, "node_modules/linked"));
  app.write({
    ...kit("node_modules/offered", { alchira: true }, mount("offered", 2)),
    ...kit("node_modules/other", {}, mount("other", 3)),
    ".hidden/late.js": mount("late", 4),
    "index.html": page(""),
    "src/counter.js": `import "virtual:alchira.css"; import "linked"; import "offered"; import "other";
      import.meta.webpackContext("../.hidden", { recursive: false })("./late.js");`,
  });
  // The second run has webpack's cache.
  for (const _ of [1, 2]) {
    const { status, output } = await app.run("node build.js");
    expect(status).toBe(0);
    expect(output.match(/AL\d{3}: .*/g)).toEqual([expect.stringContaining("AL550: The package `other`")]);
    const tab = await open(await serveFolder(app, "dist"));
    for (const [id, order] of Object.entries({ linked: "1", offered: "2", other: "0", late: "4" }))
      await styleOf(tab, `#${id}`, "order").toBe(order);
  }
});
