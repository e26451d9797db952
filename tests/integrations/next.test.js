import { expect, test } from "vitest";
import { computed } from "../support/browser.js";
import { createApp } from "./support/app.js";
import { expectNextBuild, expectNextUpdates } from "./support/next.js";
import { useBrowser } from "./support/pages.js";

const open = useBrowser();
const BUNDLERS = ["turbopack", "webpack"];

test.each(BUNDLERS)("builds with %s", (bundler) =>
  expectNextBuild(open, createApp("react", "next"), `next build --${bundler}`),
);

test.each(BUNDLERS)("updates in place with %s", (bundler) =>
  expectNextUpdates(open, createApp("react", "next"), `next dev --${bundler}`),
);

test("Turbopack follows a save that comes while the loader runs", async () => {
  const app = createApp("react", "next");
  // Turbopack has not heard of `kit.html` before the loader first returns. This saves it just before that.
  const saver = `
    import { readFileSync, writeFileSync } from "node:fs";
    import loader from ${JSON.stringify(`${import.meta.dirname}/node_modules/alchira/dist/lib/plugins/webpack/loader.js`)};
    export const raw = true;
    export default function (content) {
      loader.call(this, content);
      const kit = readFileSync("src/kit.html", "utf8");
      if (this.resourcePath.endsWith("alchira.css") && kit.includes("rgb(0, 0, 128)"))
        writeFileSync("src/kit.html", kit.replace("rgb(0, 0, 128)", "rgb(0, 0, 64)"));
    }`;
  const config = `
    import make from "./usual.config.js";
    const config = await make();
    config.turbopack.rules["*"][0].loaders[0].loader = import.meta.dirname + "/saver.js";
    export default config;`;
  app.write({ "saver.js": saver, "usual.config.js": app.read("next.config.js"), "next.config.js": config });
  app.edit("src/app/layout.jsx", 'import { Chip } from "kit";', "const Chip = () => null;");
  const { url } = await app.serve("next dev --turbopack --hostname 127.0.0.1 --port PORT");
  const tab = await open(url);
  await expect
    .poll(async () => (await tab.reload()) && computed(tab, "#counter", "background-color"))
    .toBe("rgb(0, 0, 64)");
});
