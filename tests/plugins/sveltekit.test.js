import { join } from "node:path";
import { expect, test } from "vitest";
import { withTemplate } from "../../lib/plugins/vite/sveltekit.ts";
import { scratch } from "../support/project.js";

const VALUES = { head: "<meta>", body: "<main>", version: "7", "env.A": "a" };
const fill = (template, valueFor) => template.replace(/%sveltekit\.([^%]+)%/g, (_all, name) => valueFor(name));

/** A module of SvelteKit's shape, in which only the version is plain text. */
function moduleFor(template) {
  const valueFor = (name) => (name === "version" ? VALUES.version : `" + values["${name}"] + "`);
  return `const other = ""; return ${fill(JSON.stringify(template), valueFor)};`;
}

function compiledModule(template, onDisk = template) {
  const file = join(scratch({ "app.html": onDisk }), "app.html");
  return withTemplate(moduleFor(template), file, (text) => text.replaceAll("~", '"\\$&\n').repeat(2));
}

test.each([
  '<p class="~">%sveltekit.head%\r\n%sveltekit.body%</p>',
  "~%sveltekit.head%%sveltekit.body% %sveltekit.env.A%",
  "%sveltekit.head%~%sveltekit.body%",
  '<p title="%sveltekit.version%">" + ~ + " 100% %sveltekit.head%</p>',
  "<p>~</p>",
])("the compiled template keeps its placeholders: %j", (template) => {
  const expected = fill(template.replaceAll("~", '"\\$&\n').repeat(2), (name) => VALUES[name]);
  expect(new Function("values", compiledModule(template))(VALUES)).toBe(expected);
});

test("a module that was made from an earlier template is left alone", () => {
  expect(compiledModule("<p>%sveltekit.body%</p>", "<p>%sveltekit.body%</p>~")).toBeUndefined();
});
