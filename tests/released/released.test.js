import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchBrowser, openTab } from "../support/browser.js";
import { REPO } from "../support/project.js";
import { observeInterface } from "./observe-interface.js";
import { observeProject, readJson } from "./observe-project.js";
import { styleDifferences, withoutCss } from "./styles.js";

const HERE = import.meta.dirname;
const releases = readdirSync(HERE, { withFileTypes: true }).flatMap((it) => (it.isDirectory() ? it.name : []));
const tabs = {};
let browser;

beforeAll(async () => {
  browser = await launchBrowser();
  for (const colorScheme of ["light", "dark"]) tabs[colorScheme] = await openTab(browser, { colorScheme });
});
afterAll(() => browser.close());

describe.concurrent.each(releases)("%s", (release) => {
  const groups = readdirSync(join(HERE, release)).filter((file) => file !== "interface.json");

  test.each(Object.entries(readJson(HERE, release, "interface.json")))("keeps its %s", async (part, facts) => {
    const today = await observeInterface(REPO, part);
    expect(facts.filter((fact) => !today.includes(fact))).toEqual([]);
  });

  describe.each(groups)("%s", (group) => {
    test.each(Object.entries(readJson(HERE, release, group)))("%s builds as it did", async (_name, released) => {
      const today = await observeProject(REPO, released);
      expect(today.exits).toEqual(released.exits);
      expect(today.codes).toEqual(expect.arrayContaining(released.codes));
      expect(withoutCss(today.output)).toEqual(withoutCss(released.output));
      const differences = await styleDifferences(tabs, released.input, released.output, today.output);
      expect(differences.slice(0, 20)).toEqual([]);
    });
  });
});
