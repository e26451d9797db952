import { test } from "vitest";
import { expectAstroBuild, expectAstroUpdates } from "../integrations/support/astro.js";
import { useBrowser } from "../integrations/support/pages.js";
import { createStack } from "./support/stack.js";

const open = useBrowser();
const createApp = () => createStack("astro", ["common", "react", "astro"]);

test("builds layouts, collections and islands", async () => expectAstroBuild(open, await createApp()));

test("updates in place", async () => expectAstroUpdates(open, await createApp()));

test("builds with the Markdown processor that a later integration chooses", async () => {
  const app = await createApp();
  const hook = "({ updateConfig }) => updateConfig({ markdown: { processor: unified() } })";
  app.edit("astro.config.js", "alchira()]", `alchira(), { name: "later", hooks: { "astro:config:setup": ${hook} } }]`);
  app.edit("astro.config.js", "import", 'import { unified } from "@astrojs/markdown-remark";\nimport');
  await expectAstroBuild(open, app);
});
