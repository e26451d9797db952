import { expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { page, readFiles, scratch } from "../support/project.js";

test.each([
  ['<base href="../../">', "alchira.css"],
  ['<base href="..">', "../alchira.css"],
  ['<base href="other.html">', "../../alchira.css"],
  ['<base target="_top">', "../../alchira.css"],
  ['<base href="/app/">', "alchira.css"],
  ['<base href="https://example.com/app/a/b/">', "../../alchira.css"],
  ['<base href="../../"><link rel="stylesheet" href="./alchira.css">', "./alchira.css"],
])("the link under %s is %s", async (head, url) => {
  const root = scratch({ "src/a/b/index.html": page('<p class="~flex">', head) });
  await build({ root });
  expect(readFiles(root)["dist/a/b/index.html"].match(/(?<="stylesheet" href=")[^"]+/g)).toEqual([url]);
});
