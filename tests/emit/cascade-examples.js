import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { computed } from "../support/browser.js";
import { page } from "../support/project.js";
import { allComputed, BLACK, BLUE, GREEN, RED } from "../support/render.js";

const site = (body, more = {}, head = "") => ({ "src/index.html": page(body, head), ...more });
const colours = (tab) => tab.$$eval("p", (all) => all.map((it) => getComputedStyle(it).color));

/** The tests, for the browser of this view. */
export function cascadeExamples(view) {
  describe.each(["specificity", "layers"])("the cascade, by %s", (cascade) => {
    const config = { "alchira/configure.jsonc": JSON.stringify({ cascade }) };

    test("= beats + beats ~, and + follows each tag's order", async () => {
      const body = `<sketch _$r="color: red" _$g="color: green" _$b="color: blue" />
      <p class="+$g ~$r"></p><p class="=$b +$g"></p><p class="+$r +$g"></p><p class="+$g +$r"></p>`;
      expect(await colours(await view.show(site(body, config)))).toEqual([GREEN, BLUE, GREEN, RED]);
    });

    test("a step beats ids, in bodies and in global CSS, on pseudo-elements too", async () => {
      const body = `<div id="w"><p id="a" class="~$r +$g" _$r="#w &#a::after { color: red }" _$g="color: green; &::after { color: green }"></p></div>`;
      const tab = await view.show(site(body, { ...config, "alchira/#extends.css": "#w #a#a#a { color: red }" }));
      expect([await computed(tab, "p", "color"), await computed(tab, "p", "color", "::after")]).toEqual([GREEN, GREEN]);
    });

    test("a class beats #elements.css, and #extends.css beats ~", async () => {
      const sheets = { "alchira/#elements.css": "p { color: blue }", "alchira/#extends.css": ".late { color: green }" };
      const body = `<p></p><p class="~$r" _$r="color: red"></p><p class="late ~$r"></p>`;
      expect(await colours(await view.show(site(body, { ...config, ...sheets })))).toEqual([BLUE, RED, GREEN]);
    });

    test("a prefix's defaults yield to any class", async () => {
      const body = `<p class="+before:block"></p><i class="+before:block ~$a" _$a="&::before { content: 'x' }"></i>`;
      const tab = await view.show(site(body, config));
      expect([
        await computed(tab, "p", "content", "::before"),
        await computed(tab, "i", "content", "::before"),
      ]).toEqual([`""`, `"x"`]);
    });
  });

  test("@scope is rooted at the class", async () => {
    const body = `<div class="~$a" _$a="@scope to (.stop) { p { color: red } }"><p></p><div class="stop"><p></p></div></div><p></p>`;
    expect(await colours(await view.show(site(body)))).toEqual([RED, BLACK, BLACK]);
  });

  test(":scope inside @scope is its root", async () => {
    const body = `<div class="~$a" _$a="@scope { :scope > p { color: red } }"><p></p><div><p></p></div></div>`;
    expect(await colours(await view.show(site(body)))).toEqual([RED, BLACK]);
  });

  test("redefined breakpoints keep the order that the project wrote", async () => {
    const hashrules = `{ "lg": "@media (max-width: 2000px)", "md": "@media (max-width: 1500px)" }`;
    const body = `<p class="~md:$r ~lg:$g" _$r="color: red" _$g="color: green"></p>`;
    expect(await colours(await view.show(site(body, { "alchira/hashrules.jsonc": hashrules })))).toEqual([RED]);
  });

  test("inlined CSS stays CSS, for the browser and for a template engine", async () => {
    const text = "</style><b>{{ a }} {% b %} {# c <?php <% d";
    const css = `&::after { content: '${text}' } @media screen { #top & { color: red } }`;
    const files = { "alchira/libraries/a.css": `.a { ${css} }` };
    const tab = await view.show(site(`<div id="top"><p class="~a"></p></div>`, files, "<!-- style -->"));
    expect([await computed(tab, "p", "content", "::after"), await computed(tab, "p", "color")]).toEqual([
      `"${text}"`,
      RED,
    ]);
    expect(await tab.$eval("style", (style) => style.textContent)).not.toMatch(/\{[{%#]|<[/?%]/);
  });

  test("a library styles a page as it does when linked", async () => {
    const css = `:root { --gap: 3px } h2 { margin: 0 }
    .b, .a { padding: 1px } .a { padding-left: 2px } @media screen { .b { padding: var(--gap) } }
    .sm\\:c { order: 1 } .w-1\\/2 { width: 50% } .\\31 0 { order: 10 } a.a:not(.b) > .c { color: red }
    :is(.d, .e) h2 { color: green } :where(.c) { margin: 4px } :not(.a) > h2 { font-size: 9px } .c + .c { top: 1px }`;
    const body = (loader) =>
      `<a class="%a"><i class="%c %sm:c"></i><i class="%c %w-1/2 %10"></i></a><a class="%a %b"><i class="%c"></i><h2></h2></a>
     <div class="%e"><h2></h2></div>`.replaceAll("%", loader);
    const linked = await allComputed(await view.show(site(body(""), {}, `<style>${css}</style>`)), "body *");
    const built = await allComputed(await view.show(site(body("~"), { "alchira/libraries/kit.css": css })), "body *");
    expect(built).toEqual(linked);
  });

  test("so does a utility stylesheet from npm, of which only the used classes are emitted", async () => {
    const css = readFileSync(createRequire(import.meta.url).resolve("tachyons/css/tachyons.css"), "utf8");
    const body = (loader) =>
      `<article class="%mw5 %mw6-ns %center %bg-white %br3 %pa3 %pa4-l %ba %b--black-10 %cf">
       <h1 class="%f4 %f2-ns %w-third %fl %tracked">A</h1><a href="#a" class="%link %dim %blue %grow">B</a>
       <div class="%nested-links %hide-child"><a href="#b" class="%child">C</a></div><button>D</button>
     </article>`.replaceAll("%", loader);
    const linked = await allComputed(await view.show(site(body(""), {}, `<style>${css}</style>`)), "body *");
    const tab = await view.show(site(body("~"), { "alchira/libraries/tachyons.css": css }, "<!-- style -->"));
    expect(await allComputed(tab, "body *")).toEqual(linked);
    expect(await tab.$eval("style", (style) => style.textContent.length)).toBeLessThan(css.length / 20);
  });
}
