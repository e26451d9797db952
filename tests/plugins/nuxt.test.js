import { join } from "node:path";
import { build } from "vite";
import { expect, test } from "vitest";
import alchira from "../../lib/plugins/nuxt.ts";
import { scratch } from "../support/project.js";

/** Sets the module up as Nuxt does, and builds what it adds to `css`. */
async function cssOf(rootDir, layers, options) {
  const config = { root: rootDir, configFile: false, logLevel: "silent" };
  const _layers = [rootDir, ...layers].map((cwd) => ({ cwd, config: { srcDir: cwd } }));
  const nuxt = {
    options: { rootDir, buildDir: ".nuxt", css: [], _layers, ...options },
    hook: (_name, run) => run(config),
  };
  alchira({}, nuxt);
  const { output } = await build({ ...config, build: { write: false, rolldownOptions: { input: nuxt.options.css } } });
  return output.find(({ fileName }) => fileName.endsWith(".css")).source;
}

const view = (order) => `<template><p class="~order-${order}" /></template>`;
const ordersIn = (css) => [...css.matchAll(/order:(\d+)/g)].map(([, order]) => Number(order));

test("a layer's sources count wherever it is, and its outputs and dependencies do not", async () => {
  const root = scratch({
    "playground/app.vue": view(1),
    "components/A.vue": view(2),
    "playground/node_modules/shop/B.vue": view(3),
    "playground/.remote/C.vue": view(4),
    ".output/D.vue": view(5),
    "dist/E.vue": view(6),
    "node_modules/other/F.vue": view(7),
    "playground/.nuxt/G.vue": view(8),
  });
  const layers = [".", "playground/node_modules/shop", "playground/.remote"].map((path) => join(root, path));
  expect(ordersIn(await cssOf(join(root, "playground"), layers))).toEqual([1, 2, 3, 4]);
});

test("options come from Nuxt's config", async () => {
  const root = scratch({ "a.vue": view(1), "b.vue": view(2) });
  expect(ordersIn(await cssOf(root, [], { alchira: { exclude: ["a.vue"] } }))).toEqual([2]);
});

test("another builder is refused", async () => {
  await expect(cssOf(scratch({}), [], { builder: "@nuxt/webpack-builder" })).rejects.toThrow(
    "needs Nuxt's Vite builder",
  );
});
