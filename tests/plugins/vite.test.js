import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject } from "../../lib/index.ts";
import { page, scratch, writeFiles } from "../support/project.js";
import { ENTRY, link, viteBuild, viteServer } from "./support.js";

const view = (markup) => `globalThis.view = \`${markup}\`;`;
const main = (...lines) => ({ "src/main.js": [ENTRY["src/main.js"], ...lines].join("\n") });
const CARD = view('<p class="~$card" _$card="order: 1">');
const BROKEN = '<p class="~$a" _$a="&-b { order: 1 }">';

describe("what is scanned", () => {
  test("a lazy route, a server build and the API agree on names and CSS", async () => {
    const root = scratch({ ...ENTRY, ...main('import("./lazy.js");'), "src/lazy.js": CARD });
    const [, name] = /class="(\w+)"/.exec((await createProject({ root })).transform("src/lazy.js"));
    const client = await viteBuild(root);
    const server = await viteBuild(root, { build: { ssr: "src/main.js", emitAssets: true, ssrEmitAssets: true } });
    for (const { js, css } of [client, server]) {
      expect(js).toContain(name);
      expect(css).toContain(`.${name}{order:1}`);
    }
  });

  test("the output, the public folder and excluded files are not", async () => {
    const broken = Object.fromEntries(["www", "public", "dist", "legacy"].map((it) => [`${it}/a.html`, BROKEN]));
    const root = scratch({ ...ENTRY, ...broken, ...main(CARD) });
    const { css } = await viteBuild(root, { build: { outDir: "www" }, options: { exclude: ["legacy"] } });
    expect(css).toContain("order:1");
    await expect(viteBuild(root, { options: { exclude: ["legacy"] } })).rejects.toThrow(/www\/a\.html:1:\d+ error/);
  });

  test("a proxymap gives one stylesheet, with its watched attributes and appended files", async () => {
    const proxymap = [
      { source: "src", target: "built", stylesheet: "site.css", extensions: { js: ["data-class"] } },
      { source: "admin", target: "built-admin", stylesheet: "admin.css" },
    ];
    const { css, html, js } = await viteBuild(
      scratch({
        ...ENTRY,
        ...main(view('<p data-class="~italic">')),
        "alchira/configure.jsonc": JSON.stringify({ proxymap }),
        "index.html": ENTRY["index.html"].replace("<body>", '<body class="~flex">'),
        "src/site.css": "a { order: 2 }",
        "admin/admin.css": "b { order: 3 }",
        "built/old.html": BROKEN,
      }),
    );
    expect(css).toMatch(/display:flex/);
    expect(css).toMatch(/italic.*a\{order:2\}b\{order:3\}/);
    expect(html + js).not.toMatch(/~flex|~italic/);
    expect(html.match(/rel="stylesheet"/g)).toHaveLength(1);
  });

  test("the setup folder is found above a root that is a subfolder", async () => {
    const root = scratch({
      "package.json": "{}",
      "alchira/libraries/ui.css": ".chip { order: 4 }",
      "web/index.html": page('<p class="~chip">', '<link rel="stylesheet" href="virtual:alchira.css">'),
    });
    expect((await viteBuild(join(root, "web"))).css).toContain("order:4");
  });
});

