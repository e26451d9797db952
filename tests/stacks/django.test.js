import { beforeAll, test } from "vitest";
import { useBrowser } from "../integrations/support/pages.js";
import { installFromDebian } from "./support/programs.js";
import { COMPILE, CSS_ONLY, expectSite, useCompiledCopy } from "./support/server-templates.js";
import { createStack } from "./support/stack.js";

// Debian's Django is for Debian's Python, which may not be the first on the PATH.
const SERVE = "/usr/bin/python3 manage.py runserver --noreload PORT";
const open = useBrowser();
beforeAll(() => installFromDebian("python3-django"));

test("each app's templates and widgets are styled where they are", async () => {
  const app = await createStack("django", []);
  await app.build(CSS_ONLY);
  await expectSite(open, (await app.serve(SERVE)).url);
});

test("a compiled copy of each app's templates is served", async () => {
  const app = await createStack("django", []);
  useCompiledCopy(app, "blog/templates/blog/post.html");
  app.edit("project/settings.py", '"DIRS": []', '"DIRS": sorted(BASE_DIR.glob("build/*/templates"))');
  app.edit("project/settings.py", 'BASE_DIR / "static"', 'BASE_DIR / "build/static"');
  await app.build(COMPILE);
  await expectSite(open, (await app.serve(SERVE)).url, { isCompiled: true });
});
