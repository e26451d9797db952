// Projects whose files declare locals: some that stand alone, and one of each kind that depends on other files.
import fc from "fast-check";
import { page } from "../support/project.js";

const ALONE = [
  "",
  "top: 0",
  "color: #aabbcc; border: 1px solid #a3263f",
  "text-emphasis-color: #a3263f",
  "color: var(---color-red-500); --gap: 1rem",
  "&:hover { top: 1px } & > b, & .icon { left: 0 }",
  "#main & { top: 2px }",
  "@media print { top: 3px }",
  "#{md} { top: 4px }",
  "&::after { content: 'é #_al-ids_' }",
  ":host & { color: oklch(50% 0.1 var(--hue)) }",
  "+ flex p-4;",
  "+ $base;",
  "+ site$$card;",
  "~ grid;",
  "~ site$$card;",
];
const DEPENDENT = [
  "top: 5px !important",
  "background: url(a.png)",
  "@keyframes spin { to { top: 1px } } animation: spin 1s",
  "@keyframes spin { to { top: 2px } } --name: spin",
  "animation-name: var(--name)",
  "--name: wobble",
  "animation: wobble 1s",
  "--name: var(---motion)",
  "@layer own { top: 6px }",
  "#{group-hover} { top: 7px }",
  "+ before:block;",
  "+ shadow-md;",
  "~ $base;",
  "body:not(&) { top: 9px }",
  "~ svg$$--icon;",
  "color: red; &:hovr { top: 0 }",
];
const body = fc.oneof(
  { arbitrary: fc.constantFrom(...ALONE), weight: 9 },
  { arbitrary: fc.constantFrom(...DEPENDENT), weight: 1 },
);
const lead = fc.constantFrom("~", "~", "~", "+", "=", "~md:", "+print:", "~dark:hover:");
const other = fc.constantFrom("", "", "~group", "+mt-2", "+m-1 +m-2", "~site$$card", "~kit");
const tag = fc.tuple(lead, fc.array(body, { minLength: 1, maxLength: 2 }), other);

const source = fc.tuple(fc.array(tag, { maxLength: 4 }), body, fc.nat(11)).map(([tags, base, extra]) => {
  const markup = tags.map(([lead, bodies, other], index) => {
    const css = bodies.map((it) => (/[^;}]$/.test(it) ? `${it};` : it)).join(" ");
    return `<p class="${other} ${lead}$s${index}" _$s${index}="${css}"></p>`;
  });
  const extras = [
    '<p id="#own" {.dark}&="top: 8px">',
    '<p title="~$base">',
    "<!-- style -->",
    '<sketch use="~$base" />',
  ];
  const declared = `<sketch _$base="${base.replace(/[+~] \$base;/, "")}"><i class="~block"></i></sketch>`;
  return page([...markup, declared, extras[extra] ?? "", "<!-- sketch -->".repeat(extra === 2)].join("\n"));
});

const SHARED = {
  "src/a.png": "\0",
  "src/globals.html": `<sketch site$$card="left: 1px" /><sketch svg$$--icon=""><svg class="~$own" _$own="top: 0"></svg></sketch>`,
  "alchira/libraries/kit.css": ".kit { right: 0 } @keyframes wobble { to { top: 9px } }",
};

const config = fc.record({
  cascade: fc.constantFrom("specificity", "specificity", "layers", "tailwind", "tailwind-3"),
  vendors: fc.constantFrom(undefined, undefined, "chrome 60", "webkit"),
});

export const LOCAL_PROJECT = fc.record({
  options: fc.record({ debug: fc.boolean() }),
  files: fc.tuple(fc.array(source, { minLength: 1, maxLength: 5 }), config).map(([sources, settings]) => ({
    ...SHARED,
    ...Object.fromEntries(sources.map((text, index) => [`src/${"azbyc"[index]}.html`, text])),
    "alchira/configure.jsonc": JSON.stringify(settings),
  })),
});

/** Each dependent body once, as chance may leave one out. A string's `~$a` is a load as written. */
export const EACH_DEPENDENT = DEPENDENT.flatMap((css) =>
  ['class="~$a"', 'class="+$a"', 'data-look="~$a"'].map((use) => ({
    options: {},
    files: {
      ...SHARED,
      "src/a.html": '<p class="~$a ~flex" _$a="top: 0">',
      "src/b.html": '<p class="~$b" _$b="@keyframes turn { to { top: 0 } } ---motion: turn; animation: var(--name)">',
      "src/c.html": '<p class="~$c" _$c="@keyframes turn { to { top: 1px } }">',
      "src/z.html": page(`<p ${use} _$a="${css}" _$base="top: 1px">`),
      "alchira/configure.jsonc": '{ "cascade": "layers" }',
    },
  })),
);
