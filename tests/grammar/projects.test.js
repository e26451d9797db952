import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { computed, launchBrowser, openTab } from "../support/browser.js";
import { alchira, page, readFiles, scratch } from "../support/project.js";

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

const config = (settings) => ({ "alchira/configure.jsonc": JSON.stringify(settings) });
const hashrules = (rules) => ({ "alchira/hashrules.jsonc": JSON.stringify(rules) });

/** Builds a page without a diagnostic, and opens it. */
async function open(body, files = {}, cssOnly = false) {
  const link = cssOnly ? '<link rel="stylesheet" href="../dist/alchira.css">' : "";
  const root = scratch({ "src/index.html": page(body, link), ...files });
  expect((await build({ root, cssOnly })).diagnostics).toEqual([]);
  const tab = await openTab(browser);
  await tab.goto(pathToFileURL(join(root, cssOnly ? "src" : "dist", "index.html")).href);
  return tab;
}

/** The `order` of each tag with an id. */
const orders = (tab) => tab.$$eval("[id]", (all) => all.map((it) => getComputedStyle(it).order).join(" "));

describe.each([
  ["rewritten", false],
  ["under --css-only", true],
])("%s", (_title, cssOnly) => {
  test("brackets, named groups and ! apply", async () => {
    const tab = await open(
      `<div data-open class="~group/menu ~@container/main ~[&>i]:order-[1]"><i id=a></i>
        <p id=b class="~group-data-open/menu:order-2 ~group-data-open/other:order-9"></p>
        <p id=c class="~@md/main:order-(--n) ~[--n:3]"></p>
        <p id=d class="~border-b ~[.border-b]:order-4"></p>
        <p id=e class="~order-5!" style="order: 9"></p>
        <p id=f class="~lifted!" style="order: 9"></p></div>`,
      { "alchira/libraries/a.css": ".lifted { order: 6 }" },
      cssOnly,
    );
    expect(await orders(tab)).toBe("1 2 3 4 5 6");
  });

  test("prose yields to utilities, whatever its prefix, and leaves not-prose alone", async () => {
    const tab = await open(
      `<article class="~md:prose ~md:prose-lg ~prose-a:order-1"><h2 id=a class="~text-xs">a</h2><a id=b>b</a>
        <div class="~not-prose"><a id=c>c</a></div><ol type=a id=d><li>a</ol><ul id=e><li>a</ul></article>`,
      config({ reset: true }),
      cssOnly,
    );
    const read = [
      ["article", "font-size"],
      ["#a", "font-size"],
      ["#b", "text-decoration-line"],
      ["#c", "text-decoration-line"],
      ["#d", "list-style-type"],
      ["#e", "list-style-type"],
    ];
    const values = await Promise.all(read.map(([selector, property]) => computed(tab, selector, property)));
    expect(values).toEqual(["18px", "12px", "underline", "none", "lower-alpha", "disc"]);
    expect(await orders(tab)).toBe("0 1 0 0 0");
  });
});

test.each([{}, { tailwind: true }])("an entrance starts where its companions say, under %o", async (settings) => {
  const tab = await open(
    `<div class="~animate-in ~fade-in-25 ~zoom-in-50 ~slide-in-from-top-2 ~duration-300 ~paused">
      <p class="~animate-in ~slide-in-from-end-[3px] ~paused">x</p></div>`,
    config(settings),
  );
  const read = (it) => ["opacity", "transform", "animationDuration"].map((name) => getComputedStyle(it)[name]);
  expect(await tab.$eval("div", read)).toEqual([
    "0.25",
    "matrix3d(0.5, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0.5, 0, 0, -8, 0, 1)",
    "0.3s",
  ]);
  expect(await tab.$eval("p", read)).toEqual(["1", "matrix(1, 0, 0, 1, 3, 0)", "0.15s"]);
});

test("a project's own keyframes beat the built-in ones of that name", async () => {
  const body = '<p id=a class="~animate-[spin_9s_paused]">x</p><p id=b class="~animate-[pulse_9s_-4.5s_paused]">x</p>';
  const tab = await open(body, { "alchira/#at-rules.css": "@keyframes spin { from { order: 7 } }" });
  expect([await orders(tab), await computed(tab, "#b", "opacity")]).toEqual(["7 0", "0.5"]);
});

