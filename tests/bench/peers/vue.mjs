// Scoped styles the usual way: Vue's SFC parser and style compiler for each page, then Lightning CSS.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { compileStyle, parse } from "@vue/compiler-sfc";
import { transform } from "lightningcss";

const sheets = readdirSync("src", { recursive: true })
  .filter((path) => path.endsWith(".html"))
  .map((filename, index) => {
    const [, markup, css] = /<body>([\s\S]*)<style>([\s\S]*)<\/style>/.exec(readFileSync(`src/${filename}`, "utf8"));
    const { descriptor } = parse(`<template>${markup}</template><style scoped>${css}</style>`, {
      filename,
      sourceMap: false,
    });
    return compileStyle({ source: descriptor.styles[0].content, filename, id: `data-v-${index}`, scoped: true }).code;
  });
mkdirSync("dist", { recursive: true });
const options = { filename: "out.css", minify: true, targets: { chrome: 120 << 16, safari: 17 << 16 } };
writeFileSync("dist/out.css", transform({ ...options, code: Buffer.from(sheets.join("\n")) }).code);
