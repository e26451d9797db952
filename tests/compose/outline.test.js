import { expect, test } from "vitest";
import { createProject } from "../../lib/index.ts";
import { scratch } from "../support/project.js";
import { built, CONFIG, entry } from "./support.js";

const SITE = {
  [CONFIG]: '{ "collections": { "docs": { "source": "src/docs", "layout": "$$doc" } } }',
  "src/doc.html":
    '<sketch $$doc props="outline">{{outline.title}}<sketch each="it in outline.sections">[{{it.id}}|{{it.title}}]</sketch>;<slot></slot></sketch>',
  "src/index.html": '<sketch each="doc in al.docs">{{doc.outline.title}}</sketch>',
  "src/docs/a.md": "# Tea",
};

test.each(["\n", "\r\n"])("a layout gets the headings as text, with the ids that the page has (%j)", (lineEnd) => {
  const body = "\uFEFF# A `<b>` & *c*\n\n```\n## Code\n```\n\n### Same\n\nSame\n----\n\n> ## Quoted\n\n## Last\n";
  const html = built({ ...SITE, "src/docs/a.md": body.replaceAll("\n", lineEnd) })["docs/a.html"];
  expect(html).toMatch(/^A &lt;b&gt; &amp; c\[same-1\|Same\]\[last\|Last\];/);
  expect(html).toContain('<h2 id="same-1">');
});

test("the front matter's own `outline` wins", () => {
  const files = { ...SITE, "src/docs/a.md": entry({ outline: "{ title: Own, sections: [] }" }, "# Tea") };
  expect(built(files)).toMatchObject({ "index.html": "Own", "docs/a.html": expect.stringMatching(/^Own;/) });
});

test("an edit to a heading reaches the pages that list it", async () => {
  const project = await createProject({ root: scratch(SITE) });
  expect(project.transform("src/index.html")).toBe("Tea");
  project.update("src/docs/a.md", "# Cocoa");
  expect(project.transform("src/index.html")).toBe("Cocoa");
});
