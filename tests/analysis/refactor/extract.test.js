import { describe, expect, test } from "vitest";
import { planExtract } from "../../../lib/analysis/refactor/extract.ts";
import { planInline } from "../../../lib/analysis/refactor/inline.ts";
import { splice } from "../../../lib/link/splice.ts";
import { indexOf, targetAt } from "../support.js";

const A = "src/a.html";
const doc = (body) => `<!doctype html><html><body>${body}</body></html>`;
const applied = (files, plan) => ({
  ...plan,
  files: Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path, splice(text, plan.edits.get(path) ?? [])]),
  ),
});

/** Extracts from the first tag with a class, in the first file. */
function extract(files, name, all) {
  const index = indexOf(files);
  const [path] = Object.keys(files);
  const tag = index.project.tagsOf(path).find(({ attributes }) => attributes.some((it) => /^class/.test(it.name)));
  return applied(files, planExtract(index, path, tag, name, all));
}

function inline(files, name) {
  const index = indexOf(files);
  return applied(files, planInline(index, targetAt(index, Object.keys(files)[0], name)));
}

describe("extract, and inline back", () => {
  test.each([
    [A, '<p class="~flex ~p-4">', '<p class="~$x" _$x="+ flex p-4">'],
    [A, '<p class="a ~flex ~md:p-4 +m-2 b" id=c>', '<p class="a ~$x +m-2 b" _$x="+ flex md:p-4" id=c>'],
    [A, '<p class="+p-4 +px-2">', '<p class="+$x" _$x="+ p-4 px-2">'],
    [A, "<p class='=flex =p-4'>", "<p class='=$x' _$x='+ flex p-4'>"],
    [A, '<p class="~group ~flex ~p-4">', '<p class="~group ~$x" _$x="+ flex p-4">'],
    [A, '<p class="~w-[13px] ~[&>b]:flex">', '<p class="~$x" _$x="+ w-[13px] [&>b]:flex">'],
    [A, '<p\r\n  class="~flex ~p-4"\r\n>', '<p\r\n  class="~$x"\r\n  _$x="+ flex p-4"\r\n>'],
    [
      A,
      '<p class="~$a ~flex" _$a="top: 0" {.b}&="top: 1px"/>',
      '<p class="~$x" _$a="top: 0" {.b}&="top: 1px" _$x="+ $a flex"/>',
    ],
    ["src/a.jsx", 'const a = <p className="~flex ~p-4" />;', 'const a = <p className="~$x" _$x="+ flex p-4" />;'],
    ["src/a.js", 'a = "<p class=\\"~flex ~p-4\\">";', 'a = "<p class=\\"~$x\\" _$x=\\"+ flex p-4\\">";'],
    [
      "src/a.vue",
      '<template><p class="~flex ~p-4" :class="{ \'+p-8\': a }"></p></template>',
      '<template><p class="~$x" _$x="+ flex p-4" :class="{ \'+p-8\': a }"></p></template>',
    ],
    ["src/a.svelte", '<p class="~flex ~space-y-4"><b></b></p>', '<p class="~$x" _$x="+ flex space-y-4"><b></b></p>'],
  ])("%s: %s", (path, before, after) => {
    expect(extract({ [path]: before }, "x").files[path]).toBe(after);
    expect(inline({ [path]: after }, "$x").files[path]).toBe(before);
  });
});

