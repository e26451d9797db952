import fc from "fast-check";
import { expect, test } from "vitest";
import { formatFile } from "../../../lib/analysis/refactor/format.ts";
import { splice } from "../../../lib/link/splice.ts";
import { indexOf } from "../support.js";

function format(text, name = "a.html") {
  const { project } = indexOf({ [`src/${name}`]: text });
  return splice(text, formatFile(project, `src/${name}`));
}

test.each([
  ["spacing on one line", '<p  _$a="  color :red ;&:hover{top:0}" >', '<p  _$a="color: red; &:hover { top: 0; }" >'],
  [
    "strings, URLs and entities",
    `<p _$a="content:&quot;a;  b{&quot;;top:url(a;b);&gt;p{x:'  '}">`,
    `<p _$a="content: &quot;a;  b{&quot;; top: url(a;b); &gt;p { x: '  '; }">`,
  ],
  [
    "directives, hashrules and wrappers",
    "<p _$a={+ a  b;#{md}{top:0}} #{lg}&=[top:1px]>",
    "<p _$a={+ a b; #{md} { top: 0; }} #{lg}&=[top: 1px]>",
  ],
  [
    "an empty value, and a `;` in brackets",
    '<p _$a="--a: ;top:if(media(print): 0;else: 1px)">',
    '<p _$a="--a: ; top: if(media(print): 0;else: 1px)">',
  ],
  [
    "a body with line breaks",
    `<div>\n  <p _$a="/* Card. */\ncolor:red;top:0 /* why */;\n\n\n\n&:hover,\n&:focus{grid-template-areas:\n'a'\n'b' /* last */}" _$b="a:b;\nc:d">`,
    `<div>\n  <p _$a="\n    /* Card. */\n    color: red;\n    top: 0 /* why */;\n\n    &:hover,\n    &:focus {\n      grid-template-areas:\n        'a'\n        'b'; /* last */\n    }\n  " _$b="\n    a: b;\n    c: d;\n  ">`,
  ],
  [
    "a block on one line",
    '<p _$a="a:b;\nc{d:e}f{g:h\n}">',
    '<p _$a="\n  a: b;\n  c { d: e; }\n  f {\n    g: h;\n  }\n">',
  ],
  ["CRLF and tabs", '<div>\r\n\t<p _$a="a:b;\r\nc:d">', '<div>\r\n\t<p _$a="\r\n\t\ta: b;\r\n\t\tc: d;\r\n\t">'],
  [
    "a script's escapes",
    String.raw`x = "<p _$a=\"content:'\\2014';\n  top:0\">"`,
    String.raw`x = "<p _$a=\"content: '\\2014';\n  top: 0\">"`,
    "a.js",
  ],
  ["a template literal in JSX", "<p _$a={`a:b;\nc:d`} />", "<p _$a={`\n  a: b;\n  c: d;\n`} />", "a.jsx"],
  [
    "only the bodies that can be read",
    '<p _$a="color red;top:0" _$b="top:0" style="top:0">',
    '<p _$a="color red;top:0" _$b="top: 0" style="top:0">',
  ],
  ["no unnamed style, whose text is its name", '<p {.a}&="top:0">', '<p {.a}&="top:0">'],
])("formats %s", (_name, before, after, name) => {
  expect(format(before, name)).toBe(after);
  expect(format(after, name)).toBe(after);
});

test("is idempotent, and never changes the output", () => {
  const gap = fc.constantFrom("", " ", "  ", "\n", "\n\n\n\t", " /* a; } */ ", "\n/* b\n c */\n");
  const spaced = (...words) =>
    fc.tuple(...words.flatMap((it) => [gap, typeof it === "string" ? fc.constant(it) : it])).map((all) => all.join(""));
  const value = fc.constantFrom("red", "1px  2px", "calc( 1px +\n 2px )", "'a  ;}'", "&quot;b&quot;", "0 !important");
  const declaration = spaced(fc.constantFrom("color", "margin", "--x", "content"), ":", value);
  const head = fc.constantFrom("&:hover", "a ,\nb", "#{md}", "@media  print", "+ p");
  const list = (item) =>
    fc.tuple(fc.array(item, { maxLength: 3 }), fc.oneof(gap, declaration)).map(([all, last]) => all.join("") + last);
  const statement = fc.oneof(spaced(declaration, ";"), spaced("+ flex  p-4", ";"));
  const body = list(fc.oneof(statement, spaced(head, "{", list(statement), "}")));
  const output = (text) => {
    const { project } = indexOf({ "src/a.html": text }, { debug: true });
    return [project.transform("src/a.html"), project.bundle().stylesheet().css];
  };
  let changed = 0;
  const holds = (one, other) => {
    const before = `<div>\n  <p class="~$a ~$b" _$a="${one}" _$b="${other}">`;
    const after = format(before);
    changed += Number(after !== before);
    expect(format(after)).toBe(after);
    expect(output(after)).toEqual(output(before));
  };
  fc.assert(fc.property(body, body, holds), { seed: 6, numRuns: 150 });
  expect(changed).toBeGreaterThan(120);
});
