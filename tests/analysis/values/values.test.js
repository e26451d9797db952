import { readFileSync } from "node:fs";
import { join } from "node:path";
import { all as properties } from "known-css-properties";
import postcss from "postcss";
import { expect, test } from "vitest";
import { faultsInValue } from "../../../lib/analysis/values/declarations.ts";
import { allWords } from "../../../lib/analysis/values/grammar.ts";
import { faultsInQuery } from "../../../lib/analysis/values/queries.ts";
import { launchBrowser } from "../../support/browser.js";
import { REPO } from "../../support/project.js";
import { found, site, styled } from "../check/support.js";

test.each([
  ["display: flexx", "flexx -> flex"],
  ["color: rde", "rde -> red"],
  ["color: /* rde */\n rde", "rde -> red"],
  ["border: 1px soild var(--line, red)", "soild -> solid"],
  ["justify-content: space-betwen", "space-betwen -> space-between"],
  ["background: linear-gradient(to rigth, red, blue)", "rigth -> right"],
  ["color: rbg(0 0 0)", "rbg( -> rgb("],
  ["transition: color 1s ease-inn", "ease-inn -> ease-in"],
  ["transition: opactiy 1s", "opactiy -> opacity"],
  ["color: lightred", "lightred"],
  ["display: hidden", "hidden ~> none"],
  ["text-align: middle", "middle ~> center"],
  ["align-items: middle", "middle ~> center"],
  ["position: center", "center"],
  ["font-style: bold", "bold"],
  ["width: 100", "100 ~> 100px"],
  ["padding: 0 10 20", "0 10 20 ~> 0 10px 20px"],
  ["border: 1 solid var(--line)", "1 solid var(--line) ~> 1px solid var(--line)"],
  ["transition: color 200", "color 200 ~> color 200ms"],
  ["transform: rotate(45)", "rotate(45) ~> rotate(45deg)"],
  ["width: 10 px", "10 px -> 10px"],
  ["width: 10pxx", "10pxx -> 10px"],
  ["margin: 1rme auto", "1rme -> 1rem"],
  ["z-index: 10px", "10px -> 10"],
  ["font-weight: 600px", "600px -> 600"],
  ["z-index: 1.5", "1.5 ~> 2"],
  ["padding: -1px", "-1px ~> 1px"],
  ["margin: 1px, 2px", "1px, 2px -> 1px 2px"],
  ["transform: scale(2), rotate(1deg)", "scale(2), rotate(1deg) -> scale(2) rotate(1deg)"],
  ["margin: 1px 2px 3px 4px 5px", "1px 2px 3px 4px 5px"],
  ["grid-template-columns: repeat(3 1fr)", "repeat(3 1fr) ~> repeat(3, 1fr)"],
  ["color: 'red'", "'red' -> red"],
  ["content: hello", "hello ~> 'hello'"],
  ["color: #12345", "#12345"],
  ["color: ff0000", "ff0000 -> #ff0000"],
  ["color: rgb(0, 0)", "rgb(0, 0)"],
  ["color: rgba(0 0 0, 0.5)", "rgba(0 0 0, 0.5)"],
  ["color: ---color-primary", "---color-primary -> var(---color-primary)"],
  ["color: var(color-primary)", "color-primary"],
  ["color: $brand", "$brand"],
  ["color: red important", "important -> !important"],
  ["color: red !imporant", "!imporant -> !important"],
  ["width: calc (1px + 2px)", "calc ( -> calc("],
  ["width: calc(100%-2rem)", "100%-2rem -> 100% - 2rem"],
  ["width: calc(100vh-2rem)", "100vh-2rem -> 100vh - 2rem"],
  ["width: calc(100vh-2.5rem)", "100vh-2.5rem -> 100vh - 2.5rem"],
  ["width: calc(100vh-var(--a, 1px))", "100vh-var"],
  ["width: calc(100% -2rem)", "100% -2rem -> 100% - 2rem"],
  ["--w: clamp(1rem, (2vw+1rem) * 2, 3rem)", "2vw+1rem -> 2vw + 1rem"],
  ["width: calc(100% - 20)", "20"],
  ["width: 100% - 2rem", "100% - 2rem -> calc(100% - 2rem)"],
  ["margin: -var(--a, 1px)", "-var(--a, 1px) -> calc(-1 * var(--a, 1px))"],
  ["width: 1,5rem", "1,5rem -> 1.5rem"],
  ["height: 100hv", "100hv -> 100vh"],
  ["rotate: 90°", "90° -> 90deg"],
  ["justify-content: space between", "space between -> space-between"],
  ["background-image: 'a.png'", "'a.png' -> url('a.png')"],
  ["font: bold Arial 16px", "bold Arial 16px"],
])("`%s` is invalid", (css, finding) => {
  // A build refuses a few of these too, in Lightning CSS's words.
  expect(found(styled(css)).filter((it) => !it.startsWith("AL201"))).toEqual([`AL760 ${finding}`]);
});

