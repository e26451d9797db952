import { expect, test } from "vitest";
import { repository } from "../analysis/support.js";
import { atLeastOne } from "../support/cases.js";
import { alchira, scratch, writeFiles } from "../support/project.js";
import { blocksOf, PAGES } from "./pages.js";

const blocks = blocksOf(new Map(PAGES).get("docs/safe-change.md"));
const files = Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, code }) => [file, code]));
const transcripts = blocks
  .filter(({ language }) => language === "console")
  .map(({ code }) => /^\$ alchira (.*)\n([\s\S]*)/.exec(code).slice(1));

test.each(atLeastOne(transcripts))("the manual shows what %s prints", (command, stdout) => {
  const { root } = repository(files);
  if (command === "diff")
    writeFiles(root, {
      "src/parts.html": files["src/parts.html"].replace("1rem", "2rem"),
      "src/shop.html": files["src/shop.html"].replace('"note', '"fine'),
    });
  expect(alchira(root, ...command.replaceAll("'", "").split(" "))).toEqual({ status: 0, stdout, stderr: "" });
});

test("a new project checks clean, and is formatted", () => {
  const root = scratch();
  expect(alchira(root, "init").status).toBe(0);
  expect(alchira(root, "check")).toMatchObject({ status: 0, stderr: "" });
  expect(alchira(root, "fmt", "--check")).toMatchObject({ status: 0, stdout: "Nothing to format.\n" });
});
