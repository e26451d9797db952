import { ELIXIR, type ServerLanguage } from "./server-languages.ts";
import { BLADE, COMMON, EMBEDDED, INTERPOLATION, PHP_FILE, RAZOR, type TemplateSyntax } from "./template-syntax.ts";

/** What sets one kind of file apart. The scanner itself is the same for all. */
export interface Host {
  name: string;
  /** A file of the kind `strings` has no host that we know. It is never changed, and only its strings are read. */
  kind: "markup" | "script" | "css" | "strings";
  templates: readonly TemplateSyntax[];
  /** Where `{…}` is an expression. `tag` covers spreads and unquoted values. */
  braces?: { tag: true; text?: true; quotedValue?: true };
  /** The language of those expressions, unless it is JavaScript. */
  language?: ServerLanguage;
  /** Expressions may hold JSX. */
  jsx?: true;
  /** An expression may hold several elements with no fragment around them. */
  siblings?: true;
  /** In an expression, `<br>` needs no slash. */
  voidInJsx?: true;
  /** Tag names are case-sensitive, so `<Title>` is a component, and any tag may close itself. */
  components?: true;
  /** A file of this kind may be a page: a whole HTML document, which gets a link to the stylesheet. */
  page?: true;
  xml?: true;
  /** PHP runs on the file, so its tags count even in comments and scripts. */
  php?: true;
  markdown?: true;
  frontMatter?: "script" | "text";
  /** The attribute that a JSX tag takes its classes in. */
  jsxClass?: "className";
  /** How to add a class beside `class={…}`, where joining strings would not do. */
  extraClass?: "list" | "directive";
}

export const HTML_HOST: Host = { name: "html", kind: "markup", templates: COMMON, page: true };
export const NO_HOST: Host = { name: "none", kind: "strings", templates: [] };
export const CSS_HOST: Host = { name: "css", kind: "css", templates: [] };

const markup = (name: string, traits: Partial<Host> = {}): Host => ({
  name,
  kind: "markup",
  templates: COMMON,
  ...traits,
});
const component = (name: string, traits: Partial<Host>) => markup(name, { templates: [], components: true, ...traits });
const JSX = { jsx: true, jsxClass: "className" } as const;
const MARKDOWN = { markdown: true, frontMatter: "text" } as const;

const HOSTS: [extensions: string, host: Host][] = [
  ["html htm xhtml", HTML_HOST],
  ["svg xml", markup("xml", { xml: true })],
  ["jinja jinja2 j2 djhtml njk nunjucks liquid twig hbs handlebars mustache", markup("template")],
  ["gohtml gotmpl tmpl erb rhtml ejs eex", markup("template")],
  ["php phtml", markup("template", { templates: PHP_FILE, php: true })],
  ["blade.php", markup("blade", { templates: BLADE, php: true })],
  ["cshtml razor", component("razor", { templates: RAZOR })],
  [
    "heex leex",
    component("heex", { templates: EMBEDDED, braces: { tag: true, text: true }, language: ELIXIR, extraClass: "list" }),
  ],
  ["vue", component("vue", { templates: INTERPOLATION })],
  ["svelte", component("svelte", { braces: { tag: true, text: true, quotedValue: true }, extraClass: "directive" })],
  [
    "astro",
    component("astro", {
      braces: { tag: true, text: true },
      jsx: true,
      siblings: true,
      voidInJsx: true,
      frontMatter: "script",
    }),
  ],
  ["md markdown", markup("markdown", MARKDOWN)],
  ["mdx", component("mdx", { braces: { tag: true, text: true }, ...JSX, ...MARKDOWN })],
  ["js mjs cjs jsx tsx", { name: "jsx", kind: "script", templates: INTERPOLATION, ...JSX }],
  ["ts mts cts", { name: "typescript", kind: "script", templates: INTERPOLATION }],
  ["css", CSS_HOST],
];

const BY_EXTENSION: ReadonlyMap<string, Host> = new Map(
  HOSTS.flatMap(([extensions, host]) => extensions.split(" ").map((extension) => [extension, host] as const)),
);

/** The host of a file, by its extension. A file that has none is only copied. */
export function hostFor(path: string): Host | undefined {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  const last = name.lastIndexOf(".");
  const hostAfter = (dot: number): Host | undefined =>
    dot < 0 ? undefined : BY_EXTENSION.get(name.slice(dot + 1).toLowerCase());
  // `blade.php` before `php`.
  return hostAfter(name.lastIndexOf(".", last - 1)) ?? hostAfter(last);
}