describe("packages", () => {
  const kit = (folder) => ({
    [`${folder}/package.json`]: '{ "name": "kit", "type": "module", "main": "index.js" }',
    [`${folder}/index.js`]: view('<p class="~$$chip" _$$chip="order: 5">'),
    [`${folder}/node_modules/other/index.js`]: view(BROKEN),
  });
  const app = { ...ENTRY, ...main('import "kit";') };

  test("pass untouched", async () => {
    const { js, css } = await viteBuild(scratch({ ...app, ...kit("node_modules/kit") }));
    expect(js).toContain("~$$chip");
    expect(css).not.toContain("order");
  });

  test.each([
    ["installed", "node_modules/kit"],
    ["linked from a store", "node_modules/.pnpm/kit@1.0.0/node_modules/kit"],
    ["a workspace", "packages/kit"],
  ])("are compiled when included: %s", async (_name, folder) => {
    const root = scratch({ ...app, ...kit(folder) });
    if (folder !== "node_modules/kit") link(root, "node_modules/kit", folder);
    for (const include of [["kit"], ["node_modules/kit/**/*.js"]]) {
      const { js, css } = await viteBuild(root, { options: { include } });
      expect(css).toContain(`.${/class=\\?"(\w+)/.exec(js)[1]}{order:5}`);
    }
  });

  test("are discovered at start-up, past attributes that are not JSX", async () => {
    const card = 'import "kit"; export default <p {@media print}&="order: 1" />;';
    const root = scratch({
      ...ENTRY,
      ...main('import "./card.jsx";'),
      "src/card.jsx": card,
      "node_modules/react/jsx-dev-runtime.js": "",
      ...kit("node_modules/kit"),
    });
    const { depsOptimizer } = (await viteServer(root)).environments.client;
    await depsOptimizer.scanProcessing;
    const { discovered, optimized } = depsOptimizer.metadata;
    expect({ ...discovered, ...optimized }).toHaveProperty("kit");
  });

  test("are found above the root, and are neither prebundled nor external", async () => {
    const inApp = Object.fromEntries(Object.entries(app).map(([path, text]) => [`app/${path}`, text]));
    const root = scratch({ ...inApp, ...kit("node_modules/kit") });
    const server = await viteServer(join(root, "app"), { options: { include: ["kit"] } });
    const [, url] = /"([^"]*kit[^"]*)"/.exec((await server.transformRequest("/src/main.js")).code);
    expect((await server.transformRequest(url)).code).toMatch(/<p class="_\w+">/);
    await server.ssrLoadModule("/src/main.js");
    expect(globalThis.view).toMatch(/<p class="_\w+">/);
  });
});

describe("the text that is compiled", () => {
  test("?raw and ?url give the file as it is", async () => {
    const imports = main('import a from "./a.html?raw"; import b from "./b.js?url"; console.log(a, b);');
    const root = scratch({ ...ENTRY, ...imports, "src/a.html": '<p class="~flex">', "src/b.js": CARD });
    const { js } = await viteBuild(root);
    expect(js).toContain("~flex");
    expect(js).toContain(Buffer.from(CARD).toString("base64"));
  });

  const earlier = (change) => ({ name: "earlier", load: (id) => (id.endsWith("card.js") ? change(CARD) : undefined) });
  const files = { ...ENTRY, ...main('import "./card.js";'), "src/card.js": CARD };

  test("may have been changed by another plugin, which has no effect on the stylesheet", async () => {
    const root = scratch(files);
    const changed = await viteBuild(root, {
      plugins: [earlier((text) => text.replace("<p", "<h1>Hi</h1><p").replace("order: 1", "order: 9"))],
    });
    expect(changed.js).toMatch(/<h1>Hi<\/h1><p class="_\w+">/);
    expect(changed.css).toBe((await viteBuild(root)).css);
  });

  test("fails loudly where it is compiled code", async () => {
    const compiled = () => 'h("p", { class: "~$card", _$card: "order: 1" });';
    await expect(viteBuild(scratch(files), { plugins: [earlier(compiled)] })).rejects.toThrow(
      /src\/card\.js was compiled by another tool/,
    );
  });

  test("a stylesheet of the host's may apply symbols, whose URLs keep their meaning", async () => {
    const root = scratch({
      ...ENTRY,
      ...main('import "./deep/own.css";'),
      "src/deep/own.css": "aside { @--apply $$art; }",
      "src/kit.html": '<sketch _$$art="background: url(big.png)" />',
      "src/big.png": Buffer.alloc(5000),
    });
    const { css, names } = await viteBuild(root);
    expect(css).toContain(`aside{background:url(/${names.find((name) => name.endsWith(".png"))})}`);
  });

  test("a new file is compiled though no watcher has told of it, and an ignored one is not", async () => {
    const root = scratch({ ...ENTRY, ".gitignore": "generated.js" });
    const server = await viteServer(root, { server: { watch: null } });
    writeFiles(root, { "src/new.js": CARD, "src/generated.js": CARD });
    expect((await server.transformRequest("/src/new.js")).code).toMatch(/<p class="_\w+">/);
    expect((await server.transformRequest("/src/generated.js")).code).toContain("~$card");
  });

  test("an escaped tag is not compiled by a page's second pass", async () => {
    const html = page('<p class="~flex"></p>\\<b class="~flex"></b>');
    expect((await viteBuild(scratch({ "index.html": html }))).html).toMatch(/<\/p><b class="~flex">/);
  });
});

