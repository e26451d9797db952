import { expect, test } from "vitest";
import { repository } from "../analysis/support.js";
import { alchira, page, readFiles, scratch, writeFiles } from "../support/project.js";

const FILES = {
  "src/index.html": page(`<x-card look="~$$card" icon-class="~$$card"></x-card>`),
  "src/kit.html": `<sketch $$card="order: 1" />`,
  "src/button.ts": `cva("~$$card"); export const look = "~md:$$card";`,
  "src/forms.py": `a = "~$$card"  # "~$$card"`,
  "src/menu.json": `{ "look": "=$$card" }`,
};

test("rename follows a symbol into every string", () => {
  const root = scratch(FILES);
  expect(alchira(root, "rename", "$$card", "$$tile")).toMatchObject({ status: 0 });
  const renamed = Object.entries(FILES).map(([path, text]) => [
    path,
    text.replace(/(?<!# "~\$\$)card(?=["=])/g, "tile"),
  ]);
  expect(readFiles(root)).toEqual(Object.fromEntries(renamed));
});

test("explain names each file that loads a symbol", () => {
  const { stdout } = alchira(scratch(FILES), "explain", "$$card");
  for (const path of Object.keys(FILES)) expect(stdout).toContain(path);
});

test("diff names the files with no host that a change reaches", () => {
  const { root } = repository(FILES);
  writeFiles(root, { "src/kit.html": `<sketch $$card="order: 2" />` });
  const { stdout } = alchira(root, "diff");
  for (const path of ["src/button.ts", "src/forms.py", "src/menu.json"]) expect(stdout).toContain(path);
});

test("diff sees a load that is changed in a file with no host", () => {
  const { root } = repository(FILES);
  writeFiles(root, { "src/forms.py": `a = "~$$card ~italic"` });
  expect(alchira(root, "diff").stdout).toMatch(/forms\.py[\s\S]*italic|italic[\s\S]*forms\.py/);
});
