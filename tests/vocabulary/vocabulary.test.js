import { describe, expect, test } from "vitest";
import { Workspace } from "../../lib/project/workspace.ts";
import { scratch, writeFiles } from "../support/project.js";
import { CLOSED, open, refusals, refusalsIn } from "./closed.js";

const [SM, MD, LG] = ["sm", "md", "lg"].map((key) => `var(---spacing-${key})`);
const [RED, BLUE, WHITE] = ["primary", "calm", "paper"].map((key) => `var(---color-${key})`);
const body = (css, name = "a") => `<p class="~$${name}" _$${name}="${css}">x</p>`;

describe("values", () => {
  test.each([
    "margin: 0 auto; padding: 0px 5%; gap: normal; color: inherit; background: none; border-radius: 50%",
    "color: currentColor; background-color: transparent; border-color: #0000; outline-color: rgb(0 0 0 / 0); fill: Canvas",
    `margin: calc(${MD} * -1) calc(50% - ${SM}/2); padding: max(${SM}, env(safe-area-inset-top))`,
    `border: 3px solid ${RED}; background: url(red.png) 4px 4px, linear-gradient(45deg, ${RED} 10px, transparent)`,
    `color: color-mix(in oklab, ${RED} 40%, ${BLUE}); fill: rgb(from ${RED} r g b / 50%); stroke: url(#fade)`,
    "font: italic var(---font-weight-strong) var(---font-size-body) / 20px Arial Black, serif",
    "box-shadow: var(---shadow-low), inset var(---shadow-high); text-shadow: none; filter: blur(2px)",
    "box-shadow: 0 0 #0000; width: 13px; top: 2px; line-height: 1.3; animation-name: red; content: '#f00'",
    "@font-face { font-weight: 700 } @media (width > 10px) { &:hover { opacity: 0.5 } }",
    `--n: 2; --w: 9px; width: var(--w); padding: calc(var(--n) * ${SM}) var(--hook, ${MD})`,
  ])("pass: %s", (css) => {
    expect(refusalsIn(body(css))).toEqual([]);
  });

  test.each([
    ["margin: 0 13px -5px", `13px → ${MD}`, `-5px → calc(${SM} * -1)`],
    ["PADDING-inline: 2REM !important", `2REM → ${LG}`],
    [`gap: calc(${MD} + 3px)`, `3px → ${SM}`],
    ["gap: calc(2*5px)", `5px → ${SM}`],
    ["gap: var(--hook, 30px)", `30px → ${LG}`],
    ["color: #f00; accent-color: RoyalBlue", `#f00 → ${RED}`, `RoyalBlue → ${BLUE}`],
    ["color: hsl(0 0% 95%); fill: oklch(45% .3 264)", `hsl(0 0% 95%) → ${WHITE}`, `oklch(45% .3 264) → ${BLUE}`],
    ["border-top: 1px solid navy", `navy → ${BLUE}`],
    [`background: linear-gradient(${RED}, #fefefe)`, `#fefefe → ${WHITE}`],
    [`color: color-mix(in srgb, ${RED}, ivory)`, `ivory → ${WHITE}`],
    [`color: rgb(from ${RED} 0 0 255)`, `rgb(from ${RED} 0 0 255) → ${BLUE}`],
    ["color: rgb(from red r g b)", `red → ${RED}`],
    ["font-size: x-large", "x-large → var(---font-size-body)"],
    ["font-weight: bold", "bold → var(---font-weight-strong)"],
    ["font: 300 30px/2 serif", "300 → var(---font-weight-regular)", "30px → var(---font-size-title)"],
    ["border-top-left-radius: 2px", "2px → var(---radius-soft)"],
    ["box-shadow: 0 8px 20px red, 0 1px blue", "0 8px 20px red, 0 1px blue → var(---shadow-high)"],
    [`box-shadow: var(---shadow-low), 0 0 0 2px ${RED}`, `0 0 0 2px ${RED} → var(---shadow-low)`],
    ["filter: drop-shadow(0 1px red)", "0 1px red → AL720"],
    ["padding: var(---radius-soft)", `var(---radius-soft) → ${SM}`],
    ["padding: var(---container-sm)", `var(---container-sm) → ${LG}`],
    ["color: var(---color-blue-600)", `var(---color-blue-600) → ${BLUE}`],
    ["color: var(---color-primry)", `var(---color-primry) → ${RED}`],
    ["width: var(---spacing-2xl)", `var(---spacing-2xl) → ${LG}`],
    ["font-size: var(--size-title)", "var(--size-title) → var(---font-size-title)"],
    ["---spacing-md: 17px", `17px → ${SM}`],
    ["content: &quot;a&quot;; &:hover { #{md} { gap: /* c */ 5px } }", `5px → ${SM}`],
    ["@keyframes k { to { color: red } }", `red → ${RED}`],
    ["+ flex md:p-4; ~ m-1", "p-4 → p-md", "m-1 → m-sm"],
  ])("refused: %s", (css, ...expected) => {
    expect(refusalsIn(body(css))).toEqual(expected);
  });

  test.each(["color: rgb(", "gap: calc("])("nesting without end does not get past: %s", (start) => {
    const call = start.split(" ")[1];
    const found = open({ "src/a.html": `<p style="${start}${call.repeat(20_000)}1px${")".repeat(20_001)}">` });
    expect(found.diagnostics().map(({ code }) => code)).toEqual(["AL720"]);
  });

  test("the error lists the scale as it was written, and names the nearest token", () => {
    expect(open({ "src/index.html": body("gap: 13px") }).diagnostics()).toMatchObject([
      {
        severity: "error",
        message: "`13px` is not on the spacing scale",
        help: `the nearest token is spacing-md (0.75rem): write \`${MD}\`; valid values: sm, md, lg`,
      },
    ]);
  });
});

