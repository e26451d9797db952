import { describe, expect, test } from "vitest";
import { page } from "../support/project.js";
import { built, CONFIG, entry, faults, POSTS, rendered } from "./support.js";

const BLOG = {
  [CONFIG]: JSON.stringify({ site: "https://example.com/me/", collections: POSTS }),
  "src/post.html": `<sketch $$post props="title date:date tags:list?">${page('<h1 class="~flex">{{title}}</h1><slot></slot>')}</sketch>`,
  "src/blog/tea.md": entry({ title: "Tea & cake", date: "2026-03-04", tags: "[a, b]" }, "Some *tea*.\n"),
  "src/blog/old/café au lait.md": entry({ title: "Milk", date: "2025-01-02", tags: "[b]" }),
  "src/blog/soon.md": entry({ title: "Soon", date: "2027-01-01", draft: true }),
};
const LIST = '<sketch each="post in al.posts"><a href="{{post.url}}">{{post.title}}</a></sketch>';

describe("collections", () => {
  test("each entry becomes a page, and other Markdown stays", () => {
    const output = built({ ...BLOG, "src/notes.md": "# A", "src/blog/a.txt": "a", "src/x/list.html": LIST });
    const pages = ["blog/old/café au lait.html", "blog/tea.html"];
    expect(Object.keys(output)).toEqual(["alchira.css", "blog/a.txt", ...pages, "notes.md", "x/list.html"]);
    expect(output["blog/tea.html"]).toContain(
      'href="../alchira.css"></head>\n<body>\n<h1 class="_flex">Tea &amp; cake</h1><p>Some <em>tea</em>.</p>',
    );
    expect(output["x/list.html"]).toBe(
      '<a href="../blog/tea.html">Tea &amp; cake</a><a href="../blog/old/caf%C3%A9%20au%20lait.html">Milk</a>',
    );
  });

  test("drafts are built and listed on request", () => {
    const output = built({ ...BLOG, "src/list.html": LIST }, { drafts: true });
    expect(output["blog/soon.html"]).toContain("Soon");
    expect(output["list.html"]).toMatch(/^<a href="blog\/soon.html">/);
  });

  test.each([
    [entry({ title: "A" }), "AL802 1:1"],
    [entry({ titel: "A", date: "2026-01-01" }), "AL803 2:1"],
    [entry({ title: "A", date: "01/02/2026" }), "AL804 3:7"],
    [entry({ title: "A", date: "2026-01-01", draft: "maybe" }), "AL804 4:8"],
    [entry({ title: "A: b", date: "2026-01-01" }), "AL813 2:9"],
    ["---\ntitle: A\ndate: 2026-01-01\n", "AL813 1:1"],
    [entry({ title: "A", date: "2026-01-01" }, '\n<p class="~flx">'), "AL301 6:12"],
  ])("%j is refused at its line", (text, expected) => {
    expect(faults({ ...BLOG, "src/blog/a.md": text })).toEqual([expected.replace(" ", " src/blog/a.md:")]);
  });

  test("an entry cannot replace a source", () => {
    expect(faults({ ...BLOG, "src/blog/tea.html": "<p>" })).toEqual(["AL812 src/blog/tea.md:1:1"]);
  });

  test("a feed has absolute URLs and RFC 3339 dates", () => {
    const item =
      '<entry><link href="{{post.url | absolute}}"/><updated>{{post.date | iso}}</updated><![CDATA[{{post.title}}]]></entry>';
    const feed = rendered(
      `<?xml version="1.0"?><feed><sketch each="post in al.posts" limit="1">${item}</sketch></feed>`,
      BLOG,
      "feed.xml",
    );
    expect(feed).toBe(
      '<?xml version="1.0"?><feed><entry><link href="https://example.com/me/blog/tea.html"/><updated>2026-03-04T00:00:00Z</updated><![CDATA[Tea & cake]]></entry></feed>',
    );
  });
});

describe("an entry's body", () => {
  const bodyOf = (markdown) =>
    built({
      ...BLOG,
      "src/post.html":
        '<sketch $$post props="title date"><slot></slot></sketch><sketch $$note props><aside><slot></slot></aside></sketch>',
      "src/blog/a.md": entry({ title: "A", date: "2026-01-01" }, markdown),
    })["blog/a.html"].replaceAll("\n", "");

  test.each([
    [
      "# What's `new`?\n# What's new?",
      `<h1 id="whats-new">What's <code>new</code>?</h1><h1 id="whats-new-1">What's new?</h1>`,
    ],
    ['A <b class="~flex">*b*</b>', '<p>A <b class="_flex"><em>b</em></b></p>'],
    ['<div class="~flex">\n\n*a*\n\n</div>', '<div class="_flex"><p><em>a</em></p></div>'],
    ['`<b class="~flx">` {{title}}', "<p><code>&lt;b class=&quot;~flx&quot;&gt;</code> {{title}}</p>"],
    [
      '```html\n<sketch use="~$$no" />\n```',
      '<pre><code class="language-html">&lt;sketch use=&quot;~$$no&quot; /&gt;</code></pre>',
    ],
    ['    <b class="~flex">a</b>', "<pre><code>&lt;b class=&quot;~flex&quot;&gt;a&lt;/b&gt;</code></pre>"],
    [
      "[a](tea.md#b) <https://a.b/c.md>",
      '<p><a href="tea.html#b">a</a> <a href="https://a.b/c.md">https://a.b/c.md</a></p>',
    ],
    ["|a|\n|-|\n|b|", "<table><thead><tr><th>a</th></tr></thead><tbody><tr><td>b</td></tr></tbody></table>"],
    ['<sketch use="~$$note">\n\n*a*\n\n</sketch>', "<aside><p><em>a</em></p></aside>"],
    ['<sketch use="~$$note">*a*</sketch>', "<aside><em>a</em></aside>"],
    [
      '<sketch each="it in al.posts" limit="1">\n[{{it.title}}]({{it.url}})\n</sketch>',
      '<p><a href="tea.html">Tea &amp; cake</a></p>',
    ],
  ])("%j", (markdown, expected) => {
    expect(bodyOf(markdown)).toBe(expected);
  });
});

