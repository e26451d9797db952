import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { grammars as hostGrammars } from "tm-grammars";
import { beforeAll, describe, expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import manifest from "../../editors/vscode/package.json" with { type: "json" };
import { grammarNamed, grammars } from "../../editors/vscode/syntaxes/grammars.mjs";

const require = createRequire(import.meta.url);
const contributed = manifest.contributes.grammars;

/** A registry that finds injections as VS Code does: by the manifest, for each prefix of the host's scope. */
function createRegistry(injections) {
  return new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    async loadGrammar(scope) {
      if (scope.startsWith("alchira.")) return structuredClone(grammarNamed(scope.slice("alchira.".length)));
      const host = hostGrammars.find(({ scopeName }) => scopeName === scope);
      return host && structuredClone(require(`tm-grammars/grammars/${host.name}.json`));
    },
    getInjections: (scope) =>
      injections
        .filter(({ injectTo }) => injectTo?.some((it) => `${scope}.`.startsWith(`${it}.`)))
        .map((it) => it.scopeName),
  });
}

let injected;
let plain;
beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  injected = createRegistry(contributed);
  plain = createRegistry([]);
});

async function tokenize(language, source, registry = injected) {
  const grammar = await registry.loadGrammar(hostGrammars.find(({ name }) => name === language).scopeName);
  let state = textmate.INITIAL;
  return source.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
  });
}

/** The texts whose innermost scope holds this word. */
const named = (tokens, word) => tokens.filter(({ scopes }) => scopes.at(-1).includes(word)).map(({ text }) => text);

test("the manifest contributes every grammar", () => {
  expect(contributed.map(({ scopeName, path }) => [scopeName, path])).toEqual(
    Object.keys(grammars).map((name) => [`alchira.${name}`, `dist/${name}.tmLanguage.json`]),
  );
});

const TAG = `<div class="card ~md:flex +$card" _$card="color: red; &:hover { gap: var(---gap) }" #{dark}&="top: 0">x</div>`;
const HOSTS = {
  ...Object.fromEntries(
    "html xml svelte astro erb twig liquid handlebars razor blade markdown mdx angular-html"
      .split(" ")
      .map((name) => [name, (tag) => tag]),
  ),
  vue: (tag) => `<template>\n${tag}\n</template>`,
  jsx: (tag) => `const a = <>\n${tag}\n</>;`,
  tsx: (tag) => `const a = <>\n${tag}\n</>;`,
  typescript: (tag) => `const a = html\`\n${tag}\n\`;`,
};

describe.each(Object.entries(HOSTS))("in %s", (language, embed) => {
  test("loads, declarations, bodies and wrappers are highlighted", async () => {
    const tokens = await tokenize(language, embed(TAG));
    expect(named(tokens, "loader")).toEqual(["~", "+"]);
    expect(named(tokens, "symbol")).toEqual(["flex", "$card"]);
    expect(named(tokens, "declaration")).toEqual(["_$card"]);
    expect(named(tokens, "hashrule")).toEqual(["md:", "#{dark}"]);
    expect(named(tokens, "property-name")).toEqual(["color", "gap", "top"]);
    expect(named(tokens, "token")).toEqual(["---gap"]);
    expect(named(tokens, "invalid")).toEqual([]);
  });

  test("what follows reads as it would without them", async () => {
    const after = `<b title="y">z</b>`;
    const ours = await tokenize(language, embed(`${TAG}\n${after}`));
    const theirs = await tokenize(language, embed(`<div>x</div>\n${after}`), plain);
    const from = (tokens) => tokens.slice(tokens.findIndex(({ text }) => text.includes("title")));
    expect(from(ours)).toEqual(from(theirs));
  });
});

