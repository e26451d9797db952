import { beforeAll, test } from "vitest";
import { serveFolder, useBrowser } from "../integrations/support/pages.js";
import { installFromDebian } from "./support/programs.js";
import { COMPILE, CSS_ONLY, expectSite, useCompiledCopy } from "./support/server-templates.js";
import { createStack } from "./support/stack.js";

/** The site has the `baseurl` `/site`. */
const JEKYLL = "jekyll build --destination _site/site";
const open = useBrowser();
const urlOf = async (app) => `${await serveFolder(app, "_site")}site/`;
beforeAll(() => installFromDebian("jekyll"));

test("layouts, includes and nested posts are styled where they are", async () => {
  const app = await createStack("jekyll", []);
  for (const command of [CSS_ONLY, JEKYLL, CSS_ONLY]) await app.build(command);
  await expectSite(open, await urlOf(app));
});

test.each(["written", "automatic"])("Jekyll builds a compiled copy, with the link %s", async (link) => {
  const app = await createStack("jekyll", []);
  useCompiledCopy(app, "blog/_posts/2024-01-02-first.md", "assets/css/alchira.css");
  if (link === "automatic") {
    const layout = app.read("_layouts/default.html").replace(/<link.*/, "<head><title>Site</title></head>");
    app.write({ "_layouts/default.html": layout });
    app.edit("alchira/configure.jsonc", ',"link":false', "");
  }
  for (const command of [COMPILE, `${JEKYLL} --source build`]) await app.build(command);
  await expectSite(open, await urlOf(app), { isCompiled: true });
});
