import { expect, test } from "vitest";
import { build, compile } from "../../lib/index.ts";
import { indexOf } from "../analysis/support.js";
import { page, readFiles, scratch } from "../support/project.js";

const LINK = '<link rel="stylesheet" href="alchira.css">';
const headOf = (body, head) =>
  indexOf({ "src/a.html": page(`<p class="~flex">${body}`, head) })
    .project.transform("src/a.html")
    .split("<body>")[0];

test.each([
  `<template shadowrootmode="open">${LINK}</template>`,
  `<TEMPLATE><template></template>${LINK}</TEMPLATE>`,
  '<template shadowrootmode="open"><!-- style --></template>',
])("a page gets its own link beside %s", (body) => {
  expect(headOf(body)).toContain(LINK);
});

test.each([
  [`<template><b></b></template>${LINK}`, ""],
  ["", '<link rel="stylesheet" href="https://cdn.example/alchira.css">'],
  ["", '<style nonce="abc" />'],
])("a page gets no link beside %s%s", (body, head) => {
  expect(headOf(body, head)).not.toContain(LINK);
});

test.each([
  ["a.html", ' nonce="abc"'],
  ["a.html", " media='screen' nonce='$&'"],
  ["a.njk", ' nonce="{{ nonce }}"'],
  ["a.php", ' nonce="<?= $nonce ?>"'],
])("in %s, <style%s /> is a placeholder that keeps its attributes", (filename, attributes) => {
  const { html } = compile(`<style${attributes} /><p class="~flex">`, { filename });
  expect(html).toBe(`<style${attributes}>._flex{display:flex}</style><p class="_flex">`);
});

test.each([
  ["a.jsx", '<style nonce="a" />'],
  ["a.vue", '<style nonce="a" />'],
  ["a.svg", '<style nonce="a" />'],
  ["a.html", '<style nonce="a"></style>'],
])("in %s, %s stays", (filename, text) => {
  expect(compile(text, { filename }).html).toBe(text);
});

const LIQUID = "{{ '/alchira.css' | relative_url }}";

test.each([
  ["src/_config.yml", "_layouts/post.html", LIQUID],
  ["_config.yml", "_includes/top.html", LIQUID],
  ["src/_config.yml", "blog/copied.html", "../alchira.css"],
  ["src/other.yml", "_layouts/post.html", "../alchira.css"],
])("beside %s, %s gets a link that holds wherever it is shown", async (config, path, url) => {
  const root = scratch({ [config]: "", [`src/${path}`]: page('<p class="~flex">{{ content }}') });
  await build({ root });
  expect(readFiles(root)[`dist/${path}`]).toContain(`<link rel="stylesheet" href="${url}">`);
});
