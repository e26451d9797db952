import fc from "fast-check";
import { expect, test } from "vitest";
import { page } from "../support/project.js";
import { allComputed } from "../support/render.js";

const KINDS = ["library", "global", "local"];
const PREFIXES = { Early: true, Never: false, Late: true };
const SELECTORS = { "&": 10, "&[on]": 20, "body &": 11, "#root &": 110, "#root &:not(#no)": 210, "&[off]": undefined };
const PROPERTIES = { padding: ["top", "left"], "padding-top": ["top"], "padding-left": ["left"] };

const rule = fc.record({
  selector: fc.constantFrom(...Object.keys(SELECTORS)),
  property: fc.constantFrom(...Object.keys(PROPERTIES)),
  important: fc.integer({ min: 0, max: 4 }).map((draw) => draw === 0),
});
const symbol = fc.record({ kind: fc.constantFrom(...KINDS), rules: fc.array(rule, { minLength: 1, maxLength: 3 }) });
const load = fc.record({
  loader: fc.constantFrom("~", "~", "+", "="),
  prefix: fc.constantFrom("", "", ...Object.keys(PREFIXES)),
  index: fc.nat(7),
});
const scenario = fc.record({
  symbols: fc.array(symbol, { minLength: 8, maxLength: 8 }),
  lists: fc.array(fc.array(load, { minLength: 1, maxLength: 6 }), { minLength: 40, maxLength: 40 }),
});

const nameOf = (symbols, index) => `${{ library: "", global: "$$", local: "$" }[symbols[index].kind]}s${index}`;
/** Each declaration has a value of its own, which tells who won. */
const pixelsOf = (index, position) => `${index * 10 + position + 1}px`;

function filesFor({ symbols, lists }, cascade) {
  const bodies = symbols.map(({ rules }, index) =>
    rules
      .map(
        (it, position) =>
          `${it.selector} { ${it.property}: ${pixelsOf(index, position)}${it.important ? " !important" : ""} }`,
      )
      .join(" "),
  );
  const each = (inLibrary, write) =>
    symbols
      .flatMap(({ kind }, index) =>
        (kind === "library") === inLibrary ? write(nameOf(symbols, index), bodies[index]) : [],
      )
      .join("\n");
  const token = ({ loader, prefix, index }) => `${loader}${prefix && `${prefix}:`}${nameOf(symbols, index)}`;
  const tags = lists.map((list) => `<p on class="${list.map(token).join(" ")}"></p>`).join("");
  const conditions = Object.entries(PREFIXES).map(([name, holds]) => [name, holds ? "@media screen" : "@media print"]);
  return {
    "src/index.html": page(
      `${each(false, (name, body) => `<sketch _${name}="${body}" />`)}<div id="root">${tags}</div>`,
    ),
    "alchira/libraries/kit.css": each(true, (name, body) => `.${name} { ${body} }`),
    "alchira/hashrules.jsonc": JSON.stringify(Object.fromEntries(conditions)),
    "alchira/configure.jsonc": JSON.stringify({ cascade }),
  };
}

/** The cascade as the guide tells it, written without a look at the compiler. */
function model(symbols, list, side) {
  const candidates = list.flatMap(({ loader, prefix, index }, place) =>
    symbols[index].rules.flatMap(({ selector, property, important }, position) => {
      if (PREFIXES[prefix] === false || !SELECTORS[selector] || !PROPERTIES[property].includes(side)) return [];
      const step = { "~": 0, "+": 1 + place, "=": 99 }[loader];
      const order = [KINDS.indexOf(symbols[index].kind), Object.keys(PREFIXES).indexOf(prefix), index, position];
      return [{ rank: [Number(important), step, SELECTORS[selector], ...order], value: pixelsOf(index, position) }];
    }),
  );
  const byRank = (a, b) => a.rank.map((part, index) => part - b.rank[index]).find(Boolean) ?? 0;
  return candidates.sort(byRank).at(-1)?.value ?? "0px";
}

const DECLARATIONS = [
  "margin: 0 auto 0 auto; margin-top: calc(1px + 2px); margin-inline: 1em; padding: 1.50rem 0px; padding-block-end: 10%",
  "color: #FF0000; color: rgb(10 20 30 / 50%); color: oklch(0.6 0.1 200); color: rde; color: hsl(10deg 20% 30%)",
  "background: red; background: none; background: linear-gradient(to bottom, red 0%, blue 100%); background-size: 50% auto",
  "border: 1px solid; border-top: none; border-radius: 50% / 10%; border-width: thin thick; outline: 0",
  "transform: rotate(0.25turn) translateX(1px); scale: 2; rotate: 10deg; translate: 1px 0; transform: none",
  "font: italic bold 12px/30px Georgia, serif; font-weight: bold; line-height: 1.333333333; letter-spacing: 0.010em",
  "display: inline flex; flex: 1 1 0%; flex: none; flex-basis: 0; grid-area: 1 / 2 / auto / auto; gap: 1px 1px; inset: 0",
  "transition: color 300ms ease 0s; animation: 500ms linear infinite none; opacity: 50%; filter: blur(0px); width: 100",
  "box-shadow: 0 0 0 0 currentColor; text-decoration: underline solid; aspect-ratio: 2 / 1; place-items: center center",
].flatMap((row) => row.split("; "));

/** The tests, for the browser of this view. */
export function cascadeProperties(view) {
  test.each(["specificity", "layers"])("the browser agrees with a model of the cascade, by %s", async (cascade) => {
    const property = fc.asyncProperty(scenario, async (given) => {
      const tab = await view.show(filesFor(given, cascade));
      const actual = await tab.$$eval("p", (all) =>
        all.map((it) => getComputedStyle(it)).map((it) => [it.paddingTop, it.paddingLeft]),
      );
      expect(actual).toEqual(
        given.lists.map((list) => ["top", "left"].map((side) => model(given.symbols, list, side))),
      );
    });
    await fc.assert(property, { seed: 7, numRuns: 12, endOnFailure: true });
  });

  test("optimised and debug builds compute the same styles", async () => {
    const declaration = fc.tuple(fc.constantFrom(...DECLARATIONS), fc.constantFrom("", "", "", " !important"));
    const body = fc
      .array(declaration, { minLength: 1, maxLength: 10 })
      .map((all) => all.map((it) => it.join("")).join("; "));
    const property = fc.asyncProperty(fc.array(body, { minLength: 30, maxLength: 30 }), async (bodies) => {
      const tags = bodies.map((css, index) => `<div><p class="~$s${index}" _$s${index}="${css}">x</p></div>`);
      const files = { "src/index.html": page(tags.join("\n"), "<style>div { contain: strict; height: 99px }</style>") };
      const optimised = await allComputed(await view.show(files), "p");
      expect(optimised).toEqual(await allComputed(await view.show(files, { debug: true }), "p"));
    });
    await fc.assert(property, { seed: 7, numRuns: 4, endOnFailure: true });
  });
}
