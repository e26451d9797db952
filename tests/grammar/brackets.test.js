import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fullFlavour } from "../../lib/grammar/flavour.ts";
import { compile } from "../../lib/index.ts";
import { draw, prefixes, utilities } from "./drawn-names.js";

const bodyOf = (name, added = {}) =>
  fullFlavour.utility(name, new Map([...fullFlavour.tokens, ...Object.entries(added)]))?.body;
const compiled = (name) => compile(`<p class="~${name}"></p>`);

test.each([
  ["h-[calc(100vh-var(--bar-2-h))]", "height: calc(100vh - var(--bar-2-h))"],
  ["h-[calc(100dvh-env(safe-area-inset-top)+-1e-1px)]", "height: calc(100dvh - env(safe-area-inset-top) + -1e-1px)"],
  ["w-[calc(100%_-_(--spacing(4)+2px))]", "width: calc(100% - (calc(var(---spacing)*4) + 2px))"],
  ["bg-(--brand_a)", "background-color: var(--brand_a)"],
  ["bg-[url(a_b.png)]", "background-image: url(a_b.png)"],
  ["content-['$&_a\\_b']", "content: '$& a_b'"],
  ["text-[theme(fontSize.sm)]", "font-size: var(---font-size-sm)"],
  ["bg-[theme(colors.red.500/50%)]", "background-color: color-mix(in oklab, var(---color-red-500) 50%, transparent)"],
  ["max-w-(--breakpoint-md)", "max-width: var(--breakpoint-md,48rem)"],
  ["bg-[theme(colors.nothing)]", undefined],
  ["constructor-[1px]", undefined],
  ["-p-[1px]", undefined],
  ["w-[1px]/2", undefined],
  ["!p-4!", undefined],
])("%s is %s", (name, body) => {
  expect(bodyOf(name)).toBe(body);
});

test.each([
  ["max-w-page", "max-width-page", "max-width"],
  ["grid-cols-layout", "grid-template-columns-layout", "grid-template-columns"],
  ["bg-hero", "background-image-hero", "background-image"],
  ["text-soft", "text-color-soft", "color"],
])("%s comes from ---%s", (name, token, property) => {
  expect([bodyOf(name), bodyOf(name, { [token]: "1px" })]).toEqual([undefined, `${property}: var(---${token})`]);
});

describe("text in brackets stays one value or one condition", () => {
  test.each(
    `w-[1px;color:red] w-[1px}p{color:red] w-[] w-[_] w-[1px/*] w-[a:b:c] w-['a] w-[(] w-(a) w-[1px!] content-[“a”]
    [color:red;top:0] bg-black/[1;top:0] [&}p{&]:flex [&;]:flex [&-a]:flex [&:::a]:flex [>p]:flex [&,]:flex [@import_'a']:flex
    [@font-face]:flex data-[a]b]:flex data-[]:flex nth-[1)_p,(]:flex min-[1px){]:flex supports-[a:b;]:flex has-[/*]:flex
    group-[@media_print]:flex`.split(/\s+/),
  )("%s is reported, and gives no CSS", (name) => {
    const { css, diagnostics } = compiled(name);
    expect([css, diagnostics.map(({ severity }) => severity)]).toEqual(["", ["warning"]]);
  });

  test("no text throws, or styles another tag", () => {
    const piece = fc.constantFrom(
      ..."; { } ( ) [ ] ' ! / * : , _ & @ # $ \\ - a 1 url( var(--a) #{md} ~ + > < color:red".split(" "),
    );
    const shape = fc.constantFrom(
      "w-[%]",
      "shadow-[%]",
      "[a:%]",
      "bg-black/[%]",
      "[%]:flex",
      "data-[%]:flex",
      "not-[@media%]:flex",
    );
    fc.assert(
      fc.property(shape, fc.array(piece, { maxLength: 6 }), (around, pieces) => {
        const { css, diagnostics } = compile(
          `<p class="~${around.replace("%", () => pieces.join(""))}"></p><p class="~italic">`,
        );
        expect(diagnostics.filter(({ path }) => path !== "index.html")).toEqual([]);
        expect(css).toContain("._italic{font-style:italic}");
      }),
      { numRuns: 1500, seed: Number(process.env.FUZZ_SEED ?? 1) },
    );
  }, 60_000);
});

test("generated names are plain identifiers, and unique ignoring case", () => {
  const twins =
    "w-[1px] w-[1PX] w-[1_px] w-(--a) w-(--A) w-[--a] p-4! !p-4 group/a group/A data-a:flex data-A:flex".split(" ");
  const names = [
    ...new Set([
      ...twins,
      ...draw(utilities, 1500),
      ...draw(prefixes, 300, (it) => `${it}:flex`).map((it) => `${it}:flex`),
    ]),
  ];
  const { html } = compile(names.map((name) => `<p class="~${name}">`).join(""));
  const classes = [...html.matchAll(/class="([^"]*)"/g)].map(([, name]) => name.toLowerCase());
  expect(classes.filter((name) => !/^_[\w-]+$/.test(name))).toEqual([]);
  expect(new Set(classes).size).toBe(names.length);
});

test.each([
  "grid-cols-[repeat(2,1fr)]",
  "[&>p,&>b]:mt-2",
  "bg-[url(data:image/png;base64,AA==)]",
  "before:content-['a;b']",
  "data-[a='b']:p-4!",
  "*:w-1/2",
])("an apply of %s gives what a load does", (name) => {
  const anonymous = ({ css, diagnostics }) => [css.replace(/\._[\w-]+/g, "&"), diagnostics];
  expect(anonymous(compile(`<p class="~$a" _$a="+ ${name};"></p>`))).toEqual(anonymous(compiled(name)));
});
