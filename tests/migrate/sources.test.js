import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REPO } from "../support/project.js";
import { migrated } from "./support.js";

/** Each file is given as it should end up, and is migrated from the same text without its `~`. */
async function expectMarked(expected, more = {}, major = 4) {
  const plain = Object.entries(expected).map(([path, text]) => [path, text.replaceAll("~", "")]);
  const result = await migrated({ ...Object.fromEntries(plain), ...more }, major);
  expect(result.files).toMatchObject(expected);
  return result;
}

const safelistIn = (files) => JSON.parse(files["alchira/configure.jsonc"]).safelist;

test("each class position of each host gets loads, and nothing else does", async () => {
  await expectMarked({
    "index.html": `<p class="card ~flex group ~md:p-4\r\n ~[&>p]:mt-[2px] flexx" title="flex p-4 m-2" data-x="p-4 m-2">flex p-4</p>
      <!-- <p class="flex"> --><input type="hidden"><i x-transition:enter="~opacity-0" :class="on ? '~block' : '~hidden'"></i>`,
    "src/a.tsx": `// flex p-4
      const sizes = { small: "~text-sm" }, label = "flex p-4", style = { display: "flex", transition: "transform ease-in-out" };
      const button = cva("~grid", { variants: { look: { default: "~block", outline: "~border" } }, defaultVariants: { look: "outline" } });
      console.log("p-4 m-2"); if (kind === "table") node.classList.add("~italic"); cn(pick("~p-4 ~m-2"));
      export default <Icon iconClass="~size-4" variant="outline" className={cn(sizes.small, kind === "flex" && "~p-1", button({ look: "outline" }))} />;`,
    "src/a.vue": `<template><p class="~flex" :class="['~p-1', { '~m-1': on }]" enter-from-class="~opacity-0" /></template>`,
    "src/a.svelte": `<p class="~flex {on ? '~p-1' : ''}" class:~m-1={on}>flex</p>`,
    "src/a.astro": `---\nconst { class: given = "~p-1" } = Astro.props;\n---\n<p class:list={["~flex", given]} />\n<Hero title='<b class="~italic">a</b>' />`,
    "src/a.md": 'Use `flex`: <b class="~italic">a</b>\n\n```html\n<p class="flex p-4 m-2">\n```\n',
    "src/forms.py": `# class="flex"\nfield = Input(attrs={"class": "~block"}, help="block the table")`,
  });
});

test("the guide's examples are what it gives", async () => {
  const guide = readFileSync(join(REPO, "docs/migrating.md"), "utf8");
  const rows = [
    ...guide
      .split("| Before | After |")[1]
      .split("\n\n")[0]
      .matchAll(/^\| `(.*)` \| `(.*)` \|$/gm),
  ];
  const inFile = (code) => (code.startsWith("class=") ? `<p ${code} />` : code);
  const filesOf = (column) => Object.fromEntries(rows.map((row, index) => [`src/${index}.jsx`, inFile(row[column])]));
  expect(rows.length).toBeGreaterThan(5);
  expect((await migrated(filesOf(1))).files).toMatchObject(filesOf(2));
});

test("a class that is spelled as a key or a directive gets quotes or a value", async () => {
  const { files } = await migrated({
    "src/a.js": "clsx({ hidden, flex: on && block, other }, pick({ outline: true }));",
    "src/a.vue": '<template><p :class="{ hidden: !open, active }" :style="{ flex: 1 }" /></template>',
    "src/a.svelte": "<p class:hidden class:active>a</p>",
  });
  expect(files).toMatchObject({
    "src/a.js": 'clsx({ "~hidden": hidden, "~flex": on && block, other }, pick({ outline: true }));',
    "src/a.vue": `<template><p :class="{ '~hidden': !open, active }" :style="{ flex: 1 }" /></template>`,
    "src/a.svelte": "<p class:~hidden={hidden} class:active>a</p>",
  });
});

test("what cannot take a loader stays plain, goes into the safelist, and is reported at its place", async () => {
  const { files, tasks } = await expectMarked(
    {
      "src/a.jsx": `// bg-red-500 bg-blue-500\n<p className={\`~flex bg-\${hue}-500\`} id={\`row-\${n}\`} />`,
      "src/b.js": '\n\nexport const dot = "size-2";',
      "public/a.html": '<p class="p-3">',
      "src/c.md": "---\ntitle: A long title\nframe: h-[9px]\nalso: wide\n---\n",
      "src/content.config.ts": 'text().default("w-[9px]")',
      "src/a.pug": "p.m-3.grid",
      "node_modules/kit/a.js": 'h("p", "gap-3")',
      "old/a.html": '<p class="p-9">',
    },
    {
      "src/app.css":
        '@import "tailwindcss"; @source "../node_modules/kit"; @source not "../old"; @source inline("{md:,}z-{10..20..10}");',
    },
  );
  expect(safelistIn(files).join(" ")).toBe(
    ".bg-blue-500 .bg-red-500 .gap-3 .grid .h-[9px] .m-3 .md:z-10 .md:z-20 .p-3 .size-2 .w-[9px] .z-10 .z-20",
  );
  const places = tasks.map((it) => it.split(" ")[0]).filter((it) => !it.startsWith("package.json"));
  expect(places).toEqual([
    "node_modules/kit:1",
    "public/a.html:1",
    "src/a.jsx:2",
    "src/a.pug:1",
    "src/b.js:3",
    "src/c.md:3",
    "src/content.config.ts:1",
  ]);
});

