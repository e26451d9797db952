import { expect, test } from "vitest";
import { alchira, readFiles, scratch } from "../support/project.js";

const FILES = {
  "src/a.html": '<p class="~flex ~p-4"></p>\r\n<b class="~p-4 ~m-2"></b><i class="~$x" _$x="+ px-2 p-4"></i>\r\n',
  "src/b.html": '<p class="~flex ~p-4"></p>',
};

test("extract offers its symbol to the other tags, and inline undoes it all", () => {
  const root = scratch(FILES);
  const json = (...args) => JSON.parse(alchira(root, ...args, "--format", "json").stdout);
  expect(json("extract", "src/a.html:1", "$$row")).toMatchObject({
    name: "$$row",
    applies: ["flex", "p-4"],
    files: ["src/a.html"],
    offered: [{ path: "src/b.html", line: 1, column: 1 }],
  });
  expect(json("extract", "src/a.html:1", "$$row", "--all")).toMatchObject({ files: ["src/b.html"], offered: [] });
  expect(readFiles(root)["src/b.html"]).toBe('<p class="~$$row"></p>');
  expect(json("inline", "$$row")).toMatchObject({ written: true, cautions: [] });
  expect(readFiles(root)).toEqual(FILES);
});

test("a refusal exits with 1 and wrong usage with 2, and neither changes a file", () => {
  const root = scratch(FILES);
  const failure = (status, text) => ({ status, stderr: expect.stringContaining(text) });
  expect(alchira(root, "inline", "$x")).toMatchObject(failure(1, "src/a.html:2:26"));
  expect(alchira(root, "extract", "src/a.html:2", "box")).toMatchObject(failure(2, "src/a.html:2:1 for <b>"));
  expect(alchira(root, "extract", "src/a.html:1", "4711box")).toMatchObject(failure(2, "single quotes"));
  expect(alchira(root, "extract", "src/a.html:9", "box")).toMatchObject(failure(2, "No start tag"));
  expect(readFiles(root)).toEqual(FILES);
});
