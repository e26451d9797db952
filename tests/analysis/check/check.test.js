import { describe, expect, test } from "vitest";
import { checkFile, checkProject } from "../../../lib/analysis/check/check.ts";
import { isKnownProperty } from "../../../lib/analysis/check/unknown-names.ts";
import { flavour } from "../../../scaffold/flavour/index.ts";
import { indexOf } from "../support.js";

const underlined = ({ excerpt }) => {
  const [line, marks] = excerpt.split("\n");
  return line.slice(marks.indexOf("^"), marks.length);
};
const told = (diagnostics) => diagnostics.map((it) => `${it.code} ${underlined(it)}`);

function check(files) {
  const index = indexOf(typeof files === "string" ? { "src/a.html": files } : files);
  return told(index.project.diagnostics(checkProject(index)));
}

describe("what a build leaves out", () => {
  test("faults in unused bodies, templates, previews, classes and hashrules", () => {
    const found = check({
      "alchira/hashrules.jsonc": '{ "md": "@media (" }',
      "alchira/libraries/ui.css": ".a { @--attach missing; }",
      "src/a.html": `<sketch $$a="+ nope; &:hovr { top: 0 }"><p class="~flx"></p></sketch><sketch><p class="~$$a ~gridd"></p></sketch>`,
    });
    expect(found).toEqual(['AL205 "md"', "AL301 missing", "AL301 nope", "AL206 &:hovr", "AL301 flx", "AL301 gridd"]);
  });

  test("the check of one file is that file's share", () => {
    const index = indexOf({ "src/a.html": '<p $$a="colr: red" _$b="">', "src/b.html": '<p class="~$$a" _$c="">' });
    expect(checkFile(index, "src/a.html").map(({ code }) => code)).toEqual(["AL605", "AL601"]);
    expect(checkFile(index, "src/b.html").map(({ code }) => code)).toEqual(["AL601"]);
  });
});

describe("unused", () => {
  test("symbols, also those that only the unused or they themselves use", () => {
    const html = `<p _$a="~ $b" _$b="~ $a" _$c="+ $d" _$d="" class="~$c"><sketch $$e=""><i class="~$$e"></i></sketch>`;
    expect(check(html)).toEqual(["AL601 _$a", "AL601 _$b", "AL601 $$e"]);
  });

  test("tokens and hashrules", () => {
    const found = check({
      "alchira/#constants.css": ":root { ---a: 1 } .dark { ---a: 2 }",
      "alchira/hashrules.jsonc": '{ "wide": "@media (width > 1px)", "-helper": "x" }',
    });
    expect(found).toEqual(["AL602 ---a", "AL603 wide", "AL603 -helper"]);
  });

  test("nothing that has a use, or is there to be chosen from", () => {
    const found = check({
      "alchira/configure.jsonc": '{ "safelist": ["$$safe"] }',
      "alchira/hashrules.jsonc": '{ "-From": "min-width", "wide": "@media (#{-From}: 1px)", "md": "@media print" }',
      "alchira/#constants.css": `:root { ---color-brand: red; ---shadow-deep: 0 0 9px var(---ink); ---ink: #000; ---host: 1; ---read: 1;
        ---color-blue-500: blue; ---text-hero: 4rem; ---text-hero--line-height: 1; ---tone-a: 1 }`,
      "alchira/libraries/ui.css": ".spare { top: 0 }",
      "alchira/libraries/_/kit.css": ".kit { colr: var(---nowhere) }",
      "src/own.css": "a { top: var(---host) }",
      "src/own.js": `style.getPropertyValue("---read"); const tone = \`var(---tone-\${name})\`;`,
      "src/a.html": '<p class="~wide:bg-brand ~shadow-deep ~text-hero" $$safe="top: 0" {.dark}&="top: 1px">',
    });
    expect(found).toEqual([]);
  });
});

describe("unknown names", () => {
  test("tokens that nothing sets", () => {
    const files = {
      "src/a.html": `<p class="~$a" _$a="top: var(---spacng); left: var(---hook, 0); right: var(---spacin, 0); color: var(---set)" style="top: var(---none)">`,
      "src/set.css": "a { ---set: red }",
    };
    expect(check(files)).toEqual(["AL604 ---spacng", "AL604 ---spacin", "AL604 ---none"]);
  });

  test("properties, with a fix, but no descriptors", () => {
    const index = indexOf({
      "src/a.html": `<p class="~$a" _$a="colr : red; fontSize: 1px; -x-y: 1; corner-top-shape: bevel; --z: 1; @keyframes k { to { opacty: 0 } } @font-face { novel: 1 }">`,
    });
    const fixes = index.project.diagnostics(checkProject(index)).map((it) => [underlined(it), it.replacement]);
    expect(fixes).toEqual([
      ["colr", "color"],
      ["fontSize", "font-size"],
      ["opacty", "opacity"],
    ]);
  });

  test("every property of the flavour is known", () => {
    const bodies = flavour.utilityNames(flavour.tokens).map((name) => flavour.utility(name, flavour.tokens).body);
    const names = new Set(bodies.flatMap((body) => body.match(/(?<=^|[;{] ?)[\w-]+(?=:)/g) ?? []));
    expect(names.size).toBeGreaterThan(100);
    expect([...names].filter((name) => !isKnownProperty(name))).toEqual([]);
  });
});

describe("a silencing comment", () => {
  test.each([
    ["a.html", "<!-- alchira-ignore AL301 -->"],
    ["a.html", "{# alchira-ignore AL301: a reason #}"],
    ["a.hbs", "{{!-- alchira-ignore AL301 --}}"],
    ["a.erb", "<%# alchira-ignore AL301 %>"],
    ["a.liquid", "{% comment %}alchira-ignore AL301{% endcomment %}"],
    ["a.blade.php", "{{-- alchira-ignore AL301 --}}"],
    ["a.gohtml", "{{/* alchira-ignore AL301 */}}"],
    ["a.cshtml", "@* alchira-ignore AL301 *@"],
    ["a.jsx", "// alchira-ignore AL301"],
  ])("covers the next tag of %s in a build: %s", (name, comment) => {
    const { project } = indexOf(
      { [`src/${name}`]: `${comment}\r\n\r\n<p\r\n class="~one" />;\r\n<p class="~two" />` },
      { strict: true },
    );
    expect(told(project.diagnostics())).toEqual(["AL301 two"]);
  });

  test("covers one declaration and one code", () => {
    const html = `<p class="~$a" _$a="
      /* alchira-ignore AL605 */
      colr: var(---none);
      widht: 0; /* alchira-ignore AL605 */
      hieght: 0;">`;
    expect(check(html)).toEqual(["AL604 ---none", "AL605 hieght"]);
  });

  test("is reported where it silences nothing, as before an error", () => {
    const html = `<!-- alchira-ignore AL301, AL203 -->\n<p class="~$a ~nope" _$a="#{none} { top: 0 }">`;
    expect(check(html)).toEqual(["AL606 AL203", "AL203 #{none}"]);
  });
});
