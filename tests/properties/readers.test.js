import fc from "fast-check";
import { expect, test } from "vitest";
import { NO_FILES } from "../../lib/files/project-files.ts";
import { Project } from "../../lib/project/project.ts";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 60) };

const CSS = `color: red !important; + p-4 md:ink; ~ $$b; &[size-]& { &[s], &[m] { top: calc(1px + var(---gap)) } }
  #{wide} { .a > &:is(.b, [c="d"])::after { content: '\\201C'; background: url(a.png), image-set("b.png" 1x) } }
  @media (width >= 1px) { @scope (.a) to (.b) { left: 0 } } @keyframes k { to { top: 0 } } /* c */`;
const FILES = {
  "src/a.html": `<p class="~$a +wide:ink =bg-x" _$a="${CSS.replaceAll('"', "'")}" {[a]}&container@{(width>1px)}&="top: 0">
    <i _$$b="top: 0"><style>a { @--apply $a; }</style><!-- style -->`,
  "alchira/#elements.css": `@import url("a.css") layer(a) supports(top: 0) print; :root { ---gap: 1px } a, b { ${CSS} }`,
  "alchira/a.css": "@font-face { src: url(a.woff) } @layer a, b;",
  "alchira/libraries/a.css": ".ink:hover .b, :where(.c, .d\\:e) { animation: k 1s } @keyframes k { to { top: 0 } }",
  "alchira/hashrules.jsonc": '{ "-a": "min-width", "wide": "{@media (#{-a}: 1px)}&{.dark}&", "old": "media@(print)" }',
  "alchira/vendors.jsonc": '{ "attributes": { "top": ["-x-top"] }, "values": { "color": { "red": "-x-red" } } }',
  "alchira/configure.jsonc": `{ "proxymap": [{ "source": "src", "stylesheet": "a.css", "extensions": { "html": ["class"] } }],
    "safelist": ["+md:flex"], "vendors": ["webkit"], "cascade": "layers", "tweaks": { "styles-prefix": "<style>" } } // c`,
  "tokens.json": `{ "color": { "$type": "color", "x": { "$value": "{color.y}" }, "y": { "$value": { "colorSpace": "srgb",
    "components": [0, 0, 1] } } }, "b": { "$extends": "{color}", "c": { "$ref": "#/color/y" } } }`,
};
const PIECES = [
  ..."{}()[]\"'\\;:,&@#~+$*/%|<>!.-\0\n\r\u00A0“\uFEFF\uD800\uFDD0",
  ...["", "/*", "*/", "#{", "url(", "@import ", "@--apply ", "null", "[]", "{}", "1e999", "__proto__", "constructor"],
];

const mutation = fc.record({ at: fc.nat(), cut: fc.nat(6), piece: fc.constantFrom(...PIECES), word: fc.boolean() });

/** Puts a piece in the place of a few characters, or of a whole word, which more often leaves the syntax sound. */
function mutate(text, { at, cut, piece, word }) {
  const words = [...text.matchAll(/[\w-]+/g)];
  const { index = at % (text.length + 1), 0: found } = (word && words[at % words.length]) || {};
  return text.slice(0, index) + piece + text.slice(index + (found?.length ?? cut));
}

function diagnose(files) {
  const libraries = () => ["alchira/libraries/a.css"];
  const project = new Project({ ...NO_FILES, read: (path) => files[path], libraries }, {});
  project.updateSource("src/a.html", files["src/a.html"]);
  project.transform("src/a.html");
  project.bundle().assets();
  return project.diagnostics();
}

test("the files that are mutated start sound", () => {
  expect(diagnose(FILES).filter(({ severity }) => severity === "error")).toEqual([]);
});

test.each(Object.keys(FILES))("any damage to %s gives located diagnostics, and never throws", (path) => {
  const isLocated = (mutations) => {
    for (const { line, column } of diagnose({ ...FILES, [path]: mutations.reduce(mutate, FILES[path]) })) {
      expect(Math.min(line, column)).toBeGreaterThan(0);
    }
  };
  fc.assert(fc.property(fc.array(mutation, { minLength: 1, maxLength: 4 }), isLocated), RUNS);
});