describe("utilities", () => {
  test("pass", () => {
    const names =
      "p-md -m-sm px-0 py-px mx-auto w-1/2 rounded-full rounded-t-none shadow-low shadow-calm ring-2 bg-calm/50 text-title font-strong border flex ui$$card";
    expect(refusalsIn(names.replace(/\S+/g, '<p class="~$&">'))).toEqual([]);
  });

  test.each([
    ["~p-3", "p-3 → p-md"],
    ["=md:hover:-mt-8", "-mt-8 → -mt-lg"],
    ["+gap-xs", "gap-xs → gap-sm"],
    ["~bg-blue-600/50", "bg-blue-600/50 → bg-calm/50"],
    ["~text-3xl", "text-3xl → text-title"],
    ["~font-bold", "font-bold → font-strong"],
    ["~rounded", "rounded → rounded-soft"],
    ["~shadow-xl", "shadow-xl → shadow-high"],
    ["~drop-shadow", "drop-shadow → AL721"],
    ["~gap-huge", "gap-huge → gap-lg"],
    ["~gap-x-mdd", "gap-x-mdd → gap-x-md"],
    ["~bg-navy", "bg-navy → bg-calm"],
    ["~p-[13px]", "p-[13px] → p-md"],
    ["~rounded-wobbly", "rounded-wobbly → AL721"],
    ["~text-centre", "text-centre → text-center"],
    ["~flexx", "flexx → flex"],
  ])("refused: %s", (token, expected) => {
    expect(refusalsIn(`<p class="${token}">`)).toEqual([expected]);
  });

  test("a library's class of the same name is the project's own", () => {
    const files = { "alchira/libraries/a.css": ".p-4 { padding: 4px }", "src/index.html": '<p class="~p-4">' };
    expect(refusals(open(files))).toEqual([]);
  });

  test("the safelist is judged", () => {
    const config = '{ "vocabulary": "closed", "safelist": ["p-md ~p-4"] }';
    expect(refusals(open({ "alchira/configure.jsonc": config }))).toEqual(['"p-md ~p-4" → AL721']);
  });
});