describe("one page for each item", () => {
  const loop = (list, path) =>
    `<sketch each="it in ${list}" page="${path}">${page('<a class="~flex" href="a.html">{{al.url}}</a>')}</sketch>`;

  test("the pages take the place of their file", () => {
    const output = built({ ...BLOG, "src/tags.html": loop("al.posts.tags", "tags/{{it}}/") });
    expect(Object.keys(output).filter((path) => path.startsWith("tags"))).toEqual([
      "tags/a/index.html",
      "tags/b/index.html",
    ]);
    expect(output["tags/b/index.html"]).toMatch(/"..\/..\/alchira.css".*href="..\/..\/a.html">\/tags\/b\/index.html/s);
  });

  test.each([
    [["../x"]],
    [["a/../../x"]],
    [["a?"]],
    [[".git/a"]],
    [["con"]],
    [["Tea", "tea"]],
    [["a", "a"]],
    [["index"]],
  ])("%j cannot name pages", (names) => {
    const files = {
      "alchira/data/v.json": JSON.stringify(names),
      "src/index.html": "<p>",
      "src/t.html": loop("al.v", "{{it}}.html"),
    };
    expect(faults(files)).toEqual(["AL812 src/t.html:1:33"]);
  });
});

describe("data files, as people save them", () => {
  const YAML = "- name: Zoë\n  price: 1.10\n";
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const show = (name, content) => ({
    [`alchira/data/${name}`]: content,
    "src/a.html": '<sketch each="it in al.v">{{it.name}} {{it.price}}</sketch>',
  });

  test.each([
    ["v.yaml", YAML],
    ["v.yml", `\uFEFF---\n# A comment\n${YAML}`.replaceAll("\n", "\r\n")],
    ["v.YAML", utf16(YAML)],
    ["v.yaml", YAML.replaceAll("\n", "\r")],
    ["v.yaml", YAML.replaceAll(" ", "\u00A0")],
    ["v.yaml", "- <<: &a { name: Zoë }\n  price: 1.10"],
    ["v.json", '\uFEFF[ // A comment\r\n{ "name": "Zoë", "price": 1.10, }, ]'],
    ["v.json", utf16('[{ "name": "Zoë", "price": 1.10 }]')],
  ])("%s %#", (name, content) => {
    expect(built(show(name, content))["a.html"]).toBe("Zoë 1.10");
  });

  test.each([
    ["v.yaml", "- name: A\n  name: B", "AL813 2:3"],
    ["v.yaml", "- name: A\n\tprice: 1", "AL813 2:2"],
    ["v.json", "", "AL813 1:1"],
    ["v.yaml", "- a\n---\n- b", "AL813 3:1"],
  ])("%s %j is refused", (name, content, expected) => {
    expect(faults(show(name, content))).toEqual([expected.replace(" ", ` alchira/data/${name}:`)]);
  });
});

describe('"hash": true', () => {
  const site = (load) => ({
    ...BLOG,
    [CONFIG]: JSON.stringify({ hash: true, collections: POSTS }),
    "src/a.html": page(`<p class="${load}">alchira.css</p>`),
    "src/x/plain.html": page("", '<link rel="stylesheet" href="../alchira.css?a">'),
    "src/base.njk": `<link rel="stylesheet" href="{{ static('/assets/alchira.css') }}">`,
    "src/more.css": '@import "alchira.css";',
    "src/vendor/alchira.css": "",
    "src/other.html": page(
      "",
      '<link rel="stylesheet" href="/vendor/alchira.css"><link rel="stylesheet" href="https://a.b/alchira.css">',
    ),
  });
  const nameIn = (output) => Object.keys(output).find((path) => /^alchira\.\w{8}\.css$/.test(path));

  test("the name stays under --css-only, as the author's links do", () => {
    const files = { [CONFIG]: '{ "hash": true }', "src/a.html": page('<p class="~flex">') };
    expect(Object.keys(built(files, { cssOnly: true }))).toEqual(["alchira.css"]);
  });

  test("every link follows the stylesheet's name, and nothing else does", () => {
    const output = built(site("~grid"));
    const linking = Object.keys(output).filter((path) => output[path].includes(nameIn(output)));
    expect(linking).toEqual([
      "a.html",
      "base.njk",
      "blog/old/café au lait.html",
      "blog/tea.html",
      "more.css",
      "x/plain.html",
    ]);
    expect(output["a.html"]).toContain(">alchira.css</p>");
    expect(output["alchira.css"]).toBeUndefined();
  });

  test("the name changes with the content, and only then", () => {
    const [first, same, other] = ["~grid", "~grid a", "~block"].map((load) => nameIn(built(site(load))));
    expect(same).toBe(first);
    expect(other).not.toBe(first);
  });
});
