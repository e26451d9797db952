import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, createProject } from "../../lib/index.ts";
import { atLeastOne } from "../support/cases.js";
import { REPO, scratch } from "../support/project.js";
import { blocksOf, PAGES } from "./pages.js";

const isBuilt = ({ language, file, isOutput }) =>
  !isOutput && (language === "html" || /^(?:alchira|src)\/|^tokens\.json/.test(file ?? ""));

/** Each example, with the files that the blocks before it on its page have named. */
const examples = PAGES.flatMap(([path, text]) => {
  const files = { "src/.keep": "" };
  return blocksOf(text)
    .filter(isBuilt)
    .map(({ code, file, fails }, index) => {
      const own = { [file ?? "src/example.html"]: code };
      const example = [`${path} ${index + 1}`, { ...files, ...own }, fails];
      if (file && !fails) Object.assign(files, own);
      return example;
    });
});

test.each(atLeastOne(examples))("%s builds", async (_name, files, fails) => {
  const diagnostics = (await createProject({ root: scratch(files) })).diagnostics();
  if (fails) expect(diagnostics.map(({ code }) => code)).toContain(fails);
  else expect(diagnostics).toEqual([]);
});

const scripts = PAGES.flatMap(([path, text]) =>
  blocksOf(text)
    .filter(({ language, code }) => language === "js" && code.includes('from "alchira"'))
    .map(({ code }, index) => [`${path} ${index + 1}`, code]),
);

test.each(atLeastOne(scripts))("%s runs", (_name, code) => {
  const cwd = scratch({ "example.mjs": code, "src/index.html": `<p class="~flex">` });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(REPO, join(cwd, "node_modules/alchira"), "junction");
  expect(spawnSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("the README's before and after is what the compiler gives", () => {
  const [before, html, css] = blocksOf(PAGES[0][1]);
  const compiled = compile(before.code);
  expect(compiled.html).toBe(html.code);
  expect(compiled.css).toBe(`@charset "UTF-8";${css.code.replaceAll("\n", "")}`);
});
