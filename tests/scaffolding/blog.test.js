import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { computed, launchBrowser, openTab } from "../support/browser.js";
import { alchira, page, readFiles, scratch, writeFiles } from "../support/project.js";
import { accessFaults, brokenLinks, DESKTOP, PHONE, serveInSubfolder } from "../support/static-site.js";

describe("the blog starter", () => {
  let root;
  let site;
  let browser;
  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), "alchira-test-"));
    expect(alchira(root, "init", "--starter", "blog")).toMatchObject({ status: 0, stderr: "" });
    writeFiles(root, {
      "src/posts/2026/bare.md": "---\ntitle: Bare & <plain>\ndate: 2026-05-01\ntags: [two words]\n---\nText",
      "src/posts/draft.md": "---\ntitle: Unfinished\ndate: 2026-06-01\ndraft: true\n---\n",
    });
    expect(alchira(root, "generate", "page", "notes/now").status).toBe(0);
    expect(alchira(root, "build")).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.not.stringContaining("<link>"),
    });
    site = await serveInSubfolder(join(root, "dist"));
    browser = await launchBrowser();
  }, 120_000);
  afterAll(async () => {
    await browser.close();
    site.close();
    rmSync(root, { recursive: true });
  });

  test("has no script, no draft and nothing for `check` to report", () => {
    expect(Object.values(readFiles(join(root, "dist"))).join()).not.toMatch(/<script|Unfinished/);
    expect(alchira(root, "check").stdout).toContain("no problems");
  });

  test("has no broken link in a subfolder", async () => {
    expect(site.pages).toEqual(expect.arrayContaining(["notes/now.html", "posts/2026/bare.html", "tags/guide.html"]));
    expect(await brokenLinks(browser, site)).toEqual([]);
  });

  test.each([
    ["a phone, in the dark", { ...PHONE, colorScheme: "dark" }],
    ["a desktop", DESKTOP],
  ])("passes axe-core on %s", { timeout: 180_000 }, async (_, options) => {
    expect(await accessFaults(browser, site.url, site.pages, options)).toEqual([]);
  });

  test("marks the current page, turns dark, and has a feed with the newest post first", async () => {
    const tab = await openTab(browser);
    await tab.goto(`${site.url}tags/index.html`);
    expect(await tab.locator("[aria-current]").allTextContents()).toEqual(["Tags"]);
    const light = await computed(tab, "body", "background-color");
    await tab.emulateMedia({ colorScheme: "dark" });
    expect(await computed(tab, "body", "background-color")).not.toBe(light);
    const first = await tab.evaluate(async () => {
      const response = await fetch(document.querySelector("link[rel=alternate]").href);
      const feed = new DOMParser().parseFromString(await response.text(), "application/xml");
      return ["parsererror", "entry title", "entry id"].map((it) => feed.querySelector(it)?.textContent);
    });
    expect(first).toEqual([undefined, "Bare & <plain>", "https://example.com/posts/2026/bare.html"]);
  });
});

test.each([
  ["shop", {}, "use page or blog"],
  ["blog", { "alchira/configure.jsonc": "{}" }, "a config of its own"],
])("--starter %s is refused, and nothing is written", (name, files, message) => {
  const root = scratch(files);
  expect(alchira(root, "init", "--starter", name)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readFiles(root)).toEqual(files);
});

test("a project with sources gets no blog, and is told so", () => {
  const root = scratch({ "src/index.html": page("") });
  expect(alchira(root, "init", "--starter", "blog").stdout).toContain("as the project has sources");
  expect(Object.keys(readFiles(join(root, "src")))).toEqual(["index.html"]);
});

test("`generate page` takes the layout that most pages insert, and gives it what it requires", () => {
  const root = scratch({
    "src/layouts.html": `<sketch $$base props="title?">${page("<slot></slot>")}</sketch>
      <sketch $$card props><p><slot></slot></p></sketch>
      <sketch $$guide props="title since:date level:number"><sketch use="~$$base"><slot></slot></sketch></sketch>`,
    "src/a.html": '<sketch use="~$$guide" title="A" since="2026-01-01" level="2"><sketch use="~$$card" /></sketch>',
    "src/b.html": '<sketch use="~$$card" /><sketch use="~$$card" />',
  });
  alchira(root, "generate", "page", "first-steps");
  expect(readFiles(root)["src/first-steps.html"]).toMatch(
    /^<sketch use="~\$\$guide" title="First steps" since="[\d-]+" level="1">/,
  );
  expect(alchira(root, "build", "--strict")).toMatchObject({ status: 0, stderr: "" });
});