describe("scales", () => {
  const page = { "src/index.html": `<p class="~p-4 ~m-xl ~bg-surface ~text-brand" style="gap: 13px">` };

  test("where the project defines none, the theme's and the flavour's count", () => {
    const config = '{ "vocabulary": "closed", "theme": { "tokens": { "color-brand": "red" } } }';
    const found = refusals(open({ ...page, "tokens.json": "{}", "alchira/configure.jsonc": config }));
    expect(found).toEqual(["13px → calc(var(---spacing) * 3.5)"]);
  });

  test("the constants define one too, and leave the others as they are", () => {
    const constants = { "alchira/#constants.css": ":root { ---color-brand: red; ---spacing: 13px }" };
    expect(refusals(open({ ...page, ...constants, "tokens.json": "{}" }))).toEqual([
      "m-xl → m-2.5",
      "bg-surface → bg-brand",
      "13px → calc(var(---spacing) * 1)",
    ]);
  });

  test("the theme's other tokens pass until the project defines the scale", () => {
    const files = { "src/index.html": body("margin: var(---border-width)") };
    expect(refusals(open({ ...files, "tokens.json": "{}" }))).toEqual([]);
    expect(refusals(open(files))).toEqual([`var(---border-width) → ${SM}`]);
  });

  test("a token of no scale passes only as an alias into it", () => {
    const files = {
      "alchira/#constants.css": `:root { ---inset: ${MD}; ---odd: 5px }`,
      "src/index.html": body("padding: var(---inset) var(---odd)"),
    };
    expect(refusals(open(files))).toEqual([`var(---odd) → ${SM}`]);
  });
});

describe("places", () => {
  test.each([
    ["a.html", '<p {@media print}&="gap: 5px">'],
    ["a.html", '<style x$-y="">p { gap: 5px }</style>'],
    ["a.html", '<sketch $$s=""><p style="gap: 5px"></p></sketch>'],
    ["a.html", "<style>p { color: {{ c }}; gap: 5px }</style>"],
    ["a.html", "<P STYLE=gap:5px>"],
    ["a.njk", '<p style="{% if a %}margin: {{ n }}px 5px{% endif %}">'],
    ["a.md", '`<p style="gap: 1px">`\n\n<p style="gap: 5px">'],
    ["a.svelte", '<p style:gap="5px" style:color={c} style="margin: {n}px">'],
    ["a.vue", `<template><p :style="[base, { gap: '5px', margin: n + 'px' }]" /></template>`],
    ["a.vue", '<style lang="scss">\n// a note\np { gap: 5px; color: v-bind(red); margin: $m }</style>'],
    ["a.html", `<p [ngStyle]="{ 'row-gap': '5px' }">`],
    ["a.jsx", 'x = <p style={{ ...rest, rowGap: size === "1px" ? "5px" : px(3), top: 4, color: tones["red"] }} />'],
    ["a.tsx", `x = <p style={{ margin: \`\${f(\`\${1}\`)}px 5px\` } as Styles} />`],
    ["a.astro", '<p style={on && "gap: 5px"} />'],
    ["a.ts", `x = html\`<p style=\${styleMap({ gap: "5px" })} title="a">\``],
    ["a.js", 'x = "<p style=\\"gap: 5px\\">"'],
  ])("%s: %s", (path, text) => {
    expect(refusalsIn(text, `src/${path}`)).toEqual([`5px → ${SM}`]);
  });

  test.each([
    ["a.jsx", "x = <p style={{ margin: -12, gap: 0 }} />", `-12 → "calc(${MD} * -1)"`],
    ["a.vue", '<p :style="{ fontWeight: 700 }" />', "700 → 'var(---font-weight-strong)'"],
    ["a.html", '<p [style.gap.px]="5">', "5 → AL720"],
    ["a.jsx", 'x = <p className={on ? "~p-1" : ""} />', "p-1 → p-sm"],
    ["a.js", 'el.classList.add("\\~p-1")', "p-1 → p-sm"],
    ["a.css", "p { margin: 3px; @--apply p-1; }", "p-1 → p-sm"],
  ])("%s: %s", (path, text, expected) => {
    expect(refusalsIn(text, `src/${path}`)).toEqual([expected]);
  });

  test.each([
    ["src/logo.svg", '<svg><style>a { fill: red }</style><path style="fill: red"/></svg>'],
    ["src/vendor.css", "p { --x: 1px; margin: var(--x); color: red }"],
    ["src/widget.min.js", `x = '<p style="color: red">'`],
    ["alchira/#elements.css", "p { color: red }"],
  ])("%s is not judged", (path, text) => {
    expect(refusals(open({ [path]: text, "src/index.html": body(`--y: ${SM}`) }))).toEqual([]);
  });

  test("an open vocabulary refuses nothing", () => {
    const root = scratch({ "tokens.json": CLOSED["tokens.json"], "src/index.html": body("+ p-4; color: red") });
    expect(new Workspace({ root }).diagnostics()).toEqual([]);
  });
});

