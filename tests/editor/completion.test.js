import { describe, expect, test } from "vitest";
import { SHOP, serverFor, sharedServer } from "./support.js";

const client = sharedServer(SHOP);
const LEAD = "😀\r\n😀 ";

/** The labels offered, and the text once one is accepted. */
async function offered(extension, source, more) {
  const path = extension.includes("/") ? extension : `src/new.${extension}`;
  const lead = /html|svelte|vue|md|php|twig|erb|astro|cshtml|heex/.test(extension) ? LEAD : `/*${LEAD}*/ `;
  const { items = [] } = (await client.ask("completion", path, lead + source, more)) ?? {};
  const results = new Map(items.map((it) => [it.label, client.applied(path, [it.textEdit]).slice(lead.length)]));
  client.close(path);
  return { items, labels: [...results.keys()], accept: (label) => results.get(label) };
}

/** `typed‸` in the source becomes `inserted`. */
const completes = (cases) =>
  test.each(cases)("%s %s", async (extension, source, label, typed, inserted = label) => {
    const { labels, accept } = await offered(extension, source);
    expect(labels).toContain(label);
    expect(accept(label)).toBe(source.replace(`${typed}‸`, () => inserted));
  });

describe("symbols in every host", () => {
  completes([
    ["html", '<p class="a ~fl‸">', "flex", "fl"],
    ["html", "<p class='~md:hover:fl‸ b'>", "flex", "fl"],
    ["html", '<p class="~[&>p]:data-[a=b]:fl‸">', "flex", "fl"],
    ["html", '<p class="~group-hover/menu:!fl‸">', "flex", "fl"],
    ["html", '<p class="~w-[13px] ~md:w-[1px]‸">', "w-[1px]", "w-[1px]"],
    ["html", '<p _$a="+ [&_a]:mask-t-fr‸">', "mask-t-from-black", "mask-t-fr"],
    ["html", '<p class="~prose ~prose-head‸">', "prose-headings:", "prose-head"],
    ["html", '<p class="~slide-in-from-to‸">', "slide-in-from-top", "slide-in-from-to"],
    ["html", "<p class=~fl‸>", "flex", "fl"],
    ["tsx", 'cva("a", { variants: { size: { sm: "~p-2 fle‸" } } })', "flex", "fle", "~flex"],
    ["tsx", '<Card iconClass="~md:fl‸" />', "flex", "fl"],
    ["tsx", '<Card look={pick("~fl‸")} />', "flex", "fl"],
    ["ts", 'export const looks = { wide: "~fl‸" };', "flex", "fl"],
    ["html", '<script>a.classList.add("=fl‸")</script>', "flex", "fl"],
    ["twig", '{% include "a" with { look: "~fl‸" } %}', "flex", "fl"],
    ["rs", 'let look = "~fl‸";', "flex", "fl"],
    ["html", '<p class="+shop$‸">', "shop$$button", "shop$"],
    ["html", '<p class="=price‸">', "shop$$price", "price"],
    ["html", '<p class="~tx‸">', "tx$bold", "tx"],
    ["html", '<p class="~ui$$bu‸">', "ui$$button", "ui$$bu"],
    ["html", '<p class="~p-137‸">', "p-137", "p-137"],
    ["html", '<p class="~wi‸">', "wide:", "wi"],
    ["html", '<p class="~$‸"></p><b _$later="top: 0">', "$later", "$"],
    ["html", '<p class="md:fle‸">', "flex", "md:fle", "~md:flex"],
    ["twig", '<p {% if a > 1 %}hidden{% endif %} class="{{ x }} {% if b %}~fl‸{% endif %}">', "flex", "fl"],
    ["twig", '<p class="{{ "~fl‸" if a }}">', "flex", "fl"],
    ["php", '<p id="<?= $a["b"] ?>" class="<?= $on ? "~fl‸" : "" ?>">', "flex", "fl"],
    ["blade.php", '<p class="{{ $a }} ~fl‸">', "flex", "fl"],
    ["erb", '<p <%= a > b %> class="~fl‸">', "flex", "fl"],
    ["cshtml", '<p class="@(on ? "~fl‸" : "")">', "flex", "fl"],
    ["heex", '<.button class={["~fl‸", @a]}>', "flex", "fl"],
    ["vue", `<template><p v-if="a > b" :class="{ '~fl‸': on }"></template>`, "flex", "fl"],
    ["svelte", "<p class:~fl‸={on}>", "flex", "fl"],
    ["svelte", `<p on:click={() => a > b} class="{on ? '~fl‸' : ''}">`, "flex", "fl"],
    ["astro", '<p class:list={["~fl‸"]}>', "flex", "fl"],
    ["md", '<p class="~fl‸">', "flex", "fl"],
    ["tsx", 'const a = <p icon={<b id="c" />} className={cx("a", on && "=fl‸")} />', "flex", "fl"],
    ["tsx", "const a = <p className={`$\u007Bb} ~fl‸`} />", "flex", "fl"],
    ["ts", 'html`<p class="~fl‸">`', "flex", "fl"],
    ["js", 'a = "<p class=\\"~fl‸\\">"', "flex", "fl"],
    ["js", 'add("\\~md:fl‸")', "flex", "fl"],
    ["js", 'add(/* al */ "~a =fl‸")', "flex", "fl"],
    ["html", '<p _$a="top: 0; + p-4 tx$‸; left: 0">', "tx$bold", "tx$"],
    ["html", "<style>a { @--apply fl‸ }</style>", "flex", "fl"],
    ["css", "a { @--attach shop‸ }", "shop$$price", "shop"],
    ["alchira/libraries/my.2.new.css", ".a { @--apply tx‸ }", "tx$bold", "tx"],
    ["html", '<sketch use="2~shop‸" />', "shop$$button", "shop"],
    ["html", '<sketch &="= ~shop‸" />', "shop$$button", "shop"],
  ]);
});

