import { expect, test } from "vitest";
import { orderEdits, splice } from "../../lib/link/splice.ts";
import { addPlugin, removePlugins } from "../../lib/scaffolding/bundler-config.ts";

const applied = (text, edits) => edits && splice(text, orderEdits(edits));

// In each text, what stands between « and » is what the edits add or take out.
const without = (text) => text.replace(/«.*?»/gs, "");
const whole = (text) => text.replace(/[«»]/g, "");

test.each([
  [
    "vite",
    "import a from 'a'«\nimport alchira from 'alchira/vite'»\nexport default defineConfig({ plugins: [«alchira(), »a()] })",
  ],
  [
    "vite",
    '// @ts-check\n«import alchira from "alchira/vite";\n»export default {« plugins: [alchira()],» css: { plugins: [] } };',
  ],
  [
    "vite",
    '«import alchira from "alchira/vite";\r\n»export default defineConfig(({ mode }) => ({\r\n  plugins: [«\r\n    alchira(),»\r\n    a("]"),\r\n  ],\r\n}));',
  ],
  [
    "astro",
    '«import alchira from "alchira/astro";\n»const own = defineConfig({ /* integrations: [] */ integrations: [«alchira()»] });\nexport default own;',
  ],
  ["next", '«const alchira = require("alchira/next");\n»module.exports = «alchira(»withOther({ a: 1 })«)»;\n'],
])("the plugin for %s is added, once: %#", (tool, text) => {
  expect(applied(without(text), addPlugin(tool, without(text)))).toBe(whole(text));
  expect(addPlugin(tool, whole(text))).toEqual([]);
});

test.each([
  ["vite", "export default { ...base };"],
  ["vite", "export default { plugins };"],
  ["vite", "export default defineConfig(() => { return {}; });"],
  ["next", "export default on ? a : b;"],
])("a config for %s of another shape is left: %s", (tool, text) => {
  expect(addPlugin(tool, text)).toBeUndefined();
});

test.each([
  "«import kit from 'kit'\n»export default { plugins: [a()«, kit({ b: [1] })»] }",
  "export default { plugins: [«'kit', »'other'] }",
  "module.exports = { plugins: [«\n  require('kit')('./a.js'),»\n  require('other'),\n] }",
  "module.exports = { plugins: { «kit: {}, »other: {} } } // kit",
  '{ "plugins": { «"kit": {}» } }',
])("a plugin is taken out: %s", (text) => {
  expect(applied(whole(text), removePlugins(whole(text), /^kit$/))).toBe(without(text));
});

test("a plugin that is not simply listed is left", () => {
  expect(removePlugins("import kit from 'kit'\nexport default { plugins: [on && kit()] }", /^kit$/)).toBeUndefined();
});
