import fc from "fast-check";
import { page } from "../../support/project.js";

const LENGTHS = [
  "padding",
  "padding-top",
  "padding-left",
  "padding-inline",
  "padding-inline-start",
  "padding-block-end",
  "margin",
  "margin-inline-end",
  "margin-right",
  "inset",
  "inset-inline-start",
  "top",
  "border-radius",
  "border-start-end-radius",
  "border-top-left-radius",
  "min-width",
  "min-inline-size",
  "gap",
  "row-gap",
];
const COLOURS = ["color", "background", "background-color", "border-color", "border-inline-start-color", "--tint"];
const HEADS = [
  "&[data-on]",
  "&:where([data-on])",
  '&[data-size="s"]',
  "&:not([data-on])",
  ".dark &",
  "&:is(#t3, .none)",
  "&:nth-child(odd)",
  "&::before",
  "&::before, &[data-on]",
  "p&",
  "@media (min-width: 500px)",
  "@media (min-width: 900px)",
  "@media screen and (max-width: 700px)",
  "#{wide}",
  "@supports (display: grid)",
  "@layer low",
  "@layer high",
];
const UTILITIES = [
  "p-1",
  "px-2",
  "ps-3",
  "pt-4",
  "m-5",
  "me-6",
  "rounded-tl-lg",
  "bg-brand",
  "bg-red-500",
  "text-brand",
];
export const SYMBOLS = ["$a", "$b", "$c", "$$d", "$$e", "$$f", "lib-a", "lib-b"];

const declaration = fc
  .tuple(fc.constantFrom(...LENGTHS, ...COLOURS), fc.integer({ min: 1, max: 99 }), fc.nat(9))
  .map(
    ([name, n, odds]) =>
      `${name}: ${COLOURS.includes(name) ? `rgb(${n}, 0, 0)` : `${n}px`}${odds ? "" : " !important"};`,
  );
const declarations = fc.array(declaration, { minLength: 1, maxLength: 3 }).map((all) => all.join(" "));
const block = fc.tuple(fc.constantFrom(...HEADS), declarations).map(([head, inner]) => `${head} { ${inner} }`);
const body = fc.array(fc.oneof(declarations, block), { minLength: 2, maxLength: 4 }).map((all) => all.join(" "));
const load = fc
  .tuple(
    fc.constantFrom("~", "~", "~", "+", "="),
    fc.constantFrom("", "", "", "md:", "wide:", "first:"),
    fc.constantFrom(...SYMBOLS, ...SYMBOLS, ...UTILITIES),
  )
  .map((parts) => parts.join(""));
const attributes = fc.subarray([
  " data-on",
  ' data-size="s"',
  ' dir="rtl"',
  ' style="padding-left: 7px; color: blue !important"',
  ' {[data-on]}&="margin-top: 3px"',
]);

/** A project of random styles, with one `<p id="tN">` a line. */
export function randomProject(seed, { tags, mostLoads, cascade = "specificity" }) {
  const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns, unbiased: true });
  const bodies = sample(body, SYMBOLS.length + 2);
  const lists = sample(fc.tuple(fc.array(load, { minLength: 1, maxLength: mostLoads }), attributes), tags);
  const lines = lists.map(([list, more], n) => `<p id="t${n}" class="${list.join(" ")}"${more.join("")}></p>`);
  const declared = SYMBOLS.slice(0, 6).map(
    (name, n) => `<sketch _${name}="${n === 2 ? "+ $$d px-2; " : ""}${bodies[n]}" />`,
  );
  const half = tags >> 1;
  return {
    "alchira/configure.jsonc": JSON.stringify({ cascade }),
    "alchira/hashrules.jsonc": '{ "wide": "@media (min-width: 800px)" }',
    "alchira/#at-rules.css": "@layer low, high;",
    "alchira/#constants.css": ":root { ---color-brand: rgb(1, 2, 3) }",
    "alchira/#elements.css": `p { margin: 0; &::before { content: "" } } p[data-on] { ${bodies[8].replaceAll("p&", "&")} }`,
    "alchira/#extends.css": `[data-size] { ${bodies[9]} }`,
    "alchira/libraries/lib.css": `.lib-b { ${bodies[6]} } .lib-a { ${bodies[7]} }`,
    "src/index.html": page(
      [...declared, '<div class="dark">', ...lines.slice(0, half), "</div><div>", ...lines.slice(half), "</div>"].join(
        "\n",
      ),
    ),
  };
}

/** Shows a project's page with its stylesheet. */
export async function show(tab, project) {
  await tab.setContent(project.transform("src/index.html"));
  await tab.addStyleTag({ content: project.bundle().stylesheet().css });
}