test("only what the project's Tailwind accepts is a utility", async () => {
  await expectMarked(
    { "index.html": '<p class="~bg-ink bg-red-500 ~tall:flex prose animate-in">' },
    {
      "src/app.css":
        '@import "tailwindcss"; @theme { --color-*: initial; --color-ink: navy; } @custom-variant tall (@media (height > 9in));',
    },
  );
});

test("a prefix is taken off, and a forced importance is written out", async () => {
  const four = await migrated({
    "src/app.css": '@import "tailwindcss" prefix(tw) important;',
    "index.html": '<p class="tw:group tw:md:flex flex">',
  });
  expect(four.files["index.html"]).toBe('<p class="group ~md:flex! flex">');
  const config = 'module.exports = { content: ["index.html"], prefix: "tw-" };';
  const three = await migrated(
    { "tailwind.config.cjs": config, "index.html": '<p class="md:-tw-m-1 !tw-flex flex before:hover:tw-p-1">' },
    3,
  );
  expect(three.files["index.html"]).toBe('<p class="~md:-m-1 ~!flex flex ~hover:before:p-1">');
});

test("components' own CSS is converted where it stands", async () => {
  const { files, tasks } = await migrated({
    "index.html": '<p class="container flex">',
    "src/a.vue":
      '<style scoped>\n@reference "./app.css";\na { @apply px-2 p-4; }\n.flex > b { @apply nothing; }\n</style>',
    "src/a.module.css": ".container { margin: --spacing(2); }",
    "src/a.scss": "// A note\na { #{$side}: 0; @apply flex; }",
  });
  expect(files).toMatchObject({
    "src/a.vue":
      "<style scoped>\na { @--apply p-4 px-2; }\n:is(.flex, ._flex, .\\~flex) > b { @--apply nothing; }\n</style>",
    "src/a.module.css": ".container { margin: calc(var(--spacing) * 2); }",
    "src/a.scss": "// A note\na { #{$side}: 0; @--apply flex; }",
  });
  expect(files["alchira/#constants.css"]).toContain("--spacing: var(---spacing)");
  expect(tasks.join("\n")).toMatch(/src\/a.vue:\d Tailwind has no `nothing`/);
});

test("twMerge becomes cn, without a clash of names", async () => {
  const IMPORT = 'import { twMerge } from "tailwind-merge";\n';
  const { files, tasks } = await migrated({
    "src/a.ts": `import { clsx, type ClassValue } from "clsx";\n${IMPORT}export function cn(...all: ClassValue[]) {\n  return twMerge(clsx(all));\n}\n`,
    "src/b.ts": `${IMPORT}twMerge(a, b);`,
    "src/c.ts": `${IMPORT}const cn = twMerge(a, b);`,
    "src/d.ts": 'import { extendTailwindMerge } from "tailwind-merge";',
  });
  expect(files).toMatchObject({
    "src/a.ts": 'import { cn } from "alchira/merge";\nexport { cn };\n',
    "src/b.ts": 'import { cn } from "alchira/merge";\ncn(a, b);',
    "src/c.ts": 'import { cn as twMerge } from "alchira/merge";\nconst cn = twMerge(a, b);',
  });
  expect(tasks).toContainEqual(expect.stringMatching(/^src\/d.ts:1 tailwind-merge knows no loads/));
});

test("the words of a list that is only searched stay as they are", async () => {
  await expectMarked({
    "src/a.js": 'cn(["grid", "flex"].includes(look) && "~p-1", new Set(["table"]).has(look) && ["~block"].join(" "));',
    "src/a.html": `<p class="{% if look in ['grid', 'inline'] %}~block{% endif %}">`,
  });
});

test("classes that a template prints from a block or a filter go into the safelist", async () => {
  const { files, tasks } = await expectMarked({
    "src/base.html": `<body class="{% block look %}~p-1{% endblock %} {{ on|yesno:'underline,italic' }}">`,
    "src/page.html": "{% block look %}flex pt-9{% endblock %}{% block title %}Book a table{% endblock %}",
    "src/a.blade.php": "@section('look') m-2 @endsection",
    "src/a.erb": "<% content_for :look do %>m-3<% end %>",
  });
  expect(safelistIn(files)).toEqual([".flex", ".italic", ".m-2", ".m-3", ".pt-9", ".underline"]);
  expect(tasks).toContainEqual(expect.stringContaining("src/page.html:1 `flex pt-9` stays plain"));
});

test("jQuery's tests and walks follow a class", async () => {
  const { files } = await migrated({
    "index.html": '<p class="hidden">',
    "src/a.js": '$(a).children(".hidden"); row.is(".hidden"); names.has(".hidden");',
  });
  expect(files["src/a.js"]).toBe(String.raw`$(a).children(".\\~hidden"); row.is(".\\~hidden"); names.has(".hidden");`);
});