test.each([
  ["@media (min-widht: 600px)", "min-widht -> min-width"],
  ["@media (min-width: 600)", "600 ~> 600px"],
  ["@media (400 < width)", "400 ~> 400px"],
  ["@media (prefers-color-scheme: drak)", "drak -> dark"],
  ["@media scren and (hover)", "scren -> screen"],
  ["@container card (widht > 1px)", "widht -> width"],
  ["@media (min-width: var(--md))", "var"],
])("`%s` never matches", (query, finding) => {
  expect(found(styled(`${query} { top: 0 }`))).toContain(`AL761 ${finding}`);
});

test("queries in wrappers and hashrules, colour tokens and values in brackets are checked too", () => {
  expect(found(site('<p {@media (min-widht: 1px)}&="top: 0">'))).toEqual(["AL761 min-widht -> min-width"]);
  const hashrules = { "alchira/hashrules.jsonc": '{ "wide": "@media (min-widht: 1px)" }' };
  expect(found(site('<p class="~wide:flex">', hashrules))).toEqual(["AL761 min-widht -> min-width"]);
  const tokens = { "alchira/#constants.css": ":root { ---color-brand: #12345; ---color-parts: 0 128 255 }" };
  expect(found(site('<p class="~bg-brand ~text-parts">', tokens))).toEqual(["AL760 #12345"]);
  expect(found(site('<p class="~w-[100] ~h-[calc(100%-2rem)]">'))).toEqual(["AL760 ~w-[100]"]);
});

test.each([
  [site('<p class="~flex" style="color: rde; width: 100">'), ["AL760 rde -> red", "hint AL760 100 ~> 100px"]],
  [site('<style>@media (min-widht: 1px) { a { top: 0 } }</style><p class="~flex">'), ["AL761 min-widht -> min-width"]],
  [
    { "src/a.css": "a { paddign: 0; @apply flex }" },
    ["hint AL605 paddign -> padding", "hint AL765 @apply -> @--apply"],
  ],
  [{ "src/a.css": '@import "tailwindcss"; a { @apply flex }', "src/vendor/b.css": "a { color: rde }" }, []],
  [{ "src/a.css": "@font-face { font-weight: 100 900 } a { mso-hide: all; display: flexbox; display: flex }" }, []],
  [{ "src/a.vue": '<style lang="scss">a { width: 1px + 2px }</style>' }, []],
  [{ "src/a.njk": '<p style="width: {{ n }} px; margin: 1 {% if a %}px{% endif %}">' }, []],
])("the host's own CSS is checked where nothing else rewrites it: %j", (files, findings) => {
  expect(found(files)).toEqual(findings);
});

