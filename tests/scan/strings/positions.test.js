import { expect, test } from "vitest";
import { describeBothLineEnds, source, summarise } from "../support.js";

// In these texts `~in` stands in a class position, `~out` is a load as written, and `~no` loads nothing.
const CASES = {
  "class functions": [
    ["a.ts", `cva<Props>("~in", { variants: { size: { sm: "~in", lg: ["x ~in"] } } }); other("~out")`],
    ["a.js", `tv({ base: "~in" }); ui.cn("~in", on && "~in", { "~in": on }); twMerge(twJoin("~in")); acn("~out")`],
    ["a.js", source`clsx(´~in §{on ? "~in" : ""}´, size === "~out", sizes["~out"], /["(]/.test(a) && "~in"), "~out"`],
    ["a.js", `cx(/* ) */ "~in", // ) "~no"\n "~in"); classNames("~in")`],
  ],
  "the DOM and jQuery": [
    ["a.js", `a.classList.add("~in"); a?.classList?.toggle("~in", on); a.classList[on ? "add" : "remove"]("~in")`],
    ["a.js", `$(a)\n  .addClass("~in").removeClass("~in").hasClass("~in"); set.add("~out"); list.remove("~out")`],
    ["a.js", `a.setAttribute("class", "~in"); a.setAttribute("title", "~out"); a.className += " ~in"`],
    ["a.html", `<p onclick="this.classList.toggle('~in')" x-data="{ iconClass: '~in', look: '~out' }">`],
  ],
  names: [
    ["a.ts", `const ACTIVE_CLASS = "~in", label = "~out"; let sizeClasses: Record<"a" | "b", string> = { a: "~in" }`],
    ["a.js", `const itemClass = on\n  ? "~in"\n  : "~in"\nconst label = "~out"\nshow("~out")`],
    ["a.js", `this.iconClass = "~in"\nshow("~out"); x = on ? iconClass : "~out"; if (iconClass == "~out") {}`],
    ["a.ts", `function f({ class: own = "~in", label = "~out" }, className: string = "~in", b = "~out") {}`],
    ["a.js", `use({ "icon-class": "~in", title: "~out", props: { bodyClass: { default: "~in" } }, classy: "~out" })`],
    ["a.tsx", `<Card iconClass="~in" classNames={{ a: "~in", b: <i title="~out" /> }} look={"~out"} />`],
    ["a.vue", `<template><T enter-from-class="~in" :leave-class="on ? '~in' : ''" :look="'~out'" /></template>`],
    ["a.njk", `<p x-transition:enter="~in" icon-class="~in {{ '~in' if a == '~out' }}" title="~out" pattern="~no">`],
    ["a.html", `<p data-classes='{"a":"b ~in"}'><a href="/?a=b+c" data-look="a ~out">`],
    ["a.svelte", `<script>export let className = "~in"</script><C iconClass="~in {on ? '~in' : ''}" />`],
    ["a.js", source`html´<x-a icon-class="~in" .bodyClass=§{"~in"} title="~out §{"~out"}">Type ~no</x-a>´`],
  ],
  "the marker": [
    ["a.js", `a = /* al */ { a: "~in", b: ["~in"] }, b = "~out"; /* al */ pick("~in") + "~out"; /* al */ ["~in"]`],
  ],
  constants: [
    ["a.js", `function f() { a.classList.remove(OFF) } const OFF = "~in", ON = "~out";`],
    ["a.jsx", source`const a = "~in", b = ´§{a} ~in´, c = "~out"; <p className={cn(b)} title={c} />`],
    ["a.jsx", `const sizes = Object.freeze({ sm: "~in" } as const), size = "~out"; <p className={sizes[size]} />`],
    ["a.jsx", `const item = { look: "~in", label: "~out" }; <p className={item.look} />`],
    ["a.jsx", `const q = "~out", r = "~out", s = find("~out"); <p className={cn(q ? "a" : "b", r === x && "c", s)} />`],
    ["a.js", `function f() { const a = "~out" } function g() { const a = "~in"; cn(a) }`],
    ["a.vue", `<script setup>const look = computed(() => "~in")</script><template><p :class="look" /></template>`],
    ["a.astro", `---\nconst looks = { a: "~in" };\n---\n<p class:list={[looks[a]]} />`],
  ],
  "other strings in scripts": [
    ["a.js", `r.innerHTML = '<p id="' + id + '" class="~out"><b>Type ~no</b>'; new RegExp("~no"); /"~no"/; ~no`],
    ["a.jsx", `<code>{"~no"} ~no {pick("~out")}</code>`],
    ["a.html", `<script type="application/json">{"a": "~out"}</script><!-- "~no" --><p>"~no"</p>`],
    ["a.vue", `<template><p @click="n = ~no" x-look="~out" /></template>`],
    ["a.md", `---\ntitle: On ~no\nlook: a ~out # ~no\n---\n"~no" \`<p title="~no">\``],
  ],
  "template languages": [
    ["a.djhtml", `{% include "a" with class="~out" %}{# "~no" #}{% set a = "x\n~out" %}{{ f('~out') }}`],
    ["a.erb", `<%= link_to "a", class: "~out" %><% # "~no"\n a = %w[~out ~out] %><%# "~no" %>`],
    ["a.php", `<?php // "~no"\n# "~no"\necho '<p class="~out">', <<<A\n<p class="~out">\nA;\n$a = "+$no"; ?>`],
    ["a.blade.php", `@props(['look' => '~out']) @php $a = match ($b) { 1 => '~out' }; @endphp`],
    ["a.cshtml", `@Html.TextBox("a", new { @class = "~out" })`],
    ["a.heex", `<.button look={"~out"} /><%= link("a", class: "~out") %>`],
  ],
};