describe("extract", () => {
  test("a load that wins by rank comes later in the body, and the others keep their order", () => {
    expect(extract({ [A]: '<p class="~md:p-8 ~italic ~px-2 ~p-4">' }, "x").names).toEqual([
      "italic",
      "p-4",
      "px-2",
      "md:p-8",
    ]);
  });

  test("a class that a script toggles stays on the tag", () => {
    const files = { [A]: '<p class="~hidden ~p-4 ~m-2">', "src/a.js": 'p.classList.toggle("~hidden");' };
    expect(extract(files, "x").files[A]).toBe('<p class="~hidden ~$x" _$x="+ p-4 m-2">');
  });

  test("a nested rule that hangs on a state moves with its symbol", () => {
    const files = { [A]: doc('<div class="~$a ~p-4" _$a="&:hover b { color: red }"><b>b</b></div>') };
    expect(extract(files, "x").names).toEqual(["$a", "p-4"]);
  });

  const SAME = {
    [A]: '<p class="~flex ~p-4"></p><b class="~p-4 c ~flex"></b><i class="~flex"></i>',
    "src/b.html": '<u class="~flex ~p-4 +m-2"></u>',
  };
  const pathsOf = (places) => places.map((it) => (it.at ?? it).path);

  test("tags with the same list are offered the symbol, as far as it is seen", () => {
    const [local, global] = [extract(SAME, "x"), extract(SAME, "$$x")];
    expect([pathsOf(local.offered), pathsOf(local.kept)]).toEqual([[A], ["src/b.html"]]);
    expect([pathsOf(global.offered), [...global.edits.keys()]]).toEqual([[A, "src/b.html"], [A]]);
  });

  test("they take it at once, or later", () => {
    const { files } = extract(SAME, "shop$$x", true);
    expect(files).toEqual({
      [A]: '<p class="~shop$$x" shop$$x="+ flex p-4"></p><b class="~shop$$x c"></b><i class="~flex"></i>',
      "src/b.html": '<u class="~shop$$x +m-2"></u>',
    });
    expect(extract(extract(SAME, "shop$$x").files, "shop$$x", true).files).toEqual(files);
  });

  const CARD = '<sketch $$card="* { color: gray }" />';

  test("one of them whose winner would change keeps its list", () => {
    const tag = '<p class="~text-red-600 ~p-4">a</p>';
    const { files, kept } = extract({ [A]: doc(`${tag}<div class="~$$card">${tag}</div>${tag}${CARD}`) }, "x", true);
    expect(files[A].match(/<p class="[^"]*/g).map((it) => it.includes("$x"))).toEqual([true, false, true]);
    expect(kept).toMatchObject([{ reason: expect.stringContaining("`color`") }]);
  });

  test.each([
    [
      "a load in an expression would lose",
      { "src/a.vue": '<template><p class="~p-4 ~flex" :class="{ \'~p-8\': a }"></p></template>' },
      /`~p-8` would no longer decide `padding-/,
    ],
    [
      "a child's load would lose",
      { [A]: doc('<div class="~*:p-2 ~flex"><p class="~$$a">a</p></div><sketch $$a="padding: 0" />') },
      /padding/,
    ],
    [
      "that happens in a sketch that nothing inserts",
      { [A]: '<sketch $$s><p class="~p-4 ~flex" :class="\'~p-8\'"></p></sketch>' },
      /padding/,
    ],
    ["the name is taken", { [A]: '<p class="~flex ~p-4" _$x="top: 0">' }, /already exists/],
    ["the name is written elsewhere", { [A]: '<p class="~flex ~p-4"><b class="~$x">' }, /new meaning/],
    ["the tag has wrappers", { [A]: '<p class="~flex" {.a}&="top: 0">' }, /wrappers/],
    ["the tag has no loads", { [A]: '<p class="a">' }, /no list/],
  ])("refuses if %s", (_name, files, reason) => {
    expect(() => extract(files, "x")).toThrow(reason);
  });

  test("cautions about a load that a script may add, and about a component", () => {
    const scripted = { [A]: doc('<p class="~flex ~p-4">a</p>'), "src/a.js": 'p.classList.add("~hidden", "~italic");' };
    expect(extract(scripted, "x").cautions).toEqual([expect.stringMatching(/with `~hidden`\. /)]);
    expect(extract({ "src/a.jsx": '<Card className="~flex ~p-4" />' }, "x").cautions).toEqual([
      expect.stringContaining("<Card>"),
    ]);
  });
});

describe("inline", () => {
  test("reaches prefixed loads, expressions and applies, and drops a lone sketch", () => {
    const { files } = inline(
      {
        [A]: '<p class="$$x ~flex"></p>\n  <sketch $$x="+ flex; + hover:p-4" &="A box." />\n<b class=~md:$$x></b>',
        "src/b.jsx":
          '<p className={on ? "=$$x" : ""} _$y="+ italic md:$$x; &:focus {+dark:$$x}" _$z="top: 0; + $$x" />',
      },
      "$$x",
    );
    expect(files).toEqual({
      [A]: '<p class="~hover:p-4 ~flex"></p>\n<b class="~md:flex ~md:hover:p-4"></b>',
      "src/b.jsx":
        '<p className={on ? "=flex =hover:p-4" : ""} _$y="+ italic md:flex md:hover:p-4; &:focus {+dark:flex dark:hover:p-4}" _$z="top: 0; + flex hover:p-4" />',
    });
  });

  test("removes a declaration in JSX's braces", () => {
    const files = { "src/a.jsx": '<p className="~$x" _$x={`+ flex`} id="a" />' };
    expect(inline(files, "$x").files["src/a.jsx"]).toBe('<p className="~flex" id="a" />');
  });

  test.each([
    ["the body's order decided a winner", { [A]: '<p class="~$$x" _$$x="+ px-2 p-4">' }, /padding-(?:left|right)/],
    ["the symbol's rank did", { [A]: '<p class="~$$x ~p-8" _$$x="+ p-4">' }, /padding/],
    ["it has CSS of its own", { [A]: '<p class="~$$x" _$$x="+ p-4; top: 0">' }, /does more than apply/],
    ["it has markup", { [A]: '<sketch $$x="+ p-4"><p></p></sketch>' }, /has markup/],
    [
      "it applies a local that a user cannot see",
      { [A]: '<p _$$x="+ $a" _$a="top: 0">', "src/b.html": '<p class="~$$x">' },
      /does not mean here/,
    ],
    [
      "a script adds it as one class",
      { [A]: '<p _$$x="+ flex p-4">', "src/a.js": 'p.classList.add("~$$x");' },
      /Only one name/,
    ],
    ["it is attached", { [A]: '<p _$$x="+ flex p-4" _$a="~ $$x">' }, /Only one name/],
  ])("refuses if %s", (_name, files, reason) => {
    expect(() => inline(files, "$$x")).toThrow(reason);
  });
});