test.each([
  ["padding: auto", "hint AL760 auto"],
  ["font-family: Inter, sans-serf", "hint AL760 sans-serf -> sans-serif"],
  [":hover { top: 0 }", "hint AL762 :hover ~> &:hover"],
])("`%s` is a hint", (css, finding) => {
  expect(found(styled(css))).toEqual([finding]);
});

test.each([
  "display: grid-lanes; appearance: base-select; flex-wrap: balance; text-wrap: avoid-orphans",
  "color: oklch(from red calc(l + 0.1) c h); background: contrast-color(red)",
  "width: calc-size(auto, size + 2px); height: calc(sibling-index() * 1px); top: if(media(print): 0; else: 1px)",
  "width: calc(-1 * var(--a, 1px) - -2px); margin: calc(1px + 2 * 3px) -1px; order: calc(1 + 2)",
  "display: box; display: -webkit-box; display: flex; cursor: hand; cursor: pointer",
  "font: 600 var(--size) var(--family); box-shadow: var(--x) var(--y) var(--ink); flex: 1 1 var(--basis)",
  "@supports (display: hidden) { display: hidden }",
  "font: 1rem/1.5 Lato, Red Hat; grid-area: man; grid-template-columns: [ful] 1fr; line-height: 2",
  "filter: progid:DXImageTransform.Microsoft.Alpha(opacity=50); --free: 10 px flexx",
  "@media (min-width: 0) and (aspect-ratio: 1) and (-webkit-min-device-pixel-ratio: 2), (future: 1) { top: 0 }",
  "@container style(--widht: 1) and (width > calc(2 * 1em)) { top: 0 }",
])("`%s` is left alone", (css) => {
  expect(found(styled(css)).filter((it) => /AL76/.test(it))).toEqual([]);
});

test.each([
  ["bootstrap/dist/css/bootstrap.css", []],
  // Browsers do refuse this, so it is a hint in a style of the author's own.
  ["bulma/css/bulma.css", ["", "-top", "-right", "-bottom", "-left"].map((side) => `hint padding${side}: auto`)],
  ["@picocss/pico/css/pico.css", []],
  ["daisyui/daisyui.css", []],
  ["open-props/open-props.min.css", []],
  ["uikit/dist/css/uikit.css", []],
])("%s raises no false alarm", (path, expected) => {
  const alarms = new Set();
  postcss.parse(readFileSync(join(REPO, "node_modules", path), "utf8")).walk(({ type, name, params, prop, value }) => {
    const text = type === "decl" ? `${prop}: ${value}` : `@${name} ${params}`;
    const faults = type === "decl" ? faultsInValue(prop, value) : type === "atrule" ? faultsInQuery(text) : [];
    for (const { isHint } of faults) alarms.add(`${isHint ? "hint " : ""}${text}`);
  });
  expect([...alarms]).toEqual(expected);
});

test("no keyword or simple value that the browser takes is reported", { timeout: 120_000 }, async () => {
  const shapes = ["5", "1.5", "-1px", "5px", "5%", "5 5", "5px 5px", "5px, 5px", '"red"', "--a", "abc", "123456"];
  shapes.push(
    "1px solid red",
    "0 0 red",
    "inset 0 0",
    "bold 1px a",
    "0/0 a",
    "1 / 2",
    "5,5",
    "safe center",
    "auto 5px",
  );
  const browser = await launchBrowser();
  const taken = await (await browser.newPage())
    .evaluate(
      ([names, words, others]) =>
        names.flatMap((name) => {
          const values =
            CSS.supports(name, "any-name") || !CSS.supports(name, "inherit") ? others : [...words, ...others];
          return values.filter((value) => CSS.supports(name, value)).map((value) => [name, value]);
        }),
      [properties.filter((name) => !name.startsWith("-")), [...allWords()].filter((it) => !it.endsWith("(")), shapes],
    )
    .finally(() => browser.close());
  expect(taken.length).toBeGreaterThan(10_000);
  expect(taken.filter(([name, value]) => faultsInValue(name, value).length)).toEqual([]);
});
