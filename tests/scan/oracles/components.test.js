import { parse as parseAstro } from "@astrojs/compiler";
import { parse as parseScript } from "@babel/parser";
import { parse as parseVue } from "@vue/compiler-sfc";
import fc from "fast-check";
import { parse as parseSvelte } from "svelte/compiler";
import { test } from "vitest";
import { expectAgreement, inTurn, nodesOf, oneOf, P, probesIn, upTo } from "./support.js";

const TEXT = [P, P, " ", "\n", "it's", '5"', "`", "http://a", "(b)"];
const COMMENT = oneOf(`/* it's } ${P} */`, `// 5" \` ${P} this is\n`, "// in case\n");
/** JavaScript with no JSX, and no tags in its strings. */
const VALUE = inTurn(
  upTo(1, COMMENT),
  oneOf(
    "a < b",
    "a <b && c> d",
    "a / b / c",
    '"}"',
    "'>\"'",
    `\`}\${'\`'}\``,
    `/[}'"\`]<b class="~n¤">/`,
    "({ a: {} })",
  ),
);
const CLASSES = inTurn("f(", upTo(2, COMMENT, '"it is a", ', '"~x" === a, '), '"~n¤")');

/** Nested elements, whose expressions hold further ones where `holdsJsx` says. */
function elements({ names, holdsJsx, leaves = [] }) {
  return fc.letrec((tie) => ({
    code: holdsJsx
      ? fc.oneof({ maxDepth: 3 }, VALUE, inTurn(oneOf("", "a && ", "() => ", "a ? b : "), tie("element")))
      : VALUE,
    element: fc.oneof(
      { maxDepth: 3 },
      oneOf(P, "<textarea />", "<br />", inTurn("<i class={", CLASSES, "} />")),
      fc
        .tuple(
          fc.constantFrom(...names),
          oneOf("", ' title="a > b"', inTurn(" title={", holdsJsx === "anywhere" ? tie("code") : VALUE, "}")),
          upTo(4, oneOf(...TEXT, ...leaves), P, tie("element"), inTurn("{", tie("code"), "}")),
        )
        .map(([name, attribute, children]) => `<${name}${attribute} class="~n¤">${children}</${name}>`),
    ),
  }));
}

/** The probes in the source of each node that `isClass` picks, less those in its comments. */
const probesOf = (tree, text, isClass) =>
  [...nodesOf(tree)].filter(isClass).flatMap(({ start, end }) => probesInClass(text.slice(start, end)));
const probesInClass = (source) => probesIn(source).slice(-1);

test("TSX, against Babel", () => {
  const { code } = elements({ names: ["div", "link", "meta", "title", "textarea", "A.B"], holdsJsx: "anywhere" });
  const statement = oneOf(
    inTurn(oneOf("x = ", "export const f¤ = () => ", "x = y! / 2 || "), "(", code, ");"),
    inTurn("function g¤<T>(a: A<T>) { return (", code, ") }"),
    "x = <T,>(a: T) => a;",
    "type F¤ = <T>(a: T) => T;",
    `if (a) /'${P.replace("/", "\\/")}/.test(b);`,
    COMMENT,
    "\n",
  );
  return expectAgreement("a.tsx", upTo(5, statement), (text) => {
    const tree = parseScript(text, { sourceType: "module", plugins: ["jsx", "typescript"] });
    return probesOf(tree.program, text, ({ type, name }) => type === "JSXAttribute" && name.name === "class");
  });
});

test("Svelte, against its compiler", () => {
  const leaves = [`<!-- ${P} -->`, `{#if a < b}${P}{:else}it's{/if}`, `<textarea>${P}</textarea>`, "<br>"];
  const { element } = elements({ names: ["div", "Title", "Textarea"], leaves });
  const files = inTurn(oneOf("", inTurn("<script>x = ", VALUE, "</script>")), upTo(4, element, ...leaves));
  return expectAgreement("a.svelte", files, (text) =>
    probesOf(parseSvelte(text, { modern: true }), text, ({ type, name }) => type === "Attribute" && name === "class"),
  );
});

test("Astro, against its compiler", () => {
  const leaves = [`<!-- ${P} -->`, "<br>", '<link rel="a">', `<style>/* ${P} */</style>`];
  const { element } = elements({ names: ["div", "Title"], holdsJsx: "in content", leaves });
  // Its compiler takes a quote or a brace in a comment, a regular expression or a nested template for code.
  const plain = upTo(4, element, ...leaves).map((it) =>
    it.replace(/\/\* it's.*?\*\/|\/\/ 5.*|\/\[.*?">\/|`}\$.*?}`/g, "0,"),
  );
  const files = inTurn(oneOf("", inTurn("---\nx = ", VALUE, "\n---\n")), plain);
  return expectAgreement("a.astro", files, async (text) => {
    const { ast, diagnostics } = await parseAstro(text);
    if (diagnostics.some(({ severity }) => severity === 1)) throw new Error("not valid");
    const attributes = [...nodesOf(ast)].filter(({ type }) => type === "attribute");
    return attributes.flatMap(({ name, value }) => (name === "class" ? probesInClass(value) : []));
  });
});

test("Vue, against its compiler", () => {
  const code = oneOf("a <b", "a > b", "'<!--'", "{ a: { b: 1 } }", "`<textarea>`", "a /* it's */");
  const part = oneOf(
    oneOf(...TEXT),
    inTurn("{{ ", code, " }}"),
    inTurn('<i :title="', code, '" class="~n¤" />'),
    inTurn('<i :class="[', oneOf("", "\n// while it is\n", "a, // in case\n", "'it is a', "), "'~n¤']\" />"),
    oneOf("<textarea />", "<title />", "<br>", `<textarea>${P}</textarea>`, `<!-- ${P} -->`),
    oneOf(`<Title>${P}</Title>`, `<template #a="{ b }">${P}</template>`),
  );
  const script = oneOf("", inTurn('<script setup lang="ts">x = ', VALUE, "</script>\n"));
  const files = inTurn(script, "<template>", upTo(8, part), "</template>", oneOf("", `<style>/* ${P} */</style>`));
  return expectAgreement("a.vue", files, (text) => {
    const { descriptor, errors } = parseVue(text);
    if (errors.length > 0) throw errors[0];
    const props = [...nodesOf(descriptor.template.ast)].flatMap(({ props = [] }) => props);
    return props.flatMap(({ loc }) => (/^:?class=/.test(loc.source) ? probesIn(loc.source) : []));
  });
});
