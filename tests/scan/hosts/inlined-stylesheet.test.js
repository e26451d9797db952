import { compileTemplate, parse } from "@vue/compiler-sfc";
import { expect, test } from "vitest";
import { alchira, readFiles, scratch } from "../../support/project.js";
import { nodesOf } from "../oracles/support.js";

const USER = `<p class="~md:flex ~$a" _$a="& > b::after { content: 'a@b \\'&amp;lt; {{' }"></p>`;

function build(files) {
  const root = scratch(files);
  expect(alchira(root, "build", "--strict").status).toBe(0);
  return readFiles(`${root}/dist`);
}

test("Razor gets each @ of ours doubled, and keeps its own", () => {
  const own = "<style>@@media print { p { @--apply md:flex; color: @Model.Color } }</style>";
  const output = build({ "src/a.cshtml": `<!-- style -->${USER}`, "src/b.razor": own, "src/c.html": "<!-- style -->" });
  expect(output["a.cshtml"].replaceAll("@@", "")).not.toContain("@");
  expect(output["a.cshtml"].replaceAll("@@", "@")).toContain(output["c.html"]);
  expect(output["b.razor"].match(/@+\w+/g)).toEqual(["@@media", "@@media", "@Model"]);
});

test("a Vue template gets a style that its compiler accepts, and the top level gets a block", () => {
  const output = build({
    "src/A.vue": `<template><template v-if="a"></template><!-- style -->${USER}</template>`,
    "src/B.vue": '<script>const a = "<template>"</script><template><p /></template>\n<!-- style -->',
  });
  const { template } = parse(output["A.vue"]).descriptor;
  expect(compileTemplate({ source: template.content, filename: "A.vue", id: "a" }).errors).toEqual([]);
  const { exp } = [...nodesOf(template.ast)].find(({ name }) => name === "html");
  expect(JSON.parse(exp.content)).toBe(parse(output["B.vue"]).descriptor.styles[0].content);
});
