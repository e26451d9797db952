import { describe, expect, test } from "vitest";
import { alchira, page, scratch } from "../support/project.js";
import { built, CONFIG, faults, rendered } from "./support.js";

const declare = (props, markup, name = "c") => ({
  [`src/${name}.html`]: `<sketch $$${name} props="${props}">${markup}</sketch>`,
});
const TEAM = {
  "alchira/data/team.json": '[{ "name": "A", "tags": ["x", "y"], "lead": true }, { "name": "B", "tags": ["y"] }]',
};

describe("props", () => {
  test.each([
    ["a", "<p>{{a}} {{ a }}</p>", 'a="1 &amp; 2"', "<p>1 &amp; 2 1 &amp; 2</p>"],
    ["a=/ b='Read on'", '<a href="{{a}}">{{b}}</a>', "", '<a href="/">Read on</a>'],
    ["tone=calm|loud", "<p>{{tone}}</p>", "", "<p>calm</p>"],
    ["a?", '<p title="{{a}}" lang="x{{a}}">{{a}}</p>', "", '<p lang="x"></p>'],
    ["open:flag", '<details open="{{open}}" aria-busy="{{open}}"></details>', "", "<details></details>"],
    [
      "open:flag",
      '<details open="{{open}}" aria-busy="{{open}}"></details>',
      "open",
      '<details open="" aria-busy="true"></details>',
    ],
    ["a", "<p title='{{a}}'></p>", `a="it's"`, "<p title='it&#39;s'></p>"],
    ["a", "<p title={{a}}></p>", 'a="b c"', '<p title="b c"></p>'],
    ["a", "<title>{{a}}</title><!-- {{a}} -->{{b}}", 'a="1"', "<title>1</title><!-- {{a}} -->{{b}}"],
    ["a:list", '<sketch each="it in a">[{{it}}]</sketch>', 'a="x, y"', "[x][y]"],
    ["a:list", "{{a.name}}", 'a="{{al.team}}"', "A, B"],
    ["a:date", "{{a | date}} {{a | iso}}", 'a="2026-03-04T23:30-02:00"', "March 5, 2026 2026-03-05T01:30:00Z"],
    ["a:number", '<feed xml:lang="de">{{a | number}}', 'a="1234.5"', '<feed xml:lang="de">1.234,5'],
    ["price", `<b>\${{price}}</b>`, 'price="3"', "<b>$3</b>"],
  ])("%s in %s, given %s", (props, markup, given, expected) => {
    expect(rendered(`<sketch use="~$$c" ${given} />`, { ...declare(props, markup), ...TEAM })).toBe(expected);
  });

  test.each([
    ["a", "<p></p>", "/>", "AL802 src/a.html:2:1"],
    ["title?", "<p></p>", 'titel="x" />', "AL803 src/a.html:2:20"],
    ["a=x|y", "<p></p>", 'a="z" />', "AL804 src/a.html:2:23"],
    ["a:date", "<p></p>", 'a="2026-02-30" />', "AL804 src/a.html:2:23"],
    ["a:number", "<p></p>", 'a="1,5" />', "AL804 src/a.html:2:23"],
    ["a", "{{a.nmae}}", 'a="{{al.team}}" />', "AL805 src/a.html:2:23"],
    ["", "<slot></slot>", '><b slot="x"></b></sketch>', "AL806 src/a.html:2:30"],
    ["", "<template><slot></slot></template>", ">text</sketch>", "AL807 src/a.html:2:21"],
    ["", "<p></p><p></p>", 'id="x" />', "AL808 src/a.html:2:20"],
  ])("%s in %s refuses %s at the insertion", (props, markup, given, expected) => {
    const files = { "src/a.html": `\n<sketch use="~$$c" ${given}`, ...declare(props, markup), ...TEAM };
    expect(faults(files)).toEqual([expected]);
  });
});

