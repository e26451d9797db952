import { expect, test } from "vitest";
import { blocksOf, PAGES } from "../docs/pages.js";
import { atLeastOne } from "../support/cases.js";
import { createApp } from "./support/app.js";

const configs = blocksOf(new Map(PAGES).get("docs/integrations.md")).filter(({ language }) => language === "js");

test.each(atLeastOne(configs))("the manual's $file loads", async ({ file, code }) => {
  const app = createApp();
  app.write({ [file]: code, "src/index.js": 'import "virtual:alchira.css";' });
  expect(await app.run(`node ${file}`)).toEqual({ status: 0, output: "" });
});