test.each([
  ["html", `<p _$a='content: "x"; top: 0'>`],
  ["html", "<p _$a=`content: 'x'; top: 0`>"],
  ["html", `<p _$a={content: "x"; top: 0}>`],
  ["html", `<p _$a=[content: "x"; top: 0]>`],
  ["html", `<p _$a=(content: url("x"); top: 0)>`],
  ["html", `<p _$a="&[size="big"] { content: "x" } top: 0">`],
  ["html", `<p shop$$a="\n  content: 'x';\n  & > b {\n top: 0;\n }\n">`],
  ["html", `<p container@{(width>=320px)}&{[open="yes"]}&="content: 'x'; top: 0">`],
  ["tsx", '<p _$a={`content: "x"; top: 0`}>'],
  ["tsx", `<p $a={"content: 'x'; top: 0"}>`],
])("%s reads %j to its end", async (language, tag) => {
  const tokens = await tokenize(language, `${tag}text</p>`);
  expect(named(tokens, "property-name").slice(-2)).toEqual(["content", "top"]);
  expect(tokens.find(({ text }) => text === "text").scopes.join()).not.toContain("alchira");
});

test.each([
  `<p _$a="color: re>`,
  `<p _$a="&:hover { color: red">`,
  `<p _$a="color: rgb(1 ">`,
  `<p _$a="/* a`,
  `<p &="a`,
])("half-typed %j does not swallow the page", async (tag) => {
  const tokens = await tokenize("html", `${tag}\n<b>one</b>\n<i class="x">two</i>`);
  expect(tokens.find(({ text }) => text === "two").scopes).toEqual(["text.html.basic"]);
});

test("directives are told from sibling selectors, and descriptions from insertions", async () => {
  const source = `<p _$a="+ md:p-4 $b; + em { top: 0 } ~ $$c" &="Says ~hi."></p><sketch &="= 3~$d" />`;
  const tokens = await tokenize("html", source);
  expect(named(tokens, "symbol")).toEqual(["p-4", "$b", "$$c", "$d"]);
  expect(named(tokens, "documentation")).toEqual(["Says ~hi."]);
});

test("expressions, escapes and stylesheets", async () => {
  const symbols = async (language, source) => named(await tokenize(language, source), "symbol");
  expect(await symbols("tsx", `<p className={cx("~a", on && "=$b")} />`)).toEqual(["a", "$b"]);
  expect(await symbols("vue", `<template><p :class="{ '~a': on }" /></template>`)).toEqual(["a"]);
  expect(await symbols("javascript", `add("\\~$a", /* al */ "~b =c", "~d", ~e)`)).toEqual(["$a", "b", "c"]);
  expect(await symbols("css", ".a { @--apply b tx$c; }")).toEqual(["b", "tx$c"]);
  expect(await symbols("html", "<style>.a { @--attach $$b; }</style>")).toEqual(["$$b"]);
});

test.each([
  ["html", `<!-- <p class="~a" _$a="top: 0"> -->\n<a href="tel:+1" title="+1">~b $c="top: 0"</a>`],
  ["tsx", `<p onClick$={() => go(~a)} {...$$rest} a$b={c} />; const d = /\\~e/;`],
  ["vue", `<template><p v-bind="$attrs" class$="x" /></template>`],
])("the host's own %s is left alone", async (language, source) => {
  expect(await tokenize(language, source)).toEqual(await tokenize(language, source, plain));
});

test.each(["html", "vue", "svelte", "astro", "markdown", "tsx"])(
  "in %s, a declaration needs no body",
  async (language) => {
    const tags = `<sketch icon$--dot><svg></svg></sketch><sketch shop$$new &="New"></sketch><sketch _$a />`;
    const tokens = await tokenize(language, HOSTS[language](tags));
    expect(named(tokens, "declaration")).toEqual(["icon$--dot", "shop$$new", "_$a"]);
  },
);

test("a setup stylesheet has a grammar of its own", async () => {
  const grammar = await injected.loadGrammar("alchira.setup");
  const line = `.a { @--apply b; #{dark} { + tx$c; content: "}"; color: var(---ink) } } p > b { top: 0 }`;
  const { tokens, ruleStack } = grammar.tokenizeLine(line, textmate.INITIAL);
  const pieces = tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
  expect(named(pieces, "symbol")).toEqual(["b", "tx$c"]);
  expect(named(pieces, "hashrule")).toEqual(["#{dark}"]);
  expect(named(pieces, "property-name")).toEqual(["content", "color", "top"]);
  expect(ruleStack.depth).toBe(1);
});
