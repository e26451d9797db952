import { describe, expect, test } from "vitest";
import { codesOf, sharedServer } from "./support.js";

const client = sharedServer({
  "alchira/configure.jsonc": '{ "collections": { "posts": { "source": "src/blog", "layout": "$$post" } } }',
  "alchira/data/menu.yaml": "- { name: Tea, sizes: [{ litres: 1 }] }\n- { name: Cocoa, note: Hot }\n",
  "src/blog/tea.md": "---\ntitle: Tea\nmood: calm\n---\n",
  "src/parts.html": `<sketch $$card props="tone=calm|loud title open:flag"><p><slot></slot><slot name="end"></slot></p></sketch>
<sketch $$post props="title kind=note|essay"><slot></slot></sketch>`,
});

/** The labels offered at `‸`, and the text once the first is accepted. */
async function offered(source, path = "src/new.html", more = undefined) {
  const { items = [] } = (await client.ask("completion", path, source, more)) ?? {};
  const accepted = items[0] && client.applied(path, [items[0].textEdit]);
  client.close(path);
  return { labels: items.map(({ label }) => label), accepted, items };
}

describe("completion", () => {
  test.each([
    ['<sketch use="~$$card" ‸ />', ["title", "tone", "open", "each", "if"]],
    ['<sketch use="~$$card" title="a" t‸', ["tone"]],
    ['<sketch use="~$$card" tone="‸" />', ["calm", "loud"]],
    ['<sketch use="~$$card" tone="l‸', ["loud", "calm"]],
    ['<sketch use="~ui$$card" variant="‸" />', ["elevated", "outline", "muted"]],
    ['<sketch use="~$$card"><b slot="‸"></b></sketch>', ["end"]],
    ['<sketch use="~$$card"><sketch use="~ui$$card" /><b sl‸', ["slot"]],
    ['<sketch use="~$$card"><sketch use="~ui$$card"><b slot="‸">', ["header", "footer"]],
    ['<sketch $a props="when:da‸">', ["date"]],
    [`<sketch $a props="size=s|m"><sketch if="size == '‸'">`, ["s", "m"]],
    ['<sketch $a props="one two?">{{‸}}</sketch>', ["one", "two", "al"]],
    ['<sketch each="drink in al.‸">', ["url", "menu", "posts"]],
    ['<sketch each="drink in al.menu"><p title="{{drink.‸}}">', ["name", "sizes", "note"]],
    ['<sketch each="drink in al.menu" if="not drink.no‸">', ["note"]],
    ['<sketch each="a in al.menu"><sketch each="b in a.sizes">{{ b.‸', ["litres"]],
    ['<sketch each="post in al.posts">{{post.‸}}</sketch>', ["title", "mood", "kind", "url", "draft"]],
    ['<sketch each="post in al.posts">{{post.url | a‸}}</sketch>', ["absolute", "date"]],
    ['<sketch $a props="it">{{it.si‸}}</sketch><sketch each="b in al.menu" use="~$a" it="{{b}}" />', ["sizes"]],
  ])("%s", async (source, labels) => {
    expect((await offered(source)).labels).toEqual(labels);
  });

  test.each([
    ["src/new.html", '<sketch each="a in al.menu"></sketch>{{a.‸}}'],
    ["src/new.html", '<sketch each="a in al.menu"><!-- {{a.‸}} --></sketch>'],
    ["src/new.twig", '<sketch each="a in al.menu">{{ user | ‸ }}</sketch>'],
    ["src/new.vue", '<template><sketch use="~$$card" tone="‸" /></template>'],
  ])("offers nothing in %s: %s", async (path, source) => {
    expect((await offered(source, path)).labels).toEqual([]);
  });

  test("a field replaces only what follows the dot, which also starts the list", async () => {
    const source = '<sketch each="a in al.menu">{{a.no‸}}</sketch>';
    expect((await offered(source)).accepted).toBe(source.replace("no‸", "note"));
    const dot = { context: { triggerKind: 2, triggerCharacter: "." } };
    expect((await offered(source.replace("no", ""), undefined, dot)).labels).toContain("name");
    expect((await offered('<p class="~p-1.‸">', undefined, dot)).labels).toEqual([]);
  });

  test("a prop says what it takes", async () => {
    const { items } = await offered('<sketch use="~$$card" t‸ />');
    expect(items.map(({ detail }) => detail)).toEqual(["text, required", "calm | loud, by default calm"]);
  });

  test("front matter gets its layout's props and their choices", async () => {
    expect((await offered("---\ntitle: A\n‸\n---\n", "src/blog/new.md")).labels).toEqual(["kind", "draft"]);
    expect((await offered("---\nkind: ‸\n---\n", "src/blog/new.md")).labels).toEqual(["note", "essay"]);
  });
});

test.each([
  ['<sketch use="~$$card" />', "AL802"],
  ['<sketch use="~$$card" titel="a" />', "AL803"],
  ['<sketch use="~$$card" title="a" tone="lound" />', "AL804"],
  ['<sketch use="~$$card" title="a"><b slot="edn"></b></sketch>', "AL806"],
  ['<sketch each="a in al.menu">{{a.nmae}}</sketch>', "AL805"],
])("%s is reported before it is saved", async (source, code) => {
  const path = `src/${code}.html`;
  await client.ask("hover", path, `${source}‸`);
  await codesOf(client, path).toEqual([code]);
  client.close(path);
});