describeBothLineEnds("strings", (read) => {
  const rows = Object.entries(CASES).flatMap(([kind, cases]) => cases.map((it) => [kind, ...it]));
  test.each(rows)("%s in %s: %s", (_, path, text) => {
    const { scan, at, classes, problems } = read(text, path);
    expect(classes).toEqual(text.match(/~in/g) ?? []);
    expect(scan.markup.writtenLoads.map(at)).toEqual(text.match(/~out/g) ?? []);
    expect(problems).toEqual([]);
  });
});

test("the config adds functions, methods and template tags", () => {
  const text = source`tw´~a´; styles.join("~b"); list.join("~c")`;
  expect(summarise(text, "a.js", { classFunctions: ["tw", "styles.join"] }).classes).toEqual(["~a", "~b"]);
});

test("a name in brackets is one word, with its quotes", () => {
  const words = ["~w-[13px]", "~data-[side='top']:p-2", "~[&>p]:flex", "~bg-(--ink)", "~content-['+a']"];
  const { classes, scan } = summarise(`cn("${words.join(" ")}"); f("${words.join(" ")}")`, "a.js");
  expect(classes).toEqual(words);
  expect(scan.markup.writtenLoads.map(({ word }) => word)).toEqual(words);
});

test("a word with an escape is loaded as the browser will get it", () => {
  const { classes, scan } = summarise(source`cn('~data-[a=\'b\']:flex\n~grid')`, "a.js");
  expect([classes, scan.markup.writtenLoads.map(({ word }) => word)]).toEqual([["~grid"], ["~data-[a='b']:flex"]]);
});

test("plain classes can be listed, without the names of variants", () => {
  const text = `cva("a b", { variants: { look: { "outline": "c" } }, defaultVariants: { look: "outline" },
    compoundVariants: [{ look: "outline", class: "d" }] }); cn({ "e": on }, button({ look: "outline", className: "f" }))`;
  expect(summarise(text, "a.js", { keepPlainClasses: true }).classes).toEqual([..."abcdef"]);
});

test.each([
  ["a.jsx", source`<p className={´~flex§{on ? " on" : ""}´} />`],
  ["a.jsx", source`<p className={´~flex§{a?.b ? " a" : c ? ´ §{c}´ : ""}§{" " + d} e´} />`],
  ["a.jsx", source`<p className={´§{on ? "on " : ""}~flex´} />`],
  ["a.js", source`cn(´~flex§{on ? " on" : ""}´)`],
  ["a.svelte", `<p class="~flex{on ? ' on' : ''}">`],
  ["a.njk", `<p class="~flex{{ ' on' if a == 'b' }}{{- ' a' if a else '' -}}">`],
  ["a.twig", `<p class="~flex{{ on ? ' on' }}{{ on ? ' ' ~ a : '' }}">`],
  ["a.erb", `<p class="~flex<%= " on" unless off? %>">`],
  ["a.php", `<p class="~flex<?php echo $on ? ' on' : ''; ?>">`],
  ["a.heex", `<p class="~flex<%= if @on, do: " on" %>">`],
])("a printed value that is empty or starts with a space glues nothing in %s: %s", (path, text) => {
  expect(summarise(text, path)).toMatchObject({ classes: ["~flex"], problems: [] });
});

test.each([
  source`<p className={´~flex§{on ? "-col" : ""}´} />`,
  source`<p className={´~flex§{on ? " on" : other}´} />`,
  source`<p className={´~flex§{on && " on"}´} />`,
  source`<p className={´~flex§{on ? " on" : ""}-col´} />`,
  source`<p className={´~flex§{"" + a}´} />`,
  source`<C iconClass={´~size-§{n}´} />`,
])("any other does: %s", (text) => {
  const { classes, problems } = summarise(text, "a.jsx");
  expect([classes, problems.map((it) => it.slice(0, 5))]).toEqual([[], ["AL108"]]);
});
