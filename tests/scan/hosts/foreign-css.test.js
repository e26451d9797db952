import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { compile } from "../../../lib/index.ts";

test.each([
  [
    "a.vue",
    '<style lang="scss">// it\'s\n.a { &__b { top: #{$c}; @--apply flex; @--apply hover:block; @include d; } }</style>',
    '<style lang="scss">// it\'s\n.a { &__b {display:flex;&:hover{display:block} top: #{$c};   @include d; } }</style>',
  ],
  [
    "a.svelte",
    '<style lang="scss">@mixin m($a) { @--apply print:hidden } // @--apply no;\n</style>',
    '<style lang="scss">@mixin m($a) {@media print{&{display:none}}  } // @--apply no;\n</style>',
  ],
  [
    "a.html",
    "<style>.a { color: {{ c }}; @--apply flex; {% if b %}@--apply grid;{% endif %} }</style>",
    "<style>.a {display:flex; color: {{ c }};  {% if b %}display:grid;{% endif %} }</style>",
  ],
  [
    "a.php",
    "<style>.a { background: url(<?= $a ?>); @--apply flex; }</style>",
    "<style>.a {display:flex; background: url(<?= $a ?>);  }</style>",
  ],
  [
    "a.jsx",
    "<style jsx>{`.a { top: $" + "{b}; @--apply flex; }`}</style>",
    "<style jsx>{`.a {display:flex; top: $" + "{b};  }`}</style>",
  ],
])("a directive expands in place where the CSS around it is the host's, in %s", (filename, source, html) => {
  expect(compile(source, { filename })).toMatchObject({ html, diagnostics: [] });
});

test("there too, what a directive reads is emitted and what it misspells is reported", () => {
  const { css, diagnostics } = compile('<style lang="less">.a { @--apply p-4 flx; }</style>', { filename: "a.vue" });
  expect(css).toContain("---spacing:");
  expect(diagnostics).toMatchObject([{ code: "AL301", column: 38 }]);
});

test.each(['"', "'", "`"])("what a directive brings into a %s string is escaped for it", (quote) => {
  const source = `${quote}<style>.a { @--apply $q; }</style><b _$q=(content: &quot;“&quot;; top: 0)>${quote}`;
  for (const debug of [false, true]) {
    const { html } = compile(source, { filename: "a.js", debug });
    expect(runInNewContext(html)).toMatch(/^<style>\.a \{\s*content: ?"\\201c ";\s*top: ?0;\s*\}<\/style><b>$/);
  }
});
