import { expect, test } from "vitest";
import { build } from "../../../lib/index.ts";
import { page, readFiles, scratch } from "../../support/project.js";
import { readDoc } from "./pages.js";

function blocks(doc, language) {
  return [...readDoc(doc).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map(([, code]) => code);
}

const examples = (doc, language) => blocks(doc, language).join("");

async function stylesheetOf(markup, setUp) {
  const root = scratch({ "src/index.html": page(markup), ...setUp });
  expect((await build({ root })).diagnostics).toEqual([]);
  return readFiles(root)["dist/alchira.css"];
}

test("the examples of the utilities guide build", async () => {
  const markup = `${examples("utilities.md", "html")}<p class="~3xl:flex">x</p>`;
  const css = await stylesheetOf(markup, { "alchira/hashrules.jsonc": examples("utilities.md", "jsonc") });
  expect(css).toContain(".dark ");
  expect(css).toContain("120rem");
});

test("every utility and prefix in the guide's tables exists", async () => {
  const spans = (from, to) => {
    const rows = readDoc("utilities.md")
      .split(from)[1]
      .split(to)[0]
      .split("\n")
      .filter((line) => line.startsWith("|"));
    return rows.flatMap((row) => [...row.split("|")[2].matchAll(/`([^`]+)`/g)].map(([, name]) => name));
  };
  const names = [...spans("## Values", "\n## "), ...spans("## Prefixes", "\n## ").map((prefix) => `${prefix}:flex`)];
  expect(names.length).toBeGreaterThan(40);
  await stylesheetOf(names.map((name) => `<p class="~${name}">x</p>`).join(""));
});

test("the examples of the tokens page build", async () => {
  const [withConstants, withW3c, withOlderForm] = blocks("tokens.md", "html");
  const [w3c, olderForm] = blocks("tokens.md", "json tokens.json");
  const css = await stylesheetOf(withConstants + withW3c, {
    "alchira/#constants.css": examples("tokens.md", "css alchira/#constants.css"),
    "tokens.json": w3c,
  });
  expect(css).toContain("var(---font-size-hero--line-height)");
  expect(css.match(/---radius-lg:[^;}]*/g).at(-1)).toBe("---radius-lg:1rem");
  expect(await stylesheetOf(withOlderForm, { "tokens.json": olderForm })).toContain("---color-ink:#1f2937");
});