describe("a project's hashrules", () => {
  const rules = hashrules({
    on: "&.on",
    night: ".night",
    wide: "@media (width >= 120rem)",
    dark: ".night",
    md: "@media (width >= 70rem)",
  });
  const redefined =
    '<div class="night"><p id=a class="~not-dark:order-1"></p><p id=b class="~max-md:order-2"></p></div>';

  test("take group-, peer-, has-, in-, not- and max-", async () => {
    const tab = await open(
      `<div class="~group/a on"><b class="~peer on"></b><p id=a class="~group-on/a:order-1"></p><p id=b class="~peer-on:order-2"></p>
        <p id=c class="~has-on:order-3"><b class=on></b></p><p id=d class="~not-night:order-4 ~not-not-on:order-9"></p>
        <p id=e class="~in-on:order-5"></p><p id=f class="~max-wide:order-6"></p><p id=g class="~$a" _$a="#{not-wide} { order: 7 }"></p></div>`,
      rules,
    );
    expect(await orders(tab)).toBe("1 2 3 4 5 6 7");
  });

  test('change the built-in names that are made from them only with "tailwind": true', async () => {
    expect(await orders(await open(redefined, rules))).toBe("1 0");
    expect(await orders(await open(redefined, { ...rules, ...config({ tailwind: true }) }))).toBe("0 2");
  });

  test("count as used inside a compound, and are renamed there", () => {
    const root = scratch({ "src/index.html": page('<p class="~not-group-on/a:flex">'), ...hashrules({ on: "&.on" }) });
    expect(alchira(root, "check", "--strict")).toMatchObject({ status: 0, stderr: "" });
    expect(alchira(root, "rename", "#{on}", "#{lit}").status).toBe(0);
    expect(readFiles(root)["src/index.html"]).toContain("~not-group-lit/a:flex");
  });

  test("that is made from itself is an error", async () => {
    const root = scratch({ "src/index.html": page('<p class="~a:flex">'), ...hashrules({ a: "#{not-a}" }) });
    expect((await build({ root })).diagnostics).toContainEqual(expect.objectContaining({ severity: "error" }));
  });
});

test("explain shows what a name with brackets gives", () => {
  const root = scratch({ "src/index.html": page('<p class="~group-data-[a=b]/m:w-[1px] ~p-4 ~p-[3px]!">') });
  const byName = alchira(root, "explain", "group-data-[a=b]/m:w-[1px]").stdout;
  expect(byName).toMatch(/\.group\\?\/m\)\[data-a="b"\].*width: 1px/s);
  expect(alchira(root, "explain", "src/index.html:5").stdout).toContain("3px !important");
});

describe("a closed vocabulary", () => {
  const refusalsOf = async (tag) => {
    const root = scratch({ "src/index.html": page(tag), ...config({ vocabulary: "closed" }) });
    return (await build({ root })).diagnostics.map(({ code }) => code.slice(0, "AL72".length));
  };

  test.each(
    `p-[13px] md:-mt-[3px]! [padding:13px] [&>p]:text-[#f00] bg-[red]/50 shadow-[0_1px_red] ring-[#f00] from-[#f00] p-(--gap)
    rounded-[3px] font-[550] space-x-[3px] [&[a$=b]]:p-[1px] p-[var(---nothing)]`.split(/\s+/),
  )("refuses %s, loaded or applied", async (name) => {
    expect(await refusalsOf(`<p class="~${name}">`)).toEqual(["AL72"]);
    expect(await refusalsOf(`<p class="~$a" _$a="+ ${name};">`)).toEqual(["AL72"]);
  });

  test.each(
    "w-[13px] p-[var(---spacing-md)] bg-[url(/a.png)] [tab-size:3] p-md! prose prose-lg mask-b-from-[3px] fade-in".split(
      " ",
    ),
  )("allows %s", async (name) => expect(await refusalsOf(`<p class="~${name}">`)).toEqual([]));

  test("allows any value in an unsafe place", async () => {
    expect(await refusalsOf('<unsafe reason="a logo"><p class="~p-[13px]"></p></unsafe>')).toEqual([]);
  });
});
