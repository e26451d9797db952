import { expect, test } from "vitest";
import { viteBuild, viteServer } from "../plugins/support.js";
import { scratch } from "../support/project.js";
import { pick, shown, useTabs } from "./support.js";

const open = useTabs();
const APP = {
  "package.json": '{ "name": "app", "type": "module" }',
  "index.html": `<!doctype html><html lang="en"><head><title>App</title></head><body>
<h1 class="~m-0">Shop</h1>
<div id="app"></div><script type="module" src="/src/main.jsx"></script></body></html>`,
  "src/own.css": ".note { order: 2 }",
  "src/main.jsx": `/** @jsxRuntime classic */ /** @jsx h */
import "virtual:alchira.css";
import "./own.css";
const Card = ({ hot }) => (
  <section className="~$card" _$card="width: 200px; color: teal">
    <p className={\`note ~order-1 \${hot ? "+italic" : ""}\`}>First</p>
    <b className="~block">Twin</b>
    <b className="~block" id="other">Other</b>
    <u className="~flex">Same</u>
    <u className="~flex">Same</u>
    <i>Plain</i>
  </section>
);
function h(tag, props, ...children) {
  if (typeof tag === "function") return tag(props);
  const element = Object.assign(document.createElement(tag), props);
  element.append(...children);
  return element;
}
document.querySelector("#app").append(<Card hot />);`,
};

test("under Vite it finds the tags of a page and of components, and reads imported CSS", async () => {
  const root = scratch(APP);
  const server = await viteServer(root, {
    base: "/shop/",
    server: { middlewareMode: false, ws: undefined, host: "127.0.0.1", port: 0 },
  });
  await server.listen();
  const [url] = server.resolvedUrls.local;
  const tab = await open(url);
  await tab.locator("section").waitFor();
  await pick(tab, "p");
  expect(await shown(tab)).toEqual({
    tag: "<p>",
    at: ["src/main.jsx:6"],
    loads: ["~order-1", "+italic", ".note"],
    rows: [
      "+italic | won | font-style: italic",
      ".note | won | order: 2 | overrides ~order-1",
      "~order-1 | lost | order: 1 | overridden by .note (order)",
      "~$card | won | color: teal",
    ],
  });
  const lines = {
    h1: ["index.html:2"],
    b: ["src/main.jsx:7"],
    "#other": ["src/main.jsx:8"],
    u: ["src/main.jsx:9", "src/main.jsx:10"],
    i: ["src/main.jsx:11"],
  };
  for (const [selector, at] of Object.entries(lines)) {
    await pick(tab, selector);
    expect((await shown(tab)).at).toEqual(at);
  }

  const ask = (origin) =>
    fetch(`${url}__alchira/inspector/open`, {
      method: "POST",
      headers: { origin, "content-type": "application/json" },
      body: JSON.stringify({ path: "missing.html", line: 1, column: 1 }),
    });
  expect([(await ask(new URL(url).origin)).status, (await ask("http://localhost:1")).status]).toEqual([404, 403]);
});

test("a build has nothing of it", async () => {
  const { js, html } = await viteBuild(scratch(APP));
  expect(js).toContain("Plain");
  expect(js + html).not.toMatch(/inspect/i);
});
