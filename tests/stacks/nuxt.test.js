import { expect, test } from "vitest";
import { expectFailedBuild, styleOf, useBrowser } from "../integrations/support/pages.js";
import { expectUpdates, openHydrated } from "./support/server-rendered.js";
import { createStack } from "./support/stack.js";

const open = useBrowser();
const chip = (id, order) => `<template><i id="${id}" class="~$chip ~$$button" _$chip="order: ${order}" /></template>`;
const BASE_CHIP = "../nuxt-base/app/components/BaseChip.vue";

/** The app has a layer in `layers`. This adds one beside it, and one that is installed. */
async function createApp() {
  const app = await createStack("nuxt");
  app.edit(
    "nuxt.config.js",
    "modules:",
    'extends: ["../nuxt-base", "shop-layer"], devtools: { enabled: false }, modules:',
  );
  app.write({
    "../nuxt-base/nuxt.config.js": "export default {};",
    [BASE_CHIP]: chip("base", 2),
    "node_modules/shop-layer/package.json": '{ "name": "shop-layer", "type": "module", "main": "nuxt.config.js" }',
    "node_modules/shop-layer/nuxt.config.js": "export default {};",
    "node_modules/shop-layer/components/ShopChip.vue": chip("shop", 3),
  });
  return app;
}

async function openWithLayers(url) {
  const tab = await openHydrated(open, url);
  for (const [index, id] of ["#local", "#base", "#shop"].entries())
    await styleOf(tab, id, "order").toBe(`${index + 1}`);
  await styleOf(tab, "#shop", "background-color").toBe("rgb(0, 0, 128)");
  return tab;
}

test("builds an app and its layers", async () => {
  const app = await createApp();
  await app.build("nuxt build");
  await openWithLayers((await app.serve("env HOST=127.0.0.1 PORT=PORT node .output/server/index.mjs")).url);
  await expectFailedBuild(app, "nuxt build");
});

test("updates in place, in a layer too", async () => {
  const app = await createApp();
  const tab = await openWithLayers((await app.serve("nuxt dev --host 127.0.0.1 --port PORT")).url);
  await expectUpdates(app, tab, "app/pages/index.vue");
  await expect.poll(async () => (await fetch(tab.url())).text()).toContain(">Newer<");
  app.edit(BASE_CHIP, "order: 2", "order: 4");
  await styleOf(tab, "#base", "order").toBe("4");
});
