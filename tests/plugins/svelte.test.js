import { join } from "node:path";
import { expect, test } from "vitest";
import alchira from "../../lib/plugins/svelte.ts";
import { scratch } from "../support/project.js";

const COMPONENT = '<p class="~$$card">Text</p>\\<b class="~flex"></b>';

function setUp(component = COMPONENT) {
  const root = scratch({ "src/A.svelte": component, "src/kit.html": '<sketch _$$card="order: 1" />' });
  const preprocessor = alchira({ root });
  return { root, markup: (content) => preprocessor.markup({ content, filename: join(root, "src/A.svelte") }) };
}

test("compiles markup, and names the files that it depends on", () => {
  const { root, markup } = setUp();
  expect(markup(COMPONENT)).toEqual({
    code: expect.stringMatching(/^<p class="_\w+">Text<\/p><b class="~flex">/),
    map: expect.objectContaining({ sourcesContent: [COMPONENT] }),
    dependencies: [join(root, "src/kit.html")],
  });
});

test("leaves its own output alone", () => {
  const { markup } = setUp();
  expect(markup(markup(COMPONENT).code)).toBeUndefined();
});

test("compiles an editor's unsaved text, whatever the file holds", () => {
  const broken = '<p class="~$a" _$a="&-b { order: 1 }">Text</p>';
  const { markup } = setUp(broken);
  expect(() => markup(broken)).toThrow(/^src\/A\.svelte:1:\d+ error/);
  expect(markup('<i class="~$a" _$a="order: 1"></i>').code).toMatch(/^<i class="_\w+"><\/i>$/);
});
