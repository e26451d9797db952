import { describe, expect, test } from "vitest";
import { Workspace } from "../../lib/project/workspace.ts";
import { alchira, scratch } from "../support/project.js";
import { CLOSED, open, refusals, refusalsIn } from "./closed.js";

const FIVE = "5px → var(---spacing-sm)";

describe.each(["open", "closed"])("under a vocabulary that is %s", (vocabulary) => {
  const config = { "alchira/configure.jsonc": JSON.stringify({ vocabulary }) };

  test.each([
    ["a.html", '<p>a<UNSAFE reason="r">b<unsafe reason=s>c</unsafe></unsafe >d</p>', "<p>abcd</p>"],
    ["a.html", '<div>\r\n  <unsafe reason="r">\r\n  <p>\r\n  </unsafe>\r\n</div>', "<div>\r\n  <p>\r\n</div>"],
    ["a.html", '<sketch $s=""><unsafe reason="r"><b></b></unsafe></sketch><sketch use="~$s" />', "<b></b>"],
    ["a.html", '<unsafe reason="r">\\<unsafe>a</unsafe></unsafe><unsafe reason="r" />', "<unsafe>a</unsafe>"],
    ["a.svg", '<svg><unsafe reason="r"><g/></unsafe></svg>', "<svg><g/></svg>"],
    ["a.njk", '{% if a %}<unsafe reason="r">{{ a }}</unsafe>{% endif %}', "{% if a %}{{ a }}{% endif %}"],
    ["a.md", 'A <unsafe reason="r">*b*</unsafe> `<unsafe>`', "A *b* `<unsafe>`"],
    ["a.mdx", '<unsafe reason="r">\n\n# A\n\n</unsafe>\n', "\n# A\n\n"],
    ["a.vue", '<template><unsafe reason="r"><A /></unsafe></template>', "<template><A /></template>"],
    ["a.svelte", '{#if a}<unsafe reason="r">{a}</unsafe>{/if}', "{#if a}{a}{/if}"],
    ["a.astro", '{a && <unsafe reason="r"><b /><i /></unsafe>}', "{a && <><b /><i /></>}"],
    ["a.jsx", 'x = <unsafe reason={"r"}><b /><i /></unsafe>', "x = <><b /><i /></>"],
    ["a.tsx", 'x = <p><unsafe reason="r"><b /></unsafe>{<unsafe reason="r" />}</p>', "x = <p><b />{<></>}</p>"],
    ["a.ts", `x = html\`<unsafe reason="r">\${a}</unsafe>\``, `x = html\`\${a}\``],
    ["a.js", 'x = "<unsafe reason=\\"r\\">a</unsafe>"', 'x = "a"'],
    ["a.js", 'warn("<unsafe> is gone")', undefined],
    ["a.xml", "<crate><unsafe>true</unsafe></crate>", undefined],
    ["a.html", "<!-- <unsafe> --><unsafe-box></unsafe-box>", undefined],
  ])("the tag leaves no trace in %s: %s", (path, text, expected) => {
    const workspace = open({ ...config, [`src/${path}`]: text });
    expect(workspace.diagnostics()).toEqual([]);
    expect(workspace.project.transform(`src/${path}`)).toBe(expected);
  });

  test.each([
    ["a.html", "<unsafe></unsafe>", "<unsafe → AL710"],
    ["a.html", '<unsafe reason=" "></unsafe>', "<unsafe → AL710"],
    ["a.jsx", "x = <unsafe reason={why}></unsafe>", "<unsafe → AL710"],
    ["a.html", '<unsafe reason="r">', "<unsafe → AL711"],
    ["a.jsx", 'x = <unsafe reason="r" key={id}></unsafe>', "key={id} → AL711"],
  ])("a faulty tag in %s is an error: %s", (path, text, expected) => {
    expect(refusals(open({ ...config, [`src/${path}`]: text }))).toEqual([expected]);
  });

  test("check lists every place with its reason, and passes", () => {
    const root = scratch({
      ...CLOSED,
      ...config,
      "src/a.html": '<unsafe reason="A &amp; B">\n<p class="~p-4"></p>\n</unsafe>',
      "src/b.html": '<p style="/* unsafe: the logo */ color: red"></p>',
    });
    const text = alchira(root, "check");
    expect(text.status).toBe(0);
    expect(text.stdout).toContain("2 unsafe places:\n  src/a.html:1:1 A & B\n  src/b.html:1:11 the logo\n");
    expect(JSON.parse(alchira(root, "check", "src/b.html", "--format", "json").stdout).unsafe).toEqual([
      { path: "src/b.html", line: 1, column: 11, reason: "the logo" },
    ]);
  });
});

test.each([
  ["a.html", '<unsafe reason="r"><p class="~p-4 ~$a" _$a="gap: 1px" style="margin: 1px"></unsafe><p style="gap: 5px">'],
  ["a.html", '<p _$a="/* unsafe: r */ /* more */ margin: 1px; gap: 5px">'],
  ["a.html", '<p _$a="/* unsafe: r */ + p-4; /* unsafe: r */ &:hover { b { gap: 1px } margin: 1px } gap: 5px">'],
  ["a.html", '<p _$a="top: 0 /* unsafe: r */; gap: 5px">'],
  [
    "a.html",
    '<p _$a="/* unsafe: r */ --x: 1px; margin: var(--x); --y: 1px; /* unsafe: r */ padding: var(--y); gap: 5px">',
  ],
  ["a.html", '<p _$a="gap: 5px"><unsafe reason="r"><p class="~$a"></unsafe>'],
  ["a.jsx", 'x = <p style={{ /* unsafe: r */ margin: on ? 1 : 2,\n// unsafe: r\ncolor: "red", gap: "5px" }} />'],
])("an exception covers its own stretch and no more, in %s: %s", (path, text) => {
  expect(refusalsIn(text, `src/${path}`)).toEqual([FIVE]);
});

test.each(["/* unsafe */", "/* unsafe: */"])("%s needs a reason", (comment) => {
  expect(refusalsIn(`<p style="${comment} gap: 1px">`)).toEqual([`${comment} → AL710`]);
});

test("a comment that opens a body is not its description", () => {
  const { project } = open({ "src/a.html": '<p _$a="/* unsafe: r */ gap: 1px">' });
  expect(project.files.get("src/a.html").scan.declarations[0].description).toBeUndefined();
});

test("--css-only cannot remove the tag, and says so", () => {
  const root = scratch({ "src/a.html": '<unsafe reason="r"></unsafe>' });
  expect(new Workspace({ root, cssOnly: true }).diagnostics()).toMatchObject([{ code: "AL312" }]);
});
