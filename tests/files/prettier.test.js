import { format } from "prettier";
import { expect, test } from "vitest";
import { compile } from "../../lib/index.ts";

const BODY = "+ p-4 flex; color: red; &::before { content: 'a b' } #{md} { gap: 1px }";
const CLASSES = "~md:basis-0 ~items-center ~justify-between ~gap-4 ~rounded-lg ~bg-blue-600 +$myCard =shop$$Hot";
const MARKUP = `<div id="#menu" class="${CLASSES}" _$myCard="${BODY}" {@media (min-width: 620px)}&{.dark}&="top: 1px"
  {[data-state="open"]}&="top: 2px" container@{(width>=320px)}&="top: 3px" &="A card.">
<a href="#\\#menu" {.Dark}&="top: 4px">a</a></div>
<sketch shop$$Hot="left: 1px"><b class="~grow">b</b></sketch><sketch use="2~shop$$Hot" />
<style>.a{@--apply p-1 w-1/2 md:grow $myCard;top:0}</style>`;
const JSX = `export const A = ({ on }) => <div className={cx('${CLASSES}', on && '~grow', '\\~grid')} _$myCard="${BODY}">
<sketch shop$$Hot={\`left: 1px\`}><b /></sketch><sketch use='~shop$$Hot' />{/* al */ '~block'}</div>`;

/** What a file compiles to, apart from its layout. */
function essence(source, filename) {
  const { html, css, diagnostics } = compile(source, { filename });
  return { html: html.replace(/[\s;"'(),]/g, ""), css, diagnostics };
}

test.each([
  ["a.html", MARKUP],
  ["a.vue", `<template>${MARKUP.replace(/<style>.*/, "")}</template>\n${/<style>.*/.exec(MARKUP)}`],
  ["a.md", `#   Title\n\n\n${MARKUP}\n`],
  ["a.tsx", JSX],
  [
    "a.js",
    `const a = html\`<p class="${CLASSES} \${on ? "~grow" : ""}" _$myCard="${BODY}" shop$$Hot="left: 1px"></p>\`;`,
  ],
  ["a.css", ".a{@--apply p-1 w-1/2 p-0.5 md:grow hover:bg-blue-600;@--attach flex;top:0}"],
])("%s compiles alike after Prettier", async (filepath, source) => {
  const formatted = await format(source, { filepath });
  expect(formatted).not.toBe(source);
  expect(essence(formatted, filepath)).toEqual({ ...essence(source, filepath), diagnostics: [] });
});
