// One blog, written for Alchira, Eleventy and Astro: the same Markdown posts, a layout and an index.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pagesIn } from "./measure.mjs";
import { TOOLS } from "./tools.mjs";

const WORDS = "tea leaf water kettle morning garden river stone paper light window table quiet green slow warm".split(
  " ",
);

/** About 3 kB: headings, paragraphs with emphasis, code and links, a list, a quote, a fence and a table. */
function post(number, opening) {
  let state = number + 1;
  const word = () => {
    state = (state * 48_271) % 2_147_483_647;
    return WORDS[state % WORDS.length];
  };
  const words = (count) => Array.from({ length: count }, word).join(" ");
  const paragraph = () =>
    `${words(20)} *${words(2)}* ${words(15)} \`${word()}\` ${words(15)} [${words(2)}](https://example.com/${word()}) ${words(10)} **${word()}**.`;
  const date = new Date(Date.UTC(1990, 0, 1 + number)).toISOString().slice(0, 10);
  return [
    `---\ntitle: ${words(4)} ${number}\ndate: ${date}\n---`,
    ...[opening + paragraph(), `## ${words(3)}`, paragraph(), paragraph()],
    [1, 2, 3, 4].map(() => `- ${words(8)}`).join("\n"),
    ...[`## ${words(3)}`, paragraph(), `> ${words(25)}`, `\`\`\`js\nconst ${word()} = brew("${words(3)}");\n\`\`\``],
    `| ${word()} | ${word()} |\n|---|---|\n| ${words(3)} | ${words(3)} |`,
    ...[paragraph(), `${paragraph()}\n`],
  ].join("\n\n");
}

/** `load` spells a class for the tool. The peers only pass their classes on, and make no stylesheet. */
const shell = (title, content, load = "") =>
  `<!doctype html>\n<html lang="en">\n<head><meta charset="utf-8"><title>${title}</title></head>\n<body class="${load}mx-auto ${load}max-w-2xl">\n<h1 class="${load}text-3xl">${title}</h1>\n<main>${content}</main>\n</body>\n</html>\n`;

const ALCHIRA = {
  "alchira/configure.jsonc":
    '{ "collections": { "posts": { "source": "src/blog", "layout": "$$post", "sort": "-date" } } }',
  "src/post.html": `<sketch $$post props="title date:date">${shell("{{title}}", "<time>{{date | iso}}</time><slot></slot>", "~")}</sketch>`,
  "src/index.html": shell(
    "Posts",
    '<sketch each="post in al.posts"><p><a href="{{post.url}}">{{post.title}}</a></p></sketch>',
    "~",
  ),
};

const ELEVENTY = {
  "package.json": '{ "type": "module" }',
  // Without Liquid in the posts, which is its fastest setting.
  "eleventy.config.js":
    'export const config = { dir: { input: "src", output: "dist" }, markdownTemplateEngine: false };',
  "src/blog/blog.json": '{ "layout": "post.njk", "tags": "posts" }',
  "src/_includes/post.njk": shell("{{ title }}", "<time>{{ page.date.toISOString() }}</time>{{ content | safe }}"),
  "src/index.njk": shell(
    "Posts",
    '{% for post in collections.posts | reverse %}<p><a href="{{ post.url }}">{{ post.data.title }}</a></p>{% endfor %}',
  ),
};

const ASTRO = {
  "package.json": '{ "type": "module" }',
  // The others neither highlight code nor curl quotes. Its cache goes where a cold build clears it.
  "astro.config.mjs":
    'export default { cacheDir: ".astro", markdown: { syntaxHighlight: false, smartypants: false }, vite: { cacheDir: ".astro/vite" } };',
  "src/content.config.js": `import { defineCollection } from "astro:content";
import { glob } from "astro/loaders";
export const collections = { posts: defineCollection({ loader: glob({ pattern: "*.md", base: "src/blog" }) }) };`,
  "src/pages/blog/[id].astro": `---
import { getCollection, render } from "astro:content";
export const getStaticPaths = async () => (await getCollection("posts")).map((post) => ({ params: { id: post.id }, props: { post } }));
const { post } = Astro.props;
const { Content } = await render(post);
---
${shell("{post.data.title}", "<time>{post.data.date.toISOString()}</time><Content />")}`,
  "src/pages/index.astro": `---
import { getCollection } from "astro:content";
const posts = (await getCollection("posts")).sort((a, b) => b.data.date - a.data.date);
---
${shell("Posts", '{posts.map((post) => <p><a href={"/blog/" + post.id}>{post.data.title}</a></p>)}')}`,
};

const PROJECTS = { alchira: ALCHIRA, eleventy: ELEVENTY, astro: ASTRO };

/** With `nested`, each post opens with a nested list, for which Alchira needs markdown-it. */
export function writeBlog(site, { posts: count, nested }) {
  const opening = nested ? "- tea\n  - green\n\n" : "";
  const posts = Array.from({ length: count }, (_, number) => [`src/blog/post-${number}.md`, post(number, opening)]);
  for (const [folder, files] of Object.entries(PROJECTS)) {
    for (const [path, text] of [...Object.entries(files), ...posts]) {
      mkdirSync(dirname(join(site, folder, path)), { recursive: true });
      writeFileSync(join(site, folder, path), text);
    }
  }
  symlinkSync(join(import.meta.dirname, "node_modules"), join(site, "astro/node_modules"), "junction");
}

/** Throws unless each tool wrote every page, with the same words in the index and in the first post. */
export function assertSameBlog(site, tools, count) {
  const results = tools.map((name) => {
    const dist = join(site, TOOLS[name].folder, "dist");
    const pages = pagesIn(dist);
    const wordsIn = (path) =>
      readFileSync(join(dist, path), "utf8")
        .replace(/<time>.*?<\/time>|<[^>]*>|&[#\w]+;|"/g, " ")
        .match(/\S+/g);
    return JSON.stringify([
      pages.length === count + 1,
      wordsIn("index.html"),
      wordsIn(pages.find((it) => /post-0\b/.test(it))),
    ]);
  });
  if (results.some((it) => it !== results[0] || !it.startsWith("[true"))) throw new Error("The blogs differ.");
}