describe("variables", () => {
  test.each([
    ["in one body", { "src/a.html": body("--a: 5px; --b: var(--a); --a: var(--b); gap: var(--b)") }],
    ["by inheritance", { "src/a.html": '<div style="--x: 5px">', "src/b.html": body("gap: var(--x)") }],
    ["over a symbol's own", { "src/a.html": `<p style="--x: 5px">${body(`--x: ${MD}; gap: var(--x)`)}` }],
    ["with three dashes", { "src/a.html": body("---mine: 5px; gap: var(---mine)") }],
    ["from a stylesheet", { "src/a.css": ":root { --x: 5px }", "src/a.html": body("gap: var(--x)") }],
    ["from the set-up", { "alchira/#constants.css": ":root { --x: 5px }", "src/a.html": body("gap: var(--x)") }],
    ["into a library", { "alchira/libraries/a.css": ".a { gap: var(--x) }", "src/a.html": body("--x: 5px") }],
    ["into a utility", { "src/a.html": body("+ border-spacing-x-sm; --al-cell-y: 5px") }],
    ["as an initial value", { "src/a.html": body("@property --x { syntax: '*'; initial-value: 5px } gap: var(--x)") }],
    ["from an object", { "src/a.jsx": 'x = <p style={{ "--x": "5px", "--y": y, margin: "var(--x) var(--y)" }} />' }],
  ])("a value is found %s", (_name, files) => {
    expect(refusals(open(files))).toEqual([`5px → ${SM}`]);
  });

  test("a colour is found in a ring", () => {
    expect(refusalsIn(body("+ ring; --al-ring-color: red"))).toEqual([`red → ${RED}`]);
  });

  test("two symbols may each keep a variable of one name", () => {
    const markup = body("--size: 40px; width: var(--size)") + body(`--size: ${SM}; gap: var(--size)`, "b");
    expect(refusalsIn(markup)).toEqual([]);
  });
});

test("each edit gives what a cold start gives", () => {
  const workspace = open({ "alchira/configure.jsonc": "{}", "src/a.html": '<p style="--x: 5px; color: red">' });
  const { root } = workspace.project;
  const steps = [
    [{}, 0],
    [{ "alchira/configure.jsonc": CLOSED["alchira/configure.jsonc"] }, 1],
    [{ "src/b.html": body("gap: var(--x)") }, 2],
    [{ "src/a.html": `\n<p style="--x: ${SM}">` }, 0],
    [{ "src/a.html": "<p>" }, 1],
    [{ "src/b.html": '<p class="~p-4">' }, 1],
    [{ "tokens.json": "{}" }, 0],
  ];
  for (const [files, count] of steps) {
    writeFiles(root, files);
    workspace.refresh(Object.keys(files));
    expect(workspace.diagnostics()).toHaveLength(count);
    expect(workspace.diagnostics()).toEqual(new Workspace({ root }).diagnostics());
  }
});
