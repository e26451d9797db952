// `cn` against Chromium. A class may be removed only if the later one, made to win, hides all that it does.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { page } from "../support/project.js";
import { useTab } from "../support/render.js";

const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 3),
  endOnFailure: true,
};
const view = useTab();

const UTILITIES = `p-1 p-3 px-2 px-5 pl-6 ps-7 pt-2 m-1 -mx-2 size-4 size-[9px] w-6 h-7 flex grid hidden text-sm text-xl
  text-[11px] text-sm/8 leading-7 text-red-500 text-blue-700/50 bg-red-500 bg-none bg-linear-to-r from-red-500 border
  border-4 border-t-2 border-dashed border-red-500 rounded-lg rounded-t-sm rounded-none shadow-sm shadow-xl shadow-none
  shadow-red-500 ring-2 ring-4 ring-blue-500 blur-sm blur-lg invert translate-x-2 translate-x-4 translate-y-2 scale-50
  scale-x-75 transition transition-colors duration-300 space-x-2 space-x-4 truncate overflow-auto overflow-x-scroll sr-only
  absolute inset-2 left-3 outline-2 outline-none font-bold font-mono p-2! px-4!
  before:p-1 before:p-3 before:content-none`.split(/\s+/);
const PROPERTIES = [
  "padding",
  "padding-inline",
  "padding-left",
  "padding-right",
  "padding-top",
  "margin",
  "margin-top",
];
const PREFIXES = ["", "", "", "md:", "data-on:", "md:data-on:", "data-on:md:", "first:"];

const declaration = fc.record({
  property: fc.constantFrom(...PROPERTIES),
  within: fc.constantFrom("&", "&", "&", "&", "&[data-on]", "& > i", "#{md}"),
  important: fc.nat(7).map((draw) => draw === 0),
});
const scenario = fc.record({
  bodies: fc.array(fc.array(declaration, { minLength: 1, maxLength: 3 }), { minLength: 12, maxLength: 12 }),
  prefixes: fc.array(fc.constantFrom(...PREFIXES), { minLength: 2, maxLength: 2 }),
  // Neighbours in the list are alike, and so most often override one another.
  first: fc.nat(UTILITIES.length - 1),
  loader: fc.constantFrom("~", "+"),
  isWritten: fc.boolean(),
});

/** Every declaration has a value of its own, so one that is not overridden always shows. */
const bodyOf = (declarations, index) =>
  declarations
    .map(
      ({ property, within, important }, at) =>
        `${within} { ${property}: ${41 + 3 * index + at}px${important ? " !important" : ""} }`,
    )
    .join(" ");

/** In the page: for each pair of class lists, whether the two compute alike in every state. */
function computeAlike(pairs) {
  const known = new Map();
  const stylesOf = (classes) => {
    if (known.has(classes)) return known.get(classes);
    const markup = (state) => `<div><div ${state}><i></i><i></i></div></div>`;
    document.body.innerHTML = markup("") + markup("data-on");
    const all = [...document.querySelectorAll("div > div")].flatMap((element) => {
      element.className = classes;
      const styles = [
        getComputedStyle(element),
        getComputedStyle(element, "::before"),
        getComputedStyle(element.firstChild),
      ];
      return styles.flatMap((style) =>
        [...style].filter((it) => !it.startsWith("--")).map((it) => style.getPropertyValue(it)),
      );
    });
    return known.set(classes, all.join()).get(classes);
  };
  return pairs.map(([one, other]) => stylesOf(one) === stylesOf(other));
}

test("a class is removed only where a later one hides it, and always where they share their conditions", async () => {
  let removals = 0;
  const property = fc.asyncProperty(scenario, async ({ bodies, prefixes, first, loader, isWritten }) => {
    const own = bodies.map((_, index) => `${index % 2 || isWritten ? "$$" : "$"}s${index}`);
    const names = [...own, ...[...UTILITIES, ...UTILITIES].slice(first, first + 30)];
    const words = names.flatMap((name) => [...new Set(prefixes)].map((prefix) => prefix + name));
    const lists = JSON.stringify(words.map((word) => [loader + word, `~${word}`, `=${word}`].map((it) => ({ it }))));
    const sketch = `<sketch ${own.map((name, index) => `_${name}='${bodyOf(bodies[index], index)}'`).join(" ")} />`;
    const tab = await view.show({
      "package.json": '{ "type": "module" }',
      "src/index.html": page(`<p class="~flex">`),
      "src/lists.js": `export { cn } from "alchira/merge"; \`${sketch}\`; export const forms = ${isWritten ? "" : "/* al */"} ${lists};`,
    });
    const { cn, forms } = await import(join(fileURLToPath(tab.url()), "../lists.js"));
    const [earlier, later, winning] = [0, 1, 2].map((at) => forms.map((form) => form[at].it));

    const pairs = words.flatMap((_, a) => words.flatMap((_, b) => (a === b ? [] : { a, b })));
    const removed = pairs.filter(({ a, b }) => cn(earlier[a], later[b]) === later[b]);
    const isPlain = (at) => {
      const index = Math.floor(at / (words.length / names.length));
      return bodies[index]?.every(({ within }) => within === "&");
    };
    const samePrefix = ({ a, b }) => (a - b) % (words.length / names.length) === 0;
    const kept = pairs.filter((it) => isPlain(it.a) && isPlain(it.b) && samePrefix(it) && !removed.includes(it));
    const compared = [...removed, ...kept];
    const alike = compared.map(() => true);
    for (const width of [500, 1000]) {
      await tab.setViewportSize({ width, height: 700 });
      const found = await tab.evaluate(
        computeAlike,
        compared.map(({ a, b }) => [`${earlier[a]} ${winning[b]}`, winning[b]]),
      );
      for (const [index, isAlike] of found.entries()) alike[index] &&= isAlike;
    }
    const wrong = compared.filter((_, index) => alike[index] !== index < removed.length);
    expect(
      wrong.map((it) => `${words[it.a]} ${removed.includes(it) ? "yields to" : "outlasts"} ${words[it.b]}`),
    ).toEqual([]);
    removals += removed.length;
  });
  await fc.assert(property, RUNS);
  expect(removals).toBeGreaterThan(20 * RUNS.numRuns);
}, 600_000);
