import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { page, readFiles, writeFiles } from "../support/project.js";
import { ask, served, styled } from "./support.js";

const SITE = {
  "src/index.html": styled("order: 1", "Home"),
  "src/about.html": page("About"),
  "src/docs/index.html": page("Docs"),
  "src/a b/ü#%.txt": "odd name",
  "secret.txt": "secret",
};

test("folder URLs, URLs without .html and escaped names find their files", async () => {
  const { url } = await served(SITE);
  const wanted = { "/": "Home", "/docs/?a=1": "Docs", "/about": "About", "/a%20b/%C3%BC%23%25.txt": "odd name" };
  for (const [path, text] of Object.entries(wanted)) {
    expect(await ask(url, path)).toMatchObject({ status: 200, body: expect.stringContaining(text) });
  }
  for (const path of ["/docs?a=1", "//docs?a=1"]) {
    const { status, headers } = await ask(url, path);
    expect([status, headers.location]).toEqual([302, "./docs/?a=1"]);
  }
  expect((await ask(url, "/__alchira")).headers.location).toBe("./__alchira/");
});

test("a missing file gets a 404 page, the site's own if it has one", async () => {
  const plain = await served(SITE);
  for (const path of ["/missing", "/a%20b/", "/about.html/", "/__alchira/no/such/thing"]) {
    expect((await ask(plain.url, path)).status).toBe(404);
  }
  const own = await served({ ...SITE, "src/404.html": page("Lost?") });
  expect(await ask(own.url, "/missing")).toMatchObject({ status: 404, body: expect.stringContaining("Lost?") });
});

test("files have their MIME types, ranges work, and nothing is cached", async () => {
  const types = {
    "a.html": "text/html",
    "a.css": "text/css",
    "a.mjs": "text/javascript",
    "a.json": "application/json",
    "a.SVG": "image/svg+xml",
    "a.avif": "image/avif",
    "a.woff2": "font/woff2",
    "a.wasm": "application/wasm",
    "a.mp4": "video/mp4",
    "a.unheard-of": "application/octet-stream",
  };
  const { url } = await served(Object.fromEntries(Object.keys(types).map((name) => [`src/${name}`, "0123456789"])));
  for (const [name, type] of Object.entries(types)) {
    const { headers } = await ask(url, `/${name}`);
    expect([headers["content-type"].split(";")[0], headers["cache-control"]]).toEqual([type, "no-store"]);
  }
  expect(await ask(url, "/a.mp4", { headers: { range: "bytes=2-4" } })).toMatchObject({ status: 206, body: "234" });
  expect(await ask(url, "/a.html", { method: "HEAD" })).toMatchObject({ status: 200, body: "" });
});

test("nothing outside the output is served", async () => {
  const { url, root } = await served(SITE);
  symlinkSync(join(root, "secret.txt"), join(root, "dist/link.txt"));
  symlinkSync(root, join(root, "dist/up"));
  writeFiles(root, { "dist/.env": "secret", "dist-old/secret.txt": "secret" });
  const paths = ["/../secret.txt", "/%2e%2e/secret.txt", "/..%2fsecret.txt", "/..%5csecret.txt", "/a%00", "/.env"];
  for (const path of [...paths, "/..%2fdist-old/secret.txt", "/link.txt", "/up/secret.txt", `/${root}/secret.txt`]) {
    expect([path, (await ask(url, path)).status]).toEqual([path, 404]);
  }
  expect((await ask(url, "/%E0%A4%A")).status).toBe(400);
  expect((await ask(url, "/", { method: "POST" })).status).toBe(405);
});

test("Host and Origin are checked on every route", async () => {
  const { url } = await served(SITE, { allowedHosts: ["Dev.test"] });
  const { host, port, origin } = new URL(url);
  const refused = [
    { host: "other.test" },
    { host: `localhost.other.test:${port}` },
    { host: "other.test@localhost" },
    { origin: "http://other.test" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
  ];
  for (const path of ["/", "/__alchira/", "/__alchira/events"]) {
    for (const headers of refused) expect((await ask(url, path, { headers })).status).toBe(403);
  }
  const accepted = [{ host, origin }, { host: "app.localhost" }, { host: "[::1]:80" }, { origin: "https://dev.test" }];
  for (const headers of accepted) expect((await ask(url, "/", { headers })).status).toBe(200);
});

test("the server binds to loopback, and takes the next free port", async () => {
  const first = new URL((await served(SITE)).url);
  const second = new URL((await served(SITE, { port: Number(first.port) })).url);
  expect([first.hostname, second.hostname]).toEqual(["127.0.0.1", "127.0.0.1"]);
  expect(Number(second.port)).toBeGreaterThan(Number(first.port));
});

test("the client is added to pages in their own encoding, and never to fetched markup or the output", async () => {
  const { url, root } = await served({ ...SITE, "src/wide.html": Buffer.from("\uFEFF<p>é", "utf16le") });
  expect((await ask(url, "/")).body).toContain('<script src="/__alchira/client.js"');
  expect((await ask(url, "/wide.html")).bytes.toString("utf16le")).toMatch(/^\uFEFF<p>é<script /);
  const output = readFiles(join(root, "dist"));
  expect((await ask(url, "/", { headers: { "sec-fetch-dest": "empty" } })).body).toBe(output["index.html"]);
  expect(Object.values(output).join()).not.toContain("__alchira");
});

test("each target of the config is served", async () => {
  const proxymap = [{ source: "one" }, { source: "two", target: "out", stylesheet: "two.css" }];
  const files = { "alchira/configure.jsonc": JSON.stringify({ proxymap }), "one/a.txt": "a", "two/b.txt": "b" };
  const { url } = await served(files);
  expect([(await ask(url, "/a.txt")).body, (await ask(url, "/b.txt")).body]).toEqual(["a", "b"]);
});

test("the event stream has a message on connecting and after each rebuild, failed ones too", async () => {
  const { url, root } = await served(SITE);
  const reader = (await fetch(`${url}__alchira/events`)).body.pipeThrough(new TextDecoderStream()).getReader();
  async function next(files = {}) {
    writeFiles(root, files);
    let text = "";
    while (!text.endsWith("\n\n")) text += (await reader.read()).value;
    return JSON.parse(/^data: (.*)/m.exec(text)[1]);
  }
  const { version, ...first } = await next();
  const quiet = { css: false, pages: [], diagnostics: [] };
  expect(first).toEqual(quiet);
  const edits = [
    [styled("order: 2", "Home"), { css: true }],
    [styled("order: 2", "House"), { pages: ["/index.html"] }],
    [styled("order: 2", "House<sketch>Unused</sketch>"), {}],
    [styled("order: (2"), { diagnostics: [expect.objectContaining({ severity: "error" })] }],
  ];
  for (const [index, [text, wanted]] of edits.entries()) {
    expect(await next({ "src/index.html": text })).toEqual({ ...quiet, ...wanted, version: version + index + 1 });
  }
  await reader.cancel();
});

test.each(["dist", "dist/blog", "dist/blog/index.html"])(
  "after %s is deleted, a request brings it back",
  async (path) => {
    const { root, url } = await served({ "src/blog/index.html": styled("order: 1") });
    rmSync(join(root, path), { recursive: true });
    expect((await ask(url, "/blog/")).status).toBe(200);
    expect((await ask(url, "/alchira.css")).body).toContain("order:1");
    expect((await ask(url, "/missing")).status).toBe(404);
  },
);