describe("half-typed text", () => {
  completes([
    ["html", '<p class="~‸', "shop$$button", ""],
    ["html", '<p class="~fl‸\n<b class="x">y</b>', "flex", "fl"],
    ["html", '<p class="~$‸\n<b _$later="top: 0">y</b>', "$later", "$"],
    ["html", '<p class="~$‸>\n<b _$later="top: 0">y</b>', "$later", "$"],
    ["html", '<p _$own="top: 0" class="~$‸', "$own", "$"],
    ["tsx", 'const a = <p className={cx("~$‸\nconst b = <b _$later="top: 0" />', "$later", "$"],
    ["html", '<p _$a="&:hover { colo‸', "color", "colo", "color: $0;"],
    ["html", '<p _$a="top 0; color: rgb(1; display: fl‸\n<b>', "flex", "fl"],
    ["html", '<p class="~shop$$button" si‸\n<b>', "size", "si", 'size="$1"'],
    ["html", '<p _$a="#{wi‸', "wide", "wi", "wide}"],
  ]);
});

describe("hashrules, tokens, ids, variables and variants", () => {
  completes([
    ["html", '<p _$a="#{wi‸} { top: 0 }">', "wide", "wi"],
    ["html", "<p #{wi‸>", "wide", "wi", "wide}&"],
    ["html", '<p {@media (width>1px)}&#{da‸}&="top: 0">', "dark", "da"],
    ["html", '<p _$a="color: var(---br‸)">', "---brand", "---br"],
    ["html", '<p _$a="color: ---br‸">', "---brand", "---br", "var(---brand)"],
    ["html", '<p _$a="gap: var(---spac‸)">', "---spacing", "---spac"],
    ["html", '<p style="color: var(---br‸)">', "---brand", "---br"],
    ["css", "a { color: var(---br‸) }", "---brand", "---br"],
    ["js", 'a.color = "var(---br‸)"', "---brand", "---br"],
    ["html", '<a href="#\\#m‸"></a><p id="#menu">', "menu", "m"],
    ["html", '<label for="#m‸"></label><p id="#menu">', "menu", "m"],
    ["html", '<p class="~shop$$button" style="--‸">', "--pad", "--", "--pad: "],
    ["html", '<p _$a="--p‸" class="=md:shop$$button">', "--pad", "--p", "--pad: "],
    ["html", '<p _$a="--gap: 0; gap: var(‸)">', "--gap", ""],
    ["tsx", 'a = <p className="~shop$$button" style={{ "--‸": 0 }} />', "--pad", "--"],
    ["html", '<p ‸ class="~shop$$button">', "busy", ""],
    ["html", '<p class="~shop$$button" size="b‸">', "big", "b"],
    ["html", '<p class="~ui$$button" data-variant="‸">', "danger", ""],
    ["vue", `<p class="~shop$$button" :size="a ? '‸' : b">`, "small", ""],
  ]);
});

