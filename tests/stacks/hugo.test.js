import { beforeAll, test } from "vitest";
import { serveFolder, useBrowser } from "../integrations/support/pages.js";
import { installFromDebian } from "./support/programs.js";
import { COMPILE, CSS_ONLY, expectSite, useCompiledCopy } from "./support/server-templates.js";
import { createStack } from "./support/stack.js";

const open = useBrowser();
beforeAll(() => installFromDebian("hugo"));

// Each build runs again, beside what Hugo wrote.
test("layouts, shortcodes and content are styled where they are", async () => {
  const app = await createStack("hugo", []);
  for (const command of [CSS_ONLY, "hugo --minify", CSS_ONLY]) await app.build(command);
  await expectSite(open, await serveFolder(app, "public"));
});

test("Hugo builds a compiled copy", async () => {
  const app = await createStack("hugo", []);
  useCompiledCopy(app, "content/blog/2024/first.md", "assets/css/alchira.css");
  for (const command of [COMPILE, "hugo --source build --destination ../public", COMPILE]) await app.build(command);
  await expectSite(open, await serveFolder(app, "public"), { isCompiled: true });
});