describe("the stylesheet", () => {
  test("has a new file name when a file that nothing imports changes it", async () => {
    const root = scratch({ ...ENTRY, ...main(view('<p class="~$$a">')), "src/kit.html": '<sketch _$$a="order: 1" />' });
    const nameOf = async () => (await viteBuild(root)).names.find((name) => name.endsWith(".css"));
    const before = await nameOf();
    writeFiles(root, { "src/kit.html": '<sketch _$$a="order: 2" />' });
    expect(await nameOf()).not.toBe(before);
  });

  test("is inlined at a placeholder, with its assets", async () => {
    const root = scratch({
      "index.html": page('<p class="~$$a"></p>', "<!-- style -->"),
      "src/kit.html": '<sketch _$$a="background: url(big.png)" />',
      "src/big.png": Buffer.alloc(5000),
    });
    const { html, names } = await viteBuild(root);
    expect(html).toContain(`url(/${names.find((name) => name.endsWith(".png"))})`);
    expect(html).not.toContain("<link");
  });

  test("can be linked under a base, in a folder with an awkward name", async () => {
    const html = page('<p class="~italic">', "<link rel=stylesheet href=virtual:alchira.css>");
    const root = join(scratch({ "my (é) site/index.html": html }), "my (é) site");
    const built = await viteBuild(root, { base: "/shop/" });
    expect(built.html).toContain(`href="/shop/${built.names.find((name) => name.endsWith(".css"))}"`);
    expect(built.css).toContain("italic");
    const server = await viteServer(root, { base: "/shop/" });
    expect(await server.transformIndexHtml("/index.html", html)).toContain("/shop/virtual:alchira.css");
  });

  test.each(["url", "inline"])("can be imported with ?%s", async (query) => {
    const script = `import it from "virtual:alchira.css?${query}"; console.log(it); ${CARD}`;
    const root = scratch({ ...ENTRY, "src/main.js": script });
    const { js, css } = await viteBuild(root);
    expect(query === "url" ? css : js).toContain("order:1");

    const server = await viteServer(root);
    const { code } = await server.transformRequest(`virtual:alchira.css?${query}`);
    const url = query === "url" && /"(.*?)"/.exec(code)[1];
    expect(url ? (await server.transformRequest(`${url}?direct`)).code : code).toContain("order:1");
  });

  test("equals a cold one after files come, change and go", async () => {
    const root = scratch({ ...ENTRY, "src/a.html": '<p class="~flex ~italic">', "src/b.html": '<p class="~grid">' });
    const cssOf = async (server) => (await server.transformRequest("virtual:alchira.css?direct")).code;
    const server = await viteServer(root);
    await cssOf(server);
    const edit = () => writeFiles(root, { "src/a.html": '<p class="~flex">', "src/c.html": '<p class="~block">' });
    edit();
    rmSync(join(root, "src/b.html"));
    const cold = await cssOf(await viteServer(root));
    expect(cold).not.toMatch(/italic|grid/);
    // The watcher may not have been ready for the first save.
    await expect.poll(() => cssOf(server).finally(edit), { timeout: 50_000, interval: 500 }).toBe(cold);
  });
});

test("a warning is logged once, and strict makes it fail the build", async () => {
  const root = scratch({ ...ENTRY, ...main(view('<p class="~flexx">')) });
  expect((await viteBuild(root)).warnings).toEqual([expect.stringMatching(/^src\/main\.js:2:\d+ warning AL301/)]);
  await expect(viteBuild(root, { options: { strict: true } })).rejects.toThrow("error AL301");
});

test("debug keeps names readable", async () => {
  const { js } = await viteBuild(scratch({ ...ENTRY, ...main(CARD) }), { options: { debug: true } });
  expect(js).toMatch(/class="_\S*card/);
});
