import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import * as api from "../../lib/index.ts";
import { page, readFiles, scratch } from "../support/project.js";

const { build, compile, createProject } = api;
const codesFor = (source) => compile(source).diagnostics.map(({ code }) => code);

test("the package exports three functions", () => {
  expect(Object.keys(api).sort()).toEqual(["build", "compile", "createProject"]);
});

describe("compile", () => {
  test("generated names are fixed for good", () => {
    const { html } = compile(`<p id="#top" class="~$a +$$b =flex ~md:w-1/2 ~p-0.5" _$a="top: 0" _$$b="left: 0">`);
    expect(html).toMatchInlineSnapshot(`"<p id="_k6d2qsmu" class="_p19k7mwv _yr536rqy __f-flex _md_w-1___2 _p-0__5">"`);
  });

  test("a name follows the salt and the path, and not the body", () => {
    const htmlFor = (body, options) => compile(`<p class="~$a" _$a="${body}">`, options).html;
    expect(htmlFor("top: 0")).toBe(htmlFor("left: 0"));
    expect(new Set([{}, { salt: "x" }, { filename: "b.html" }].map((options) => htmlFor("top: 0", options))).size).toBe(
      3,
    );
    expect(htmlFor("", { filename: "a\\e\u0301.html" })).toBe(htmlFor("", { filename: "a/é.html" }));
  });

  test("an unused body is not compiled", () => {
    expect(compile(`<p _$a="color red">`)).toEqual({ html: "<p>", css: "", diagnostics: [] });
  });

  test("a fault that only Lightning CSS finds is located in the body", () => {
    const { diagnostics } = compile(`<p class="~$a" _$a="content: &quot;x&quot;;\n  &..b { top: 0 }">`);
    expect(diagnostics).toMatchObject([{ code: "AL201", line: 2, column: 3 }]);
  });

  test.each([
    ["~p-4 ~px-2", []],
    ["~pl-1 +px-2", ["AL306"]],
    ["~flex ~md:grid", []],
    ["~hover:p-1 +p-2", ["AL306"]],
    ["~hover:p-1 ~$pad", []],
    ["~before:p-1 +p-2", []],
    ["~$loud =p-2", ["AL306"]],
    ["~$loud =size-2", []],
    [`~p-1 {% if a %}+p-2{% endif %}`, []],
    ["~flex ~flex", []],
  ])("%s gives %j", (list, codes) => {
    expect(codesFor(`<p class="${list}" _$pad="padding: 0" _$loud="padding: 0 !important">`)).toEqual(codes);
  });

  test.each([
    ["~$card!", "write `=$card`"],
    ["~md:!flx", "`md:!flex`"],
    ["~hovr:w-[1px]", "`hover:w-[1px]`"],
    ["~w-[1px;]", "one CSS value"],
    ["~nothing-[1px]", "AL301"],
  ])("%s is explained", (token, advice) => {
    expect(JSON.stringify(compile(`<p class="${token}">`).diagnostics)).toContain(advice);
  });

  test.each([
    ["@apply flex;", "is spelled `@--apply`"],
    ["@media print;", "has no block"],
    ["// a note\n color: red", "starts no comment"],
    ["color: red\n &:hover { top: 0 }", "a `;` is missing"],
  ])("the slip in %j is named", (body, message) => {
    const { diagnostics } = compile(`<p class="~$a" _$a="${body}">`);
    expect(diagnostics).toMatchObject([{ code: "AL201", message: expect.stringContaining(message) }]);
  });

  test.each(["'", "`"])("a sketch that is inserted into a script's %s string stays text", (quote) => {
    const markup = "<b title='a'>\n`\\ \u0024{x} \"</b><script>1</script>";
    const { html } = compile(`<sketch _$a>${markup}</sketch><script>${quote}<sketch use="~$a" />${quote}</script>`);
    expect(runInNewContext(/^<script>([\s\S]*?)<\/script>/.exec(html)[1])).toBe(markup);
  });

  test("placeholders in JSX give valid JSX", () => {
    const source = `const a = <style />, b = <sketch />, c = <p className="~$a" _$a="content: '</style>'" />;`;
    const { html } = compile(source, { filename: "a.jsx" });
    expect(transformSync(html, { loader: "jsx" }).code).toMatch(/__html: .*content:/);
  });

  test("names that objects inherit are unknown symbols like any other", () => {
    expect(codesFor(`<p class="~constructor ~__proto__ ~toString:flex">`)).toEqual(["AL301", "AL301", "AL301"]);
  });
});

describe("createProject", () => {
  const files = {
    "src/index.html": page(`<p class="~$$card"></p>`),
    "src/card.html": `<sketch _$$card="+ $$base" &="A card." />`,
    "src/base.html": `<sketch _$$base="order: 1" />`,
    "src/plain.html": "<p>",
  };

  test("agrees with build", async () => {
    const root = scratch(files);
    const project = await createProject({ root });
    expect((await build({ root })).files).toEqual(["dist/alchira.css", "dist/index.html", "dist/plain.html"]);
    expect(readFiles(join(root, "dist"))).toMatchObject({
      "alchira.css": project.css(),
      "index.html": project.transform(join(root, "src/index.html")),
    });
    expect(project.transform("src/plain.html")).toBeUndefined();
    expect(project.symbols()[1]).toEqual({
      name: "$$card",
      kind: "global",
      path: "src/card.html",
      line: 1,
      column: 9,
      description: "A card.",
    });
  });

  test("an edit reaches what depends on it", async () => {
    const project = await createProject({ root: scratch(files) });
    expect(project.css()).toContain("order:1");
    project.update("src/base.html", `<sketch _$$base="+ mine" />`);
    expect(project.diagnostics()).toMatchObject([{ code: "AL301", path: "src/base.html" }]);
    project.update("alchira/libraries/a.css", ".mine { order: 2 }");
    expect([project.css(), project.diagnostics()]).toEqual([expect.stringContaining("order:2"), []]);
    project.remove("src/card.html");
    expect([project.css(), project.transform("src/index.html")]).toEqual(["", undefined]);
  });
});

describe("browser targets", () => {
  const cssWith = async (more) => {
    const root = scratch({ "src/a.html": `<p class="~select-none ~md:flex">`, ...more });
    return (await createProject({ root })).css();
  };
  const config = (vendors) => ({ "alchira/configure.jsonc": JSON.stringify({ vendors }) });

  test.each([
    ["the default", {}, true],
    ["none", config("none"), false],
    ["a query", config("firefox 130"), false],
    ["a list of prefixes", config(["-webkit-"]), true],
    ["package.json", { "package.json": `{ "browserslist": { "production": ["chrome 120"] } }` }, false],
    [".browserslistrc", { ".browserslistrc": "# ours\r\nchrome 120\r\n" }, false],
    ["the config over .browserslistrc", { ".browserslistrc": "chrome 120", ...config("legacy") }, true],
  ])("from %s", async (_name, files, isPrefixed) => {
    expect((await cssWith(files)).includes("-webkit-user-select")).toBe(isPrefixed);
  });
});
