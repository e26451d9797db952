// `alchira/merge` under each plugin that tests/plugins/merge.test.js does not run.
import { join } from "node:path";
import { expect, test } from "vitest";
import { readFiles } from "../support/project.js";
import { createApp } from "./support/app.js";
import { serveFolder, styleOf, useBrowser } from "./support/pages.js";

const open = useBrowser();
const IMPORT = 'import { cn } from "alchira/merge";\n';
/** Unless it is removed, the `+` wins. */
const call = (own = "~px-2") => `cn("+px-8 ~flex", "${own}")`;
const MERGED = /_flex _px-2/;

test.each([
  ["webpack", "node build.js"],
  ["rspack", "node build.js"],
  ["rollup", "rollup --config"],
])("%s", async (name, command) => {
  const app = createApp("plain", name);
  app.write({ "src/counter.js": `${IMPORT}import "virtual:alchira.css"; document.title = ${call()};` });
  await app.build(command);
  if (name === "rollup") app.write({ "dist/index.html": '<script type="module" src="counter.js"></script>' });
  const tab = await open(await serveFolder(app, "dist"));
  expect(await tab.title()).toMatch(MERGED);
  expect(tab.complaints).toEqual([]);
});

test("a webpack server bundle that leaves packages external", async () => {
  const app = createApp("plain", "webpack");
  app.write({
    "src/server.js": `${IMPORT}console.log(${call()});`,
    "webpack.config.cjs": `module.exports = {
      mode: "none",
      target: "node",
      entry: "./src/server.js",
      output: { filename: "server.cjs" },
      externals: [({ request }, done) => (/^\\w/.test(request) ? done(null, "commonjs " + request) : done())],
      plugins: [require("alchira/webpack")()],
    };`,
  });
  await app.build("node build.js");
  expect(await app.build("node dist/server.cjs")).toMatch(MERGED);
});

test("Astro's front matter", async () => {
  const app = createApp("react", "astro");
  app.write({ "src/pages/merged.astro": `---\n${IMPORT}---\n<p class={${call()}}>Text</p>` });
  await app.build("astro build");
  expect(app.read("dist/merged/index.html")).toContain('class="_flex _px-2"');
});

test("an Eleventy filter, and the file for the browser", async () => {
  const app = createApp("eleventy");
  app.edit(
    "eleventy.config.js",
    "export default function (eleventyConfig) {",
    `${IMPORT}export default function (eleventyConfig) {\neleventyConfig.addFilter("cn", cn);`,
  );
  app.write({ "site/merged.njk": `<p class="{{ '+px-8 ~flex' | cn('~px-2') }}">Text</p>` });
  await app.build("eleventy");
  expect(app.read("_site/merged/index.html")).toContain('class="_flex _px-2"');
  expect(readFiles(join(app.root, "_site"))).toHaveProperty(["alchira-merge.js"]);
});

const NEXT_PAGES = {
  "src/app/layout.jsx":
    'import "virtual:alchira.css";\nexport default ({ children }) => <html><body>{children}</body></html>;',
  "src/app/merged/client.jsx": `"use client";\n${IMPORT}export const Client = () => <p id="client" className={${call()}} />;`,
  "src/app/merged/page.jsx": `${IMPORT}import { Client } from "./client.jsx";\nexport default () => <><p id="server" className={${call()}} /><Client /></>;`,
};

test.each(["turbopack", "webpack"])("Next.js builds both routers with %s", async (bundler) => {
  const app = createApp("react", "next");
  app.write({ ...NEXT_PAGES, "src/pages/old.jsx": `${IMPORT}export default () => <p className={${call()}} />;` });
  await app.build(`next build --${bundler}`);
  expect(app.read(".next/server/app/merged.html").match(/class="_flex _px-2"/g)).toHaveLength(2);
  expect(app.read(".next/server/pages/old.html")).toContain('class="_flex _px-2"');
});

test.each(["turbopack", "webpack"])("Next.js follows an edit with %s", async (bundler) => {
  const app = createApp("react", "next");
  app.write(NEXT_PAGES);
  const { url } = await app.serve(`next dev --${bundler} --hostname 127.0.0.1 --port PORT`);
  const tab = await open(`${url}merged`);
  await styleOf(tab, "#client", "padding-left").toBe("8px");
  app.edit("src/app/merged/client.jsx", call(), call("~px-7"));
  await styleOf(tab, "#client", "padding-left").toBe("28px");
});
