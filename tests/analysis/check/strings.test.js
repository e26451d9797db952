import { expect, test } from "vitest";
import { checkProject } from "../../../lib/analysis/check/check.ts";
import { indexOf, textAt } from "../support.js";

function check(files) {
  const index = indexOf(Object.fromEntries(Object.entries(files).map(([path, text]) => [`src/${path}`, text])));
  const { project } = index;
  const problems = checkProject(index).map((it) => `${it.code} ${textAt(index, it.at)}`);
  return [...project.diagnostics().map(({ code }) => code), ...problems];
}

const HIDDEN = { "a.html": `<p class="~hidden"></p>` };
const property = (name, value) => `<p class="~$a" _$a="@property --${name} { syntax: '*'; inherits: ${value} }">`;

test.each([
  [{ "a.js": `f("+p-2 +p-4", "+m-2", ["+m-4"]); cn("+p-2 +p-4")` }, ["AL320 +p-4"]],
  [{ "a.yml": "a: +p-2\nb: +p-4 +m-2\nc:\n  - +p-1\n  - +p-3" }, ["AL320 +m-2"]],
  [
    { "a.js": `a.classList.add("+flex"); a.classList.contains("+grid"); $(a).removeClass("+block +other")` },
    ["AL321 +grid", "AL321 +block"],
  ],
  [{ ...HIDDEN, "a.js": `export const OFF = "~hidden"`, "b.js": "a.classList.remove(OFF)" }, ["AL322 ~hidden"]],
  [{ ...HIDDEN, "a.js": `export const OFF = "~hidden"`, "b.js": "a.classList.add(OFF)" }, []],
  [{ "a.js": `export const OFF = "~hidden"`, "b.js": "a.classList.remove(OFF)" }, []],
  [{ "a.py": `a = "~flexx"; b = "~user"; c = "~flex ~p-2 ~nothing"` }, ["AL324 ~flexx", "AL324 ~nothing"]],
  [{ "a.js": `cn("~flx ~nothing")` }, ["AL301"]],
  [{ "a.html": property("a", true), "b.html": property("a", false) }, [expect.stringMatching(/^AL325 @property/)]],
  [{ "a.html": property("a", true), "b.html": property("a", true), "c.html": property("b", false) }, []],
  [{ "a.html": `<sketch $$a="top: 0" $$b="top: 0" />`, "a.json": `"~$$a"` }, ["AL601 $$b"]],
])("%j", (files, expected) => {
  expect(check(files)).toEqual(expected);
});

test.each([
  [`<p class="~hidden ~flex"><script>a.classList.toggle("~hidden")</script>`, []],
  [`<p class="~hidden ~flex"><script>const OFF = "~hidden"; $(a).removeClass(OFF)</script>`, []],
  [`<p class="~hidden ~flex" :class="{ '~hidden': !open }">`, []],
  [`<p class="~hidden ~flex" data-closed-class="~hidden">`, []],
  [`<p class="~hidden ~flex"><script>a.classList.add("~hidden")</script>`, ["AL306"]],
  [`<p class="~hidden ~flex"><script>a.classList.remove("~flex")</script>`, ["AL306"]],
])("a class is overridden for good unless its winner is taken off: %s", (html, expected) => {
  expect(check({ "a.html": html })).toEqual(expected);
});
