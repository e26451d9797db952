import { expect, test } from "vitest";
import { checkProject } from "../../lib/analysis/check/check.ts";
import { indexOf, textAt } from "../analysis/support.js";

function hinted(path, text, others = {}) {
  const index = indexOf({ [`src/${path}`]: text, ...others });
  return checkProject(index).flatMap(({ code, at }) => (code === "AL360" ? textAt(index, at) : []));
}

const OWN_CN = {
  "src/utils.ts": `import { cn as merge } from "alchira/merge"; export function cn(...all) { return merge(all) }`,
};
const VUE_CALLER = { "src/App.vue": `<template><save-button id="a" class="+px-2" /></template>` };

test.each([
  ["a.jsx", `<b className={clsx("~flex +px-8", className)} />`],
  ["a.jsx", `<b className={"+px-8 " + props.className} />`],
  ["a.tsx", `const b = <b className={\`+px-8 \${className ?? ""}\`} />`],
  ["a.jsx", `import { cn } from "./utils"; <b className={cn("+px-8", className)} />`],
  ["a.jsx", `const classes = clsx(\n"+px-8",\nclassName)\nconst b = <b className={classes} />`],
  ["a.jsx", `const look = cva("a", { variants: { wide: { true: "+px-8" } } }); <b className={look({ className })} />`],
  ["a.svelte", `<b class="+px-8 {$$props.class}"></b>`],
  ["a.astro", `<b class:list={["+px-8", Astro.props.class]} />`],
  ["a.vue", `<template><p><b class="+px-8" :class="$attrs.class" /></p></template>`],
  ["SaveButton.vue", `<template><b class="+px-8"><i class="+px-1" /></b></template>`, VUE_CALLER],
  ["a.njk", `<b class="+px-8 {{ class }}">`],
  ["a.heex", `<b class={["+px-8", @class]}>`],
  ["a.blade.php", `<b {{ $attributes->merge(['class' => '~flex +px-8']) }}>`],
])("a hint in %s: %s", (path, text, others) => {
  expect(hinted(path, text, others)).toEqual(["+px-8"]);
});

test.each([
  ["a.jsx", `import { cn } from "alchira/merge"; <b className={cn("+px-8", className)} />`],
  ["a.jsx", `import { cn as join } from "alchira/merge"; <b className={join("+px-8", className)} />`],
  ["a.jsx", `import { cn } from "./utils"; <b className={cn("+px-8", className)} />`, OWN_CN],
  ["a.jsx", `<b className={clsx("~px-8", className)} />`],
  ["a.jsx", `<b className={clsx("+px-8", isOn && "~flex", classes.root)} />`],
  ["a.jsx", `const className = "~flex"; <b className={clsx("+px-8", className)} />`],
  ["a.jsx", `<p className={className}><b className="+px-8 first-class" /></p>`],
  ["SaveButton.vue", `<template><b class="+px-8" /></template>`],
  ["a.html", `<b class="+px-8 class">`],
])("none in %s: %s", (path, text, others) => {
  expect(hinted(path, text, others)).toEqual([]);
});
