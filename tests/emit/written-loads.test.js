import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { computed } from "../support/browser.js";
import { page, readFiles, scratch } from "../support/project.js";
import { allComputed, BLUE, GREEN, RED, useTab } from "../support/render.js";

const view = useTab();
const LINK = `<link rel="stylesheet" href="alchira.css">`;

async function built(files, options = {}) {
  const root = scratch(files);
  const { diagnostics } = await build({ root, strict: true, ...options });
  return { diagnostics, output: diagnostics.length ? {} : readFiles(join(root, "dist"), "latin1") };
}

describe("a load as written", () => {
  const LISTS = [
    "~p-4 ~pt-0 ~md:px-2 ~w-[13px]",
    "~shadow-lg ~ring-2 ~translate-x-2 ~blur-sm",
    "~$$card +px-2",
    "~$$card +p-1 =pt-8",
    "~ui$$button ~animate-spin ~[animation-play-state:paused]",
    "~panel ~space-x-2",
  ];
  const shared = {
    "src/card.html": `<sketch $$card="padding: 1rem; + shadow-sm" />`,
    "alchira/libraries/kit.css": ".panel { order: 3 } .panel > b { color: red }",
  };
  // The inner `~shadow-sm` would show a helper variable that it inherits.
  const nested = (attribute) =>
    LISTS.map((it) => `<p ${attribute(it)}><b ${attribute("~shadow-sm")}>a</b><b>b</b></p>`);

  test("computes what its compiled form does", async () => {
    const tab = await view.show({ ...shared, "src/index.html": page(nested((it) => `class="${it}"`).join("")) });
    // Helper variables are cleared only where they are used.
    const isShown = ([name]) => !name.startsWith("--al-");
    const shown = async () =>
      (await allComputed(tab, "p, b")).map((it) => Object.fromEntries(Object.entries(it).filter(isShown)));
    const expected = await shown();
    const script = `<script>for (const it of document.querySelectorAll("[data-look]")) it.className = it.dataset.look</script>`;
    await view.show({ ...shared, "src/index.html": page(nested((it) => `data-look="${it}"`).join("") + script) });
    expect(await tab.$eval("p", (it) => it.className)).toBe(LISTS[0]);
    // The button's transition starts if the page was styled before the script ran.
    await tab.evaluate(() => {
      for (const it of document.getAnimations()) if (it instanceof CSSTransition) it.finish();
    });
    expect(await shown()).toEqual(expected);
  });

  test("brings no rule without a class, and no markup", async () => {
    const { diagnostics, output } = await built({
      "src/index.html": page(`<p class="~flex"></p><!-- sketch -->`),
      "src/q.json": `["+panel +shadow", "~$$icon ~$$loud"]`,
      "src/parts.html": `<sketch i$--dot><svg id="dot"></svg></sketch><sketch $$icon="order: 2; ~ i$--dot" />
        <style $$loud>h1 { margin: 772px } @page { margin: 773px } .shout { order: 4 }</style>`,
      "alchira/libraries/kit.css": "body { margin: 771px; background: url(gone.png) } .panel { order: 1 }",
    });
    expect(diagnostics).toEqual([]);
    expect(output["alchira.css"].match(/order:\d/g).sort()).toEqual(["order:1", "order:2", "order:4"]);
    expect(output["alchira.css"]).not.toMatch(/77\dpx|\*/);
    expect(output["index.html"]).not.toContain("<svg");
  });

  test("takes nothing away from the same load in a class attribute", async () => {
    const { output } = await built({
      "src/index.html": page(`<p class="~panel"></p>`),
      "src/q.json": `["~panel"]`,
      "alchira/libraries/kit.css": "body { margin: 771px } .panel { order: 1 }",
    });
    expect(output["alchira.css"]).toContain("771px");
  });

  test("causes no diagnostic, whatever its style or its file", async () => {
    const files = {
      "src/broken.html": `<sketch $$a="+ nothing" $$c="width: 1px; @media (a b c) { top: 0 }" />`,
      "src/q.json": `["~$$a ~$$c", "~w-[a;b] ~[&:::a]:flex ~flx"]`,
      "src/latin.py": Buffer.from(`a = "caf\xe9 ~grid ~fl\xe9x"`, "latin1"),
      "src/wide.json": Buffer.from(`\uFEFF["~italic"]`, "utf16le"),
    };
    const { diagnostics, output } = await built(files);
    expect(diagnostics).toEqual([]);
    expect(output["latin.py"]).toBe(files["src/latin.py"].toString("latin1"));
    expect(output["alchira.css"]).toMatch(/\\~grid.*\\~italic|\\~italic.*\\~grid/);
  });

  test("shares its rule with a class attribute's under cssOnly", async () => {
    const { output } = await built(
      { "src/a.html": `<p class="~flex">`, "src/a.rb": `a = "~flex ~grid"` },
      { cssOnly: true },
    );
    expect(output["alchira.css"].match(/\\~\w+/g)).toEqual(["\\~flex", "\\~grid"]);
  });
});

describe("keyframes of one name", () => {
  const frames = (colour) => `@keyframes pop { from, to { color: ${colour} } }`;
  const USES = [
    "animation: pop 9s paused",
    "animation: 9s paused; animation-name: pop",
    "--a: pop 9s paused; animation: var(--a)",
  ];

  test.each(USES)("stay with their own file's `%s`", async (use) => {
    const tab = await view.show({
      "src/index.html": page(
        `<p id=a class="~$a" _$a="${use}; ${frames("red")}"><p id=b class="~$$b"><p id=c class="~c">`,
      ),
      "src/b.html": `<sketch $$b="${use}; ~ fx$-pop" /><style fx$-pop>${frames("blue")}</style>`,
      "alchira/libraries/kit.css": `.c { ${use} } ${frames("green")}`,
    });
    expect(await Promise.all(["#a", "#b", "#c"].map((it) => computed(tab, it, "color")))).toEqual([RED, BLUE, GREEN]);
  });

  test("keep it where they are the last, or equal", async () => {
    const global = (name, colour) => `<sketch $$${name}="animation: pop 1s; ${frames(colour)}" />`;
    const { output } = await built({
      "src/index.html": `<p class="~$$a"><p class="~$$b"><p class="~$$c">`,
      "src/a.html": global("a", "red"),
      "src/b.html": global("b", "tan"),
      "src/c.html": global("c", "red"),
      "src/d.html": global("d", "gold"),
      "src/data.json": `"~$$d"`,
    });
    const kept = [...output["alchira.css"].matchAll(/@keyframes pop\{[^:]*:(\w+)/g)].map(([, colour]) => colour);
    expect(new Set(kept)).toEqual(new Set(["red"]));
    expect(output["alchira.css"].match(/@keyframes pop-/g)).toHaveLength(2);
  });

  test.each(["#at-rules.css", "#extends.css"])("all yield to a definition in %s", async (file) => {
    const tab = await view.show({
      "src/index.html": page(`<p id=a class="~$a" _$a="${USES[0]}; ${frames("red")}"><p id=c class="~c">`, LINK),
      "alchira/libraries/kit.css": `.c { ${USES[0]} } ${frames("green")}`,
      [`alchira/${file}`]: frames("blue"),
    });
    expect([await computed(tab, "#a", "color"), await computed(tab, "#c", "color")]).toEqual([BLUE, BLUE]);
  });
});
