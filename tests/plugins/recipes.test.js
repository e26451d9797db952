import { join } from "node:path";
import { expect, test } from "vitest";
import { blocksOf, PAGES } from "../docs/pages.js";
import { alchira, readFiles, scratch } from "../support/project.js";

const blocks = blocksOf(new Map(PAGES).get("docs/server-templates.md"));

test.each([
  ["rails", "app/views/layouts/application.html.erb", "app/assets/builds/alchira.css"],
  ["laravel", "resources/views/app.blade.php", "resources/css/alchira.css"],
])("the recipe for %s changes nothing but the class names", (tool, template, stylesheet) => {
  const own = blocks.filter(({ file }) => file?.startsWith(`${tool}/`));
  const root = join(scratch(Object.fromEntries(own.map(({ file, code }) => [file, code]))), tool);
  expect(alchira(root, "build", "--strict", "--quiet")).toMatchObject({ status: 0, stderr: "" });
  const files = readFiles(root);
  expect(files[template]).toBe(own[1].code.replaceAll("~", "_"));
  expect(files[stylesheet]).toContain("._w-full{");
});
