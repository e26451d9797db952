import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import * as catalogue from "../../lib/diagnostics/catalogue/index.ts";
import { CONFIG_SCHEMA } from "../../lib/setup/config.ts";
import { REPO } from "../support/project.js";
import { PAGES } from "./pages.js";

const INTRODUCTION = `# Diagnostics

One run reports every problem, each with its place, an excerpt and, where possible, a fix. After an error nothing is written. \`--strict\` makes warnings errors, and a [comment](safe-change.md) can silence one warning at one place. Codes keep their meaning in every release.

This page is generated from \`lib/diagnostics/catalogue\` by \`npm run test:update\`.

| Code | Severity | Problem | Cause and cure |
|---|---|---|---|
`;

test("the diagnostics page lists the catalogue", async () => {
  const rows = Object.values(catalogue).map(({ code, severity, title, about }) => {
    const cells = [code, severity, title, about].map((cell) => cell.replaceAll("|", "\\|"));
    return `| ${cells.join(" | ")} |\n`;
  });
  await expect(INTRODUCTION + rows.sort().join("")).toMatchFileSnapshot(join(REPO, "docs/diagnostics.md"));
});

test("the config page names every key", () => {
  const text = readFileSync(join(REPO, "docs/config.md"), "utf8");
  const keys = Object.keys(CONFIG_SCHEMA.properties).filter((key) => key !== "$schema");
  expect(keys.filter((key) => !text.includes(`\`${key}\``))).toEqual([]);
});

const anchorsIn = (file) =>
  [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("every link in %s leads somewhere", (path, text) => {
  const broken = [...text.replace(/```[\s\S]*?```|`[^`\n]*`/g, "").matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, target, anchor]) => {
      const file = target ? join(REPO, dirname(path), target) : join(REPO, path);
      return !existsSync(file) || (anchor && !anchorsIn(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
