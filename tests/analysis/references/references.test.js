import { describe, expect, test } from "vitest";
import { page } from "../../support/project.js";
import { found, site, styled } from "../check/support.js";

const config = (value) => ({ "alchira/configure.jsonc": JSON.stringify(value) });
const REMOTE = '<link rel="stylesheet" href="https://cdn.example/kit.css">';
const MISSING = [
  ["color: var(--color-primary)", "AL770 --color-primary -> ---color-primary"],
  ["--shadow: none; box-shadow: var(--shadwo)", "AL770 --shadwo -> --shadow"],
  ["animation: 1s ease-in fade both", "AL771 fade"],
  ["animation: fdae 1s; @keyframes fade { to { top: 0 } }", "AL771 fdae -> fade"],
  ["animation: spin 1s", "AL771 spin"],
  ["background: url(logo.png)", "AL772 background: url(logo.png)"],
];

describe("what is missing", () => {
  test.each(MISSING)("`%s` is a warning in a site that holds all its files", (css, finding) => {
    const fonts = '<link rel="stylesheet" href="https://fonts.googleapis.com/css2?family=Lato">';
    const head = `${fonts}<link rel="stylesheet" href="/own.css?v=1"><script src="app.js"></script>`;
    expect(found(styled(css, { "src/own.css": "a {}", "src/app.js": "go()" }, head))).toEqual([finding]);
  });

  test.each([
    ["a remote stylesheet", {}, REMOTE],
    ["a remote script", {}, '<script src="https://cdn.example/kit.js"></script>'],
    ["a stylesheet that is no source", {}, '<link rel="stylesheet" href="/static/kit.css">'],
    ["an imported package", { "src/a.js": 'import "kit/dist/kit.css";' }],
    ["an import in CSS", { "src/a.css": '@import "kit";' }],
    ["a server's template", { "src/a.html": '{% extends "admin/base.html" %}' }],
  ])("is a hint beside %s", (name, more, head) => {
    const arrow = /script|server/.test(name) ? "->" : "~>";
    for (const [css, finding] of MISSING)
      expect(found(styled(css, more, head))).toEqual([`hint ${finding.replace("->", arrow)}`]);
  });

  test.each([
    ["color: var(--color-primary)", { "src/a.js": 'style.setProperty("--color-primary", c)' }],
    ["color: var(--anything); top: var(--gap-2); --gap-1: 0", {}],
    ["/* not var(--color-primary) */ top: 0", {}],
    ["animation: fade 1s steps(2, end) infinite, none", { "src/a.css": "@keyframes fade { to { top: 0 } }" }],
    ["animation: fade 1s", { "alchira/libraries/kit.css": "@keyframes fade { to { top: 0 } }" }],
    ["background: url(logo.svg?a#b), url(/logo.png), url(#mask)", { "src/logo.svg": "<svg></svg>" }],
  ])("`%s` is not missing", (css, more) => {
    expect(found(styled(css, more))).toEqual([]);
  });

  test("keyframes in a style that is not loaded do not count", () => {
    const more = { "src/b.html": '<sketch $$b="@keyframes fade { to { top: 0 } }" />' };
    expect(found(styled("animation: fade 1s", more))).toContain("AL771 fade");
  });

  test("a token with two dashes is found in the host's own CSS too", () => {
    expect(found(site('<p style="color: var(--color-primary)">'))).toEqual([
      "AL770 --color-primary -> ---color-primary",
    ]);
  });
});

test.each([
  ['<label for="#mial"></label><input id="#mail">', "AL773 #mial -> #mail"],
  ['<label for="#mail"></label><input id="mail">', "AL773 #mail -> mail"],
  ['<label for="mail"></label><input id="#mail">', "AL773 mail -> #mail"],
  ['<p aria-labelledby="#title #nowhere" id="#title">', "AL773 #nowhere"],
  ['<a href="#\\#mneu" id="#menu">', "AL773 #mneu -> #menu"],
  ['<label class="~flex" for="emial"></label><input id="email">', "hint AL773 emial -> email"],
  ['<a class="~flex" href="#pricnig" id="pricing">', "hint AL773 pricnig -> pricing"],
  ['<sketch uses="~ui$$card" />', "AL774 uses -> use"],
  ['<skecth use="~ui$$card" />', "AL774 skecth -> sketch"],
  ['<p className="~flex">', "AL774 className -> class"],
  ['<p clas="~flex">', "AL774 clas -> class"],
  ['<p style="~flex">', "AL774 style -> class"],
  ['<p class="~flex" class="~grow">', "AL774 class"],
  ['<button class="~ui$$button" variant="ghost">', "AL774 variant -> data-variant"],
  ['<button class="~ui$$button" size="sm">', "AL774 size -> data-size"],
  ['<button class="~ui$$button" data-varient="ghost">', "AL774 data-varient -> data-variant"],
  ['<p class="~$a" size="lrge" _$a="&[size=large] { top: 0 }">', "hint AL775 lrge -> large"],
  ['<p class="~bg-primary" data-theme="dark">', "AL776 dark"],
])("%s", (body, finding) => {
  expect(found(site(body))).toEqual([finding]);
});

test.each([
  '<label class="~flex" for="elsewhere"></label><a href="#tab-3" id="tab-2"><my-tip for="#button">',
  '<input class="~ui$$input" size="20">',
  '<p {% if a %}class="~flex"{% else %}class="~grid"{% endif %}>',
  '<p data-theme="dark" class="~$a" _$a="&[data-theme=dark] { top: 0 }">',
  '<div class="~flex" data-theme="dracula">',
])("%s is left alone", (body) => {
  expect(found(site(body))).toEqual([]);
});

test("a theme that the config lists can be switched to", () => {
  const files = site('<p data-theme="dark"><p data-theme="drak">', config({ themes: ["dark"] }));
  expect(found(files)).toEqual(["AL776 drak -> dark"]);
});

test("a remote stylesheet of our name is a hint, unless the config names it", () => {
  const url = "https://cdn.example/alchira.css";
  const files = { "src/a.html": page('<p class="~flex">', `<link rel="stylesheet" href="${url}">`) };
  expect(found(files)).toEqual([`hint AL777 ${url}`]);
  expect(found({ ...files, ...config({ link: url }) })).toEqual([]);
});
