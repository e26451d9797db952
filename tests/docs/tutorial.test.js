import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { computed, launchBrowser, openTab } from "../support/browser.js";
import { alchira, readFiles, scratch, writeFiles } from "../support/project.js";
import { blocksOf, PAGES } from "./pages.js";

const HOME = "src/index.html";

/** Every diff in the tutorial is an edit to the home page. */
function applyDiff(root, diff) {
  const lines = diff.trimEnd().split("\n");
  const without = (mark) => lines.flatMap((line) => (line.startsWith(mark) ? [] : line.slice(1))).join("\n");
  const pieces = readFileSync(join(root, HOME), "utf8").split(without("+"));
  expect(pieces, `one place fits\n${diff}`).toHaveLength(2);
  writeFiles(root, { [HOME]: pieces.join(without("-")) });
}

/** A `console` block shows what its command prints. The command of an `sh` block must report no problem. */
function runCommand(root, { language, code }) {
  const [, command, shown] = /npx --no-install alchira (.*)\n([\s\S]*)/.exec(code);
  const { status, stdout, stderr } = alchira(root, ...command.split(" "));
  if (language === "console") expect(stderr + stdout).toBe(shown);
  else expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
}

function followTutorial() {
  const root = scratch();
  for (const block of blocksOf(new Map(PAGES).get("docs/tutorial.md"))) {
    if (block.file) writeFiles(root, { [block.file]: block.code });
    else if (block.language === "diff") applyDiff(root, block.code);
    else runCommand(root, block);
  }
  return root;
}

test("the tutorial's steps end with the site that it describes", async () => {
  const dist = join(followTutorial(), "dist");
  expect(Object.keys(readFiles(dist))).toEqual(["alchira.css", "index.html", "visit.html"]);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const tab = await openTab(browser);
  await tab.goto(pathToFileURL(join(dist, "index.html")).href);
  expect(await computed(tab, "h1", "font-size")).toBe("48px");
  expect(await computed(tab, "header", "background-image")).toContain("rgb(4, 120, 87)");
  expect((await computed(tab, "section", "grid-template-columns")).split(" ")).toHaveLength(3);
  expect(await computed(tab, "article", "background-color")).toBe("rgb(255, 255, 255)");
  expect(await computed(tab, "article:nth-child(2)", "background-color")).not.toBe("rgb(255, 255, 255)");

  await tab.click("nav >> text=Visit");
  await tab.waitForURL(/visit\.html$/);
  expect(await computed(tab, "article", "padding-top")).toBe("24px");
  expect(await computed(tab, "nav a", "color")).toBe("rgb(4, 120, 87)");
});
