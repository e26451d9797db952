import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { countUp, expectShowcase, serveFolder, styleOf, useBrowser } from "../integrations/support/pages.js";
import { createStack, recipe } from "./support/stack.js";

const open = useBrowser();
const CSS_ONLY = "src --css-only --out generated";
const SERVE = "ng serve --host 127.0.0.1 --port PORT";

/** Angular takes a URL for a path as it is, so it finds no file with a space in its name. */
async function createApp() {
  const app = await createStack("angular");
  renameSync(join(app.root, "src/images/fine grain.png"), join(app.root, "src/images/grain.png"));
  app.edit("src/kit.html", "fine grain", "grain");
  return app;
}

async function openApp(url, options) {
  const tab = await open(url);
  await expectShowcase(tab, options);
  await styleOf(tab, "body", "margin-top").toBe("4px");
  await styleOf(tab, "#badge", "font-style").toBe("italic");
  await countUp(tab);
  await styleOf(tab, "#counter", "text-decoration-line").toBe("underline");
  expect(tab.complaints).toEqual([]);
  return tab;
}

test("builds and serves src where it is, with --css-only", async () => {
  const app = await createApp();
  await app.build(`alchira build ${CSS_ONLY}`);
  await app.build("ng build");
  await openApp(await serveFolder(app, "dist/app/browser"), { isRewritten: false });

  app.start(`alchira watch ${CSS_ONLY}`);
  const tab = await openApp((await app.serve(SERVE)).url, { isRewritten: false });
  app.edit("src/app.html", "'=pt-2'", "'=pt-3'");
  await styleOf(tab, "#showcase", "padding-top").toBe("12px");
});

test("builds and serves a compiled copy, in which templates declare styles", async () => {
  const app = await createApp();
  app.write({
    ...recipe("angular-copy"),
    "angular.json": app.read("angular.json").replaceAll('"src', '"generated'),
    "tsconfig.json": app.read("tsconfig.json").replace('"src', '"generated'),
  });
  app.edit("src/app.html", '+$$tone"', '+$own" _$own="color: rgb(0, 128, 0); &:empty { order: 1 }"');
  app.edit("src/main.ts", '"~italic"', '"~$slanted" _$slanted="font-style: italic"');
  await app.build("alchira build");
  await app.build("ng build");
  await openApp(await serveFolder(app, "dist/app/browser"));

  app.start("alchira watch");
  const tab = await openApp((await app.serve(SERVE)).url);
  app.edit("src/app.html", "rgb(0, 128, 0)", "rgb(0, 64, 0)");
  await styleOf(tab, "#counter", "color").toBe("rgb(0, 64, 0)");
});