describe("CSS in bodies", () => {
  completes([
    ["html", '<p _$a="top: 0; disp‸">', "display", "disp", "display: $0;"],
    ["html", '<p _$a="+ p-4; #{md} { display: gr‸ }">', "grid", "gr"],
    ["html", '<p _$a="&[a="b"] { position: ‸ }">', "sticky", ""],
    ["html", '<p _$a="&:hov‸">', ":hover", ":hov"],
    ["html", '<p _$a="@me‸">', "@media", "@me", "@media "],
    ["html", '<p {.dark}&="display: gr‸">', "grid", "gr"],
    ["html", "<p _$a={display: gr‸}>", "grid", "gr"],
    ["tsx", "a = <p _$a={`top: 0;\r\ndisplay: gr‸`} />", "grid", "gr"],
    [
      "html",
      "<p _$a='font-family: Cour‸'>",
      "'Courier New', Courier, monospace",
      "Cour",
      '"Courier New", Courier, monospace',
    ],
  ]);
});

test.each([
  ["html", "<p>~fl‸</p>"],
  ["html", '<p class="a">~fl‸'],
  ["html", '<p title="~fl‸">'],
  ["html", '<!-- <p class="~fl‸"> -->'],
  ["md", '\n```html\n<p class="~fl‸">\n```'],
  ["html", '<p _$a="/* colo‸ */">'],
  ["html", '<p _$a="top: 0" &="A colo‸">'],
  ["tsx", "a = <p className={fl‸} />"],
  ["ts", "if (a <b && ~fl‸"],
  ["css", "a { colo‸ }"],
  ["css", "a { + ‸ }"],
  ["txt", '<p class="~fl‸">'],
])("nothing is offered in %s %j", async (extension, source) => {
  expect((await offered(extension, source)).labels).toEqual([]);
});

test("only what fits is offered", async () => {
  const labels = async (...args) => (await offered(...args)).labels;
  expect(await labels("html", '<sketch use="~shop$‸" />')).toEqual(["shop$$button"]);
  expect(await labels("html", '<p class="~shop$$button" busy ‸>')).toEqual(["size"]);
  expect(await labels("html", '<p _$a="#{‸}">')).not.toContain("-min");
  expect(await labels("alchira/libraries/0.low.css", ".a { @--apply tx$‸ }")).toEqual([]);
  expect(await labels("html", '<p _$a="&:hover {‸}">', { context: { triggerKind: 2, triggerCharacter: "{" } })).toEqual(
    [],
  );
});

test("symbols come by scope and group, ahead of utilities, and resolve to their description", async () => {
  const { items, labels } = await offered("html", '<p _$mine="top: 0" class="~‸">');
  expect(labels.slice(0, 4)).toEqual(["$mine", "shop$$button", "shop$$price", "tx$bold"]);
  expect(items.map(({ sortText }) => sortText)).toEqual(items.map(({ sortText }) => sortText).sort());
  expect(items[1]).toMatchObject({ detail: "Buys the thing.", labelDetails: { description: "shop, global" } });

  const list = await client.ask("completion", "src/index.html", '<p class="~shop$$b‸">');
  expect(list.isIncomplete).toBe(true);
  expect((await client.send("completionItem/resolve", list.items[0])).documentation.value).toContain(
    "padding: var(--pad, 1rem)",
  );
  client.close("src/index.html");
});

test("groups lead to what a long list leaves out", async () => {
  const many = Array.from({ length: 300 }, (_, index) => `<p a$$n${index}="top: 0">`).join("");
  const labels = async (typed) => (await offered("html", `${many}<p zoo$$last="top: 0" class="~${typed}‸">`)).labels;
  expect(await labels("")).toContain("zoo$$");
  expect(await labels("zoo$$")).toEqual(["zoo$$last"]);
});

test("configured class attributes count, and a plain client gets no snippets", async () => {
  const config = JSON.stringify({ proxymap: [{ source: "src", extensions: { tpl: ["css"] } }] });
  const plain = await serverFor({ "alchira/configure.jsonc": config, "src/a.tpl": "" }, { capabilities: {} });
  const first = async (source) => (await plain.ask("completion", "src/a.tpl", source)).items[0].textEdit.newText;
  expect(await first('<p css="~fle‸">')).toBe("flex");
  expect(await first('<p _$a="displ‸">')).toBe("display: ");
  const rule = await plain.ask("completion", "alchira/hashrules.jsonc", '{ "a": "#{prin‸" }');
  expect(rule.items[0].textEdit.newText).toBe("print}");
});
