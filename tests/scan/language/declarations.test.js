import { expect, test } from "vitest";
import { sourceOffset } from "../../../lib/scan/body.ts";
import { describeBothLineEnds, findings, source } from "../support.js";

describeBothLineEnds("declarations", (read) => {
  test.each([
    ['"color: red"', "color: red"],
    ["'content: \"a\"'", 'content: "a"'],
    ["`color: red`", "color: red"],
    ["{& > i { top: 0 }}", "& > i { top: 0 }"],
    ["[&[on] { top: 0 }]", "&[on] { top: 0 }"],
    ["(color: rgb(1 2 3))", "color: rgb(1 2 3)"],
    ["{`top: 0;\n left: 0`}", "top: 0;\n left: 0"],
    ['{ "content: \\"}\\"" }', 'content: "}"'],
    ['""', ""],
    ['"&[size="big"] { top: 0 }"', '&[size="big"] { top: 0 }'],
    ['"&::after { content: ">"; } top: 0"', '&::after { content: ">"; } top: 0'],
    ['"&::after { content: "" }"', '&::after { content: "" }'],
    ['"&::after { content:\n "a" "b" }"', '&::after { content:\n "a" "b" }'],
    ['"&::after { content: attr(a)" b" }"', '&::after { content: attr(a)" b" }'],
    ['"content: &quot;{&quot;; &amp; &gt; i {} &not-this"', 'content: "{"; & > i {} &not-this'],
    ['"/* it\'s (odd */ top: 0"', "/* it's (odd */ top: 0"],
    ['"/* the "big" one */ top: 0"', '/* the "big" one */ top: 0'],
    ['"background: url(it\'s/*.png)"', "background: url(it's/*.png)"],
    ['"mask: url("data:image/svg+xml,<svg><g></g></svg>")"', 'mask: url("data:image/svg+xml,<svg><g></g></svg>")'],
    ["\"content: '\\'{'\"", "content: '\\'{'"],
    ["\"top:\u00A00; content: '\u00A0'\"", "top: 0; content: '\u00A0'"],
    ['"@media (1px<width<9px) { & > i { top: 0 } }"', "@media (1px<width<9px) { & > i { top: 0 } }"],
  ])("reads the value %s", (value, body) => {
    const { bodies, problems, output } = read(`<p _$a=${value} hidden>x</p>`);
    expect({ bodies, problems, output }).toEqual({ bodies: { $a: body }, problems: [], output: "<p hidden>x</p>" });
  });

  test("tells locals from globals, and spells each name one way", () => {
    const { scan } = read('<P -$a = "" $b=""\u00A0L7$C="" _$$d="" ui$$$e="" _$cafe\u0301="">');
    expect(scan.declarations.map(({ name, kind }) => `${kind} ${name}`)).toEqual([
      "local $a",
      "local $b",
      "local L7$C",
      "global $$d",
      "global ui$$$e",
      "local $caf\u00E9",
    ]);
  });

  test("maps decoded text back to the file", () => {
    const text = '<p _$a="content: &quot;x&quot;;\ncolr: red">';
    const { scan, at } = read(text);
    const { body } = scan.declarations[0];
    const start = sourceOffset(body, body.text.indexOf("colr"));
    expect(at({ start, end: start + 4 })).toBe("colr");
  });

  test.each([
    '<p onClick$="f()" class$="k" v-bind="$attrs" $attrs :$id a$b>',
    source`<p §{attrs} title="_$a='x'">`,
    '<!-- <p _$a="x"> --><title><p _$b="x"></title><textarea><p _$c="x"></textarea>',
  ])("leaves %s alone", (text) => {
    expect(findings(read(text).scan)).toEqual([]);
  });

  test.each([
    ['<p\n  class="a"\n  _$a="top: 0"\n  &="About."\n>', '<p\n  class="a"\n>'],
    ['<p _$a="top: 0"hidden>', "<p hidden>"],
    ['<br class=a _$a="top: 0"/>', "<br class=a />"],
    ['<br _$a="top: 0"/>', "<br/>"],
    ['<p _$a="top: 0"_$b="top: 0"hidden>', "<p hidden>"],
  ])("removes its attributes from %s", (text, output) => {
    expect(read(text).output).toBe(output);
  });

  test("gives wrappers and descriptions to the declaration before them, else to the first", () => {
    const { scan } = read(
      `<p {.x}&="top: 1" _$a="" &="It's (a." container@{(width >= 3px)}&{[a="}"]}&="top: 2"
        _$b="/* Second\n * one. */" &#{Wide}&='top: 3' {@media\n (min-width: 1px)}&=(top: 4)>`,
    );
    const summary = scan.declarations.map(({ description, wrappers }) => [
      description,
      ...wrappers.map(({ head, body }) => `${head.text.replace(/\s+/g, " ")} ${body.text}`),
    ]);
    expect(summary).toEqual([
      ["It's (a.", "{.x}& top: 1", 'container@{(width >= 3px)}&{[a="}"]}& top: 2'],
      ["Second one.", "&#{Wide}& top: 3", "{@media (min-width: 1px)}& top: 4"],
    ]);
  });

  test.each([
    ["a.html", '<p {.a}&="top: 0" id=b>', '<p class="X" id=b>'],
    ["a.html", '<p {.a}&="top: 0" {.b}&="top: 0">', '<p class="X">'],
    ["a.html", "<p CLASS='k' {.a}&=\"top: 0\">", "<p CLASS='k X'>"],
    ["a.html", '<p class=k {.a}&="top: 0">', '<p class="k X">'],
    ["a.html", '<p class {.a}&="top: 0">', '<p class="X">'],
    ["a.html", '<p {.a}&="top: 0" class=>', '<p class="X">'],
    ["a.vue", '<p :class="k" {.a}&="top: 0">', '<p :class="k" class="X">'],
    ["a.jsx", '<p {.a}&="top: 0" />', '<p className="X" />'],
    ["a.jsx", '<p className={k} {.a}&="top: 0" />', '<p className={[k, "X"].filter(Boolean).join(" ")} />'],
    ["a.svelte", '<p class={k} {.a}&="top: 0">', "<p class={k} class:X={true}>"],
    ["a.heex", '<p class={@k} {.a}&="top: 0">', '<p class={[@k, "X"]}>'],
    ["a.js", source`"<p {.a}&='top: 0'>"`, source`"<p class=\"X\">"`],
  ])("loads an unnamed style in %s: %s", (path, text, output) => {
    expect(read(text, path).output).toBe(output);
  });

  test("names an unnamed style alike under every line end", () => {
    expect(Object.keys(read('<p {.a}&="top: 0;\nleft: 0">').bodies)).toEqual(['{.a}&="top: 0;\nleft: 0"']);
  });

  test.each([
    ['"\n  top: 0;\n  &:hover { top: 1px;\n"', "AL100 { top: 1px;"],
    ['"a { top: 0"', 'AL100 { top: 0">x</p>'],
    ['"a { top: 0 "', 'AL100 { top: 0 ">x</p>'],
    ['"a { color: rgb(1 2 3; }"', 'AL100 (1 2 3; }">x</p>'],
    ['"content: \'x"', "AL100 'x\">x</p>"],
    ['"content: \'x;\n top: 0"', "AL100 'x;"],
    ['"/* top: 0"', 'AL100 /* top: 0">x</p>'],
    ['"top: 0', 'AL100 "top: 0>x</p>'],
    ["{a { top: 0 }", "AL100 {a { top: 0 }>x</p>"],
    ["“top: 0”", "AL102 “top: 0”>x</p>"],
    ['"top: 0”', "AL102 ”>x</p>"],
    ["top:0", "AL103 _$a=top:0>x</p>"],
    ['"content: "x"; top: 0"', 'AL104 "x"; top: 0">x</p>'],
    ['"top: {{ n }}px"', 'AL105 {{ n }}px">x</p>'],
    [source`{´top: §{n}px´}`, source`AL105 §{n}px´}>x</p>`],
    ['{"top: " + n}', 'AL105 {"top: " + n}>x</p>'],
  ])("reports %s where it goes wrong, and reads on", (value, problem) => {
    const { bodies, problems } = read(`<p _$a=${value}>x</p>\n<p title="it's" _$b="/* b */ left: 0">`);
    expect({ bodies, problems }).toEqual({ bodies: { $a: "", $b: "/* b */ left: 0" }, problems: [problem] });
  });

  test("does not end an unclosed value inside an interpolation", () => {
    expect(read(source`´<p _$a="top: §{a > b}´`, "a.js").output).toBe("`<p`");
  });

  test("reports a declaration or wrapper with no value", () => {
    expect(read("<p _$a>\n<p ui$$b>\n<p {.c}&>").problems).toEqual(["AL103 _$a>", "AL103 ui$$b>", "AL103 {.c}&>"]);
  });

  test("cuts a surplus brace from the end, with a warning", () => {
    const { bodies, problems } = read('<p _$a="a { top: 0 } }\n" _$b="} top: 0">');
    expect({ bodies, problems }).toEqual({ bodies: { $a: "a { top: 0 } ", $b: "} top: 0" }, problems: ["AL101 }"] });
  });
});
