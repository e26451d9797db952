import { describe, expect, test } from "vitest";
import { compile } from "../../../lib/index.ts";
import { fixed, found, site } from "../check/support.js";

const SLIPS = [
  ["md:~grid", "~md:grid"],
  ["~md:~grid", "~md:grid"],
  ["dark:hover:=flex", "=dark:hover:flex"],
  ["~flex,", "~flex"],
  ["~flex;", "~flex"],
  ["~flex,~grow", "~flex ~grow"],
  ["~flex~grow", "~flex ~grow"],
  ["~~flex", "~flex"],
  [".~flex", "~flex"],
  ["-~mt-4", "~-mt-4"],
  ["!~flex", "~!flex"],
  ["flex~", "~flex"],
  ["~grid-cols-[1fr,2fr],", "~grid-cols-[1fr,2fr]"],
];

test.each([...SLIPS, ["~ flex", "~flex"], ["˜flex", "~flex"]])("`%s` is a slip for `%s`", (written, meant) => {
  expect(found(site(`<p class="${written}">`))).toEqual([`AL781 ${written} -> ${meant}`]);
});

test.each(SLIPS)("a build reports `%s` too", (written) => {
  expect(compile(`<p class="${written} ~italic">`).diagnostics.map(({ code }) => code)).toEqual(["AL781"]);
});

test.each(["~flx,", "~flex}", "~fl^ex", "~🙂a", "~flex)", "~&lt;b"])("`%s` is reported, whatever it holds", (word) => {
  expect(found(site(`<p class="${word}">`))).toEqual([`AL301 ${word.slice(1)}`]);
});

describe("a forgotten loader", () => {
  const HINT = "hint AL780 gap-4 -> ~gap-4";
  const LIST = '<p class="~flex gap-4 hook">';

  test("is a hint, in a file with or without loads, and a comment silences it", () => {
    expect(found(site(LIST))).toEqual([HINT]);
    expect(found(site('<p class="gap-4">'))).toEqual([HINT]);
    expect(found(site(`<!-- alchira-ignore AL780 -->\n${LIST}`))).toEqual([]);
    expect(compile(LIST, { strict: true }).diagnostics).toEqual([]);
  });

  test.each([
    ["a stylesheet", { "src/a.css": "div.gap-4 { gap: 1px }" }],
    ["a style block", { "src/b.html": "<style>@media print { .gap-4 { gap: 1px } }</style>" }],
    ["global CSS", { "alchira/#elements.css": ".gap-4 { gap: 1px }" }],
    ["a script's selector", { "src/a.js": 'document.querySelector("main .gap-4")' }],
    ["someone else's script", { "src/vendor/a.js": 'el.classList.add("gap-4")' }],
    ["Tailwind's import", { "src/a.css": '@import "tailwindcss";' }],
    ["Tailwind's script", { "src/b.html": '<script src="https://cdn.tailwindcss.com"></script>' }],
    ["Tailwind's package", { "package.json": '{ "devDependencies": { "tailwindcss": "4" } }' }],
  ])("is none if %s serves the class", (_name, more) => {
    expect(found(site(LIST, more))).toEqual([]);
  });

  test("beside an unread stylesheet, is shown only next to a load, or in a file of utilities", () => {
    const head = '<link rel="stylesheet" href="https://cdn.example/bootstrap.css">';
    expect(found(site(`<p class="btn mt-3">${LIST}`, {}, head))).toEqual([HINT]);
    expect(found(site('<p class="flex mt-3 md:grid">', {}, head))).toHaveLength(3);
  });

  test.each([
    ["src/a.html", '<a class="¦group ¦flex ¦md:w-[13px] card">'],
    ["src/a.njk", '<p class="¦p-4 {{ "¦flex" if a == "grid" }} p-{{ n }}">'],
    ["src/a.vue", `<template><p :class="{ '¦hidden': a, '¦mt-2': b }" /></template>`],
    ["src/a.tsx", '<p className={cn("¦flex", on ? "¦block" : "¦hidden", look({ variant: "outline" }), t("table"))} />'],
    ["src/a.js", String.raw`a.classList.remove("\~hidden", "¦flex"); a.className = "\=grid ¦grow";`],
    ["src/a.md", '<p class="¦flex">\n\n`<p class="flex">`'],
  ])("is added to %s wherever a word is surely a class", (path, text) => {
    expect(fixed({ [path]: text.replaceAll("¦", "") }, path)).toBe(text.replaceAll("¦", "~"));
  });
});