describe("slots and the root", () => {
  const box = declare("", '<p><slot>none</slot>|<slot name="end">end</slot></p>');

  test.each([
    ["", "<p>none|end</p>"],
    [" <!-- nothing --> ", "<p>none|end</p>"],
    ['a<b slot="end">b</b>c', "<p>ac|<b>b</b></p>"],
    ['<i><b slot="end">b</b></i>', '<p><i><b slot="end">b</b></i>|end</p>'],
    ['<sketch each="it in al.team"><b slot="end">{{it.name}}</b></sketch>', "<p>none|<b>A</b><b>B</b></p>"],
    ['<sketch use="~$$c" slot="end">in</sketch>', "<p>none|<p>in|end</p></p>"],
  ])("the content %s", (content, expected) => {
    expect(rendered(`<sketch use="~$$c">${content}</sketch>`, { ...box, ...TEAM })).toBe(expected);
  });

  test("a slot and attributes pass through a component that is only another", () => {
    const files = { ...box, ...declare("", '<sketch use="~$$c" class="b"><slot></slot>!</sketch>', "d") };
    expect(rendered('<sketch use="~$$d" class="a" id="x">hi</sketch>', files)).toBe(
      '<p class="b a" id="x">hi!|end</p>',
    );
  });

  test("the caller's + comes after the root's, and what it overrides is not dead", () => {
    const files = declare("", '<p class="~p-1 +px-8" style="top: 0"></p>');
    const joined = rendered('<sketch use="~$$c" class="+px-2" style="left: 0" />', files);
    const [, classes] = /class="(.*?)"/.exec(rendered('<p class="~p-1 +mt-1 +px-2"></p>'));
    expect(joined).toMatch(new RegExp(` ${classes.split(" ")[2]}" style="top: 0; left: 0"`));
  });

  test("each insertion has private ids of its own", () => {
    const files = declare("", '<label for="#a"><input id="#a"></label>');
    const ids = rendered('<sketch use="2~$$c" />', files).match(/(?<==")[^"]+/g);
    expect(ids).toEqual([ids[0], ids[0], `${ids[0]}-2`, `${ids[0]}-2`]);
  });

  describe("a caller's id", () => {
    const box = '<p id="#a" aria-describedby="#a"><a href="#\\#a" onclick="go(\'\\#a\')"></a></p>';
    const boxed = (id) => box.replace(/\\?#a/g, id);

    test.each([
      ["the root", declare("", box)],
      [
        "a branch",
        declare("x?", '<sketch if="x"><b id="#b"></b></sketch><sketch else>BOX</sketch>'.replace("BOX", box)),
      ],
      ["an inner component", { ...declare("", '<sketch use="~$$d" id="#z" />'), ...declare("", box, "d") }],
    ])("is followed by what names the private id of %s", (_, files) => {
      expect(rendered('<sketch use="~$$c" id="mine" />', files)).toBe(boxed("mine"));
    });

    test("may be a word from data", () => {
      const text = '<sketch each="it in al.team" use="~$$c" id="t-{{it.name}}" />';
      expect(rendered(text, { ...TEAM, ...declare("", box) })).toBe(boxed("t-A") + boxed("t-B"));
    });

    test("still opens a built-in modal", () => {
      const html = rendered('<sketch use="~ui$$modal" label="Open" title="Tea" id="mine">Text</sketch>');
      expect(new Set(html.match(/(?<=(?:commandfor|popovertarget)=")[^"]+/g))).toEqual(new Set(["mine"]));
    });

    test.each([
      ["other data", { "alchira/data/x.json": '"\');alert(1)//"', ...declare("", box) }],
      [
        "an id that CSS names",
        {
          "alchira/data/x.json": '"x"',
          "src/c.html": '<sketch $$c="&#\\#a { top: 0 }" props><p id="#a"></p></sketch>',
        },
      ],
    ])("is refused for %s", (_, files) => {
      const text = '<sketch use="~$$c" id="{{al.x}}" />';
      expect(faults({ "src/a.html": text, ...files })).toEqual(["AL817 src/a.html:1:24"]);
    });
  });

  test.each([
    ["tags/{{al.x}}.html", "C# 5%", "tags/C%23 5%25.html"],
    ["/{{al.x}}/", "a%20b/c?", "/a%20b/c%3F/"],
    ["/{{al.x}}", "a.html?b#c", "/a.html?b#c"],
  ])("the URL %s with the data %s is %s", (url, data, expected) => {
    const text = '<sketch if="al.x"><a href="URL"></a></sketch>'.replace("URL", url);
    expect(rendered(text, { "alchira/data/x.json": JSON.stringify(data) }).match(/href="(.*)"/)[1]).toBe(expected);
  });
});

describe("if and each", () => {
  test.each([
    ['if="it.lead"', "A"],
    ['if="not it.lead"', "B"],
    [`if="it.name != 'A'"`, "B"],
    [`if="'x' in it.tags"`, "A"],
    ['limit="1"', "A"],
    ['if="not it.lead" limit="1"', "B"],
  ])("%s", (control, expected) => {
    expect(rendered(`<sketch each="it in al.team" ${control}>{{it.name}}</sketch>`, TEAM)).toBe(expected);
  });

  test("a field of a list gives its distinct values, and tags on their own lines leave none", () => {
    const text = '<ul>\r\n  <sketch each="tag in al.team.tags">\r\n    <li>{{tag}}\r\n  </sketch>\r\n</ul>';
    expect(rendered(text, TEAM)).toBe("<ul>\r\n    <li>x\r\n    <li>y\r\n</ul>");
  });

  test("a branch that is not taken adds no CSS", () => {
    const output = built({
      "src/a.html": '<sketch if="1 == 2"><p class="~grid"></sketch>\n<sketch else><p class="~flex"></sketch>',
    });
    expect(output["a.html"]).toBe('<p class="_flex">');
    expect(output["alchira.css"]).not.toContain("grid");
  });

  test.each(['if="a + 1"', 'if="nobody"', 'each="al.team"', "else", 'if="al.team" class="a"'])(
    "%s is refused",
    (control) => {
      expect(faults({ "src/a.html": `<sketch ${control}>x</sketch>`, ...TEAM })).toEqual([
        expect.stringMatching(/^AL809 src\/a/),
      ]);
    },
  );
});

describe("data stays text", () => {
  const data = (value) => ({ "alchira/data/v.json": JSON.stringify([value]) });
  const each = (markup) => `<sketch each="it in al.v">${markup}</sketch>`;

  test.each(["a.html", "a.njk", "a.php", "a.blade.php", "a.erb", "a.cshtml", "a.xml", "a.md"])("in %s", (name) => {
    const value = `<?php ?><% %>{{it}}{% a %}\${b}"'${/blade|cshtml/.test(name) ? "@if" : ""}<p class="~flex">`;
    const output = rendered(each("{{it}}"), data(value), name);
    expect(output).not.toMatch(/[<>{}"'@]/);
    const named = { "&lt;": "<", "&gt;": ">", "&quot;": '"' };
    expect(output.replace(/&#(\d+);|&\w+;/g, (it, code) => named[it] ?? String.fromCharCode(code))).toBe(value);
  });

  test.each([
    ["<script>go({{it}})</script>", "1"],
    ["<style>a { top: {{it}} }</style>", "1"],
    ['<p style="top: {{it}}">', "1"],
    ['<p onclick="{{it}}">', "1"],
    ['<a href="{{it}}">', " Java\tScript:go()"],
    ['<iframe src="data:text/html,{{it}}"></iframe>', "<script>"],
    ['<a href="java{{it}}">', "script:go()"],
    ['<sketch use="~$$c" a="{{it}}" />', "1"],
  ])("%s is refused", (markup, value) => {
    const files = { "src/a.html": each(markup), ...data(value), ...declare("a", "<script>{{a}}</script>") };
    expect(faults(files)).toEqual([expect.stringMatching(/^AL810/)]);
  });
});

describe("hosts", () => {
  test.each(["a.jsx", "a.vue", "a.svelte", "a.astro", "a.mdx"])("%s has components of its own", (name) => {
    for (const markup of [
      '<sketch use="~$$c" />',
      '<sketch if="al.url">a</sketch>',
      '<sketch $$d props="a"><b /></sketch>',
    ]) {
      const found = faults({ [`src/${name}`]: `<div>${markup}</div>`, ...declare("", "<p></p>") });
      expect(found).toEqual([expect.stringContaining(`AL800 src/${name}:1:`)]);
    }
  });

  test("a server's tags pass as typed", () => {
    const files = declare("a", '<p title="{{a}}">{{a}} {{ b }}</p>');
    const output = rendered(`<sketch use="~$$c" a="<?= t("x") ?>" />`, files, "a.php");
    expect(output).toBe('<p title="<?= t("x") ?>"><?= t("x") ?> {{ b }}</p>');
  });

  test("check warns of what a plain sketch drops, and a strict build still passes", () => {
    const root = scratch({ "src/a.html": '<sketch _$a><hr></sketch><sketch use="~$a" id="b">c</sketch>' });
    expect(alchira(root, "check").stderr.match(/AL814.*/g)).toEqual([
      expect.stringContaining("The attribute `id` is dropped"),
      expect.stringContaining("This content is dropped"),
    ]);
    expect(alchira(root, "build", "--strict").status).toBe(0);
  });
});

describe("layouts", () => {
  const links =
    '<a href="index.html#a"></a><img src="i/a.png" srcset="i/a.png 1x, i/b.png 2x"><a href="/b"></a><a href="#c"></a>';

  test("the page gets its link, and each URL leads where it did in the file that it is written in", () => {
    const output = built({
      ...declare("next", page(`${links}<a href="{{next}}"></a><slot></slot>`)),
      "src/x/a.html": '<sketch use="~$$c" next="b.html"><a class="~flex" href="c.html"></a></sketch>',
    });
    expect(Object.keys(output)).toEqual(["alchira.css", "x/a.html"]);
    const urls = output["x/a.html"].match(/(?<=(?:href|src|srcset)=")[^"]+/g);
    const images = ["../i/a.png", "../i/a.png 1x, ../i/b.png 2x"];
    expect(urls).toEqual(["../alchira.css", "../index.html#a", ...images, "/b", "#c", "b.html", "c.html"]);
  });

  test("URLs compare from the site's root", () => {
    const files = declare("href", '<sketch if="href == al.url">here</sketch><sketch else>there</sketch>');
    const text = ["./", "index.html", "/x/", "../index.html"]
      .map((href) => `<sketch use="~$$c" href="${href}" />`)
      .join();
    expect(rendered(text, files, "x/index.html")).toBe("here,here,here,there");
  });

  test("a style placeholder in a layout takes the place of the link", () => {
    const files = { ...declare("", page('<p class="~flex">', "<!-- style -->")), [CONFIG]: "{}" };
    expect(rendered('<sketch use="~$$c" />', files)).toContain(
      "<title>Test</title><style>._flex{display:flex}</style></head>",
    );
  });
});

describe("limits", () => {
  test("a cycle is an error", () => {
    const files = { ...declare("", '<sketch use="~$$d" />'), ...declare("", '<sketch use="~$$c" />', "d") };
    expect(faults({ ...files, "src/a.html": '<sketch use="~$$d" />' })).toEqual([
      expect.stringMatching(/^AL3\d\d src\/c.html:1/),
    ]);
  });

  const chain = (props, markup) =>
    Array.from(
      { length: 41 },
      (_, at) => `<sketch _$c${at} props="${props}">${at < 40 ? markup(`~$c${at + 1}`) : ""}</sketch>`,
    ).join("");

  test.each([
    ["markup", `${chain("", (next) => `${"text ".repeat(50)}<sketch use="2${next}" />`)}<sketch use="~$c0" />`],
    [
      "a value",
      `${chain("a", (next) => `<sketch use="${next}" a="{{a}}{{a}}" />`)}<sketch use="~$c0" a="some text" />`,
    ],
    ["loops", `${'<sketch each="it in al.team">'.repeat(40)}${"</sketch>".repeat(40)}`],
  ])("runaway %s is refused", (_name, text) => {
    expect(faults({ "src/a.html": text, ...TEAM })).toEqual([expect.stringMatching(/^AL001 src\/a.html/)]);
  });
});
