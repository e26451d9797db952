import { expect, test } from "vitest";
import { describeBothLineEnds, findings, source, splice, summarise } from "../support.js";

describeBothLineEnds("sketches and snippets", (read) => {
  test("are removed, with their lines where they stand alone", () => {
    const text = "\uFEFF<sketch _$a />\n<p>\n  <sketch _$b>\n x\n  </sketch> \n  a <style _$c=>p {}</style>\n</p>";
    expect(read(text)).toMatchObject({ output: "\uFEFF<p>\n  a \n</p>", problems: [] });
  });

  test("keep what their markup holds to themselves", () => {
    const { scan, classes, at } = read(
      '<sketch _$a class="~no"><b class="~a"><SKETCH _$b><i class="~b"></SKETCH><u class="~c"></sketch><p class="~d">',
    );
    expect(classes).toEqual(["~d"]);
    expect(scan.declarations.map(({ template }) => template.classTexts.map(at))).toEqual([["~a", "~c"], ["~b"]]);
  });

  test("a sketch with no name is a preview", () => {
    const { scan, at } = read('<sketch &="Demo." wide><b>x</b></sketch><sketch _$a> </sketch>');
    expect(scan.previews).toMatchObject([{ description: "Demo.", tag: { attributes: [{ name: "wide" }] } }]);
    expect(at(scan.previews[0].template)).toBe("<b>x</b>");
    expect(scan.declarations[0].template).toBeUndefined();
  });

  test.each([
    ["a.html", "<style k$-a>a > b { content: '&lt;' }</style>", "a > b { content: '&lt;' }"],
    ["a.svg", "<style k$-a><![CDATA[a > b {}]]></style>", "a > b {}"],
    ["a.jsx", source`<style k$-a>{´a { content: "\\e9" }´}</style>`, 'a { content: "\\e9" }'],
    ["a.jsx", "<style k$-a>a > b { top: 0 }</style>", "a > b { top: 0 }"],
  ])("reads a snippet in %s", (path, text, css) => {
    expect(read(text, path).scan.declarations[0].snippet.text).toBe(css);
  });

  test("reads insertions in each spelling", () => {
    const { scan, at } = read('<sketch use="3~$a ~b" /><style &="= ~$$c" /><sketch &="=~d"></sketch><p class="~e">');
    const items = scan.markup.insertions.map((it) => it.items.map((item) => `${item.count} ${item.name} ${at(item)}`));
    expect(items).toEqual([["3 $a $a", "1 b b"], ["1 $$c $$c"], ["1 d d"]]);
    expect(at(scan.markup.insertions[2])).toBe('<sketch &="=~d"></sketch>');
    expect(scan.markup.classTexts).toHaveLength(1);
  });

  test.each([
    ["a.html", '<sketch use="" />', 'AL107 <sketch use="" />'],
    ["a.html", '<sketch use="3 ~a" />', 'AL107 3 ~a" />'],
    ["a.jsx", "<sketch use={name} />", "AL107 {name} />"],
    ["a.html", "<sketch _$a><p>", "AL106 <sketch _$a><p>"],
    ["a.html", "<style _$a>p {}", "AL106 <style _$a>p {}"],
    ["a.jsx", "<style _$a>{css}</style>", "AL105 {css}</style>"],
  ])("reports in %s: %s", (path, text, problem) => {
    expect(read(text, path).problems).toEqual([problem]);
  });

  test("finds placeholders", () => {
    const { scan } = read(
      "<!--style--><!-- sketch:\npage --><style/><svg><sketch x /><style /></svg><style media=a />",
    );
    expect(scan.markup.placeholders.map(({ kind, pageOnly }) => `${kind} ${pageOnly}`)).toEqual([
      "style false",
      "sketch true",
      "style false",
      "sketch false",
    ]);
  });

  test.each([
    ["a.svg", "<style/>"],
    ["a.html", "<!-- style guide -->"],
    ["a.js", 'page.replace("<!-- style -->", "<style />"); warn("<sketch> is open")'],
    ["a.jsx", "<Sketch color={c}><Style /></Sketch>"],
  ])("finds none in %s: %s", (path, text) => {
    expect(findings(read(text, path).scan)).toEqual([]);
  });

  test("leaves a value where JSX needs one", () => {
    expect(read("const a = <sketch _$a />, b = <p><sketch _$b /></p>", "a.jsx").output).toBe(
      "const a = null, b = <p></p>",
    );
    expect(read('f(<sketch use="2~$a" />)', "a.jsx").output).toMatch(/^f\(<>.*<\/>\)$/);
  });

  test("leaves an escaped tag uncompiled, if it holds syntax", () => {
    const { output, scan, classes, problems } = read(
      source`\<p class="~a">\<b _$a="{">\<sketch></sketch>\<i class="a">`,
    );
    expect(output).toBe(source`<p class="~a"><b _$a="{"><sketch></sketch>\<i class="a">`);
    expect([scan.escapedTags, classes, problems]).toEqual([3, [], []]);
  });

  test.each([
    ["a.HTM", "<!-- a -->\n<sketch _$a>x</sketch>\n<style _$b></style>", true],
    ["a.html", "<sketch _$a />x", false],
    ["a.html", '<p _$a="">', false],
    ["a.html", "<sketch _$a /><!-- style -->", false],
    ["a.html", "<!-- a -->", false],
    ["a.vue", "<sketch _$a />", false],
  ])("whether %s only declares: %s", (path, text, expected) => {
    expect(read(text, path).scan.declaresOnly).toBe(expected);
  });
});

test("a template is compiled like a file", () => {
  const text = '<sketch _$a><b _$b="top: 0" {.c}&="top: 0"><i {.d}&="top: 0"><sketch _$e>y</sketch></sketch>';
  expect(splice(text, summarise(text).scan.declarations[0].template)).toBe('<b><i class="X">');
});
