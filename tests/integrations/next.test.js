import { expect, test } from "vitest";
import { createApp } from "./support/app.js";
import {
  countUp,
  expectFailedBuild,
  expectHotSketch,
  expectHotStyles,
  expectNoReload,
  expectOverlay,
  expectShowcase,
  styleOf,
  useBrowser,
} from "./support/pages.js";

const open = useBrowser();
const ADDRESS = "--hostname 127.0.0.1 --port PORT";

function createNextApp() {
  const app = createApp("react", "next");
  app.write({
    "node_modules/kit/package.json": '{ "name": "kit", "version": "1.0.0", "main": "index.jsx" }',
    "node_modules/kit/index.jsx": 'export const Chip = () => <i id="chip" className="~$chip" _$chip="order: 5" />;',
  });
  return app;
}

async function openHydrated(url) {
  const tab = await open(url);
  await expectShowcase(tab);
  await styleOf(tab, "body", "letter-spacing").toBe("1px");
  await styleOf(tab, "#chip", "order").toBe("5");
  await countUp(tab);
  expect(tab.complaints).toEqual([]);
  return tab;
}

test.each(["turbopack", "webpack"])("builds with %s", async (bundler) => {
  const app = createNextApp();
  await app.build(`next build --${bundler}`);
  await openHydrated((await app.serve(`next start ${ADDRESS}`)).url);
  await expectFailedBuild(app, `next build --${bundler}`);
});

// Under Turbopack, the first edit after the page has loaded has been seen not to arrive.
test.each(["turbopack", "webpack"])("updates in place with %s", { retry: 3 }, async (bundler) => {
  const app = createNextApp();
  const tab = await openHydrated((await app.serve(`next dev --${bundler} ${ADDRESS}`)).url);
  await expectHotStyles(app, tab, "src/Counter.jsx");
  app.edit("src/app/layout.jsx", "letter-spacing: 1px", "letter-spacing: 2px");
  await styleOf(tab, "body", "letter-spacing").toBe("2px");
  await expectHotSketch(app, tab);

  // A name that is used first, and then declared in a file that is new.
  app.edit("src/Counter.jsx", '"~$$button', '"~$$late ~underline ~$$button');
  await styleOf(tab, "#counter", "text-decoration-line").toBe("underline");
  app.write({ "src/more/late.html": '<sketch _$$late="word-spacing: 5px" />' });
  await styleOf(tab, "#counter", "word-spacing").toBe("5px");
  await expectNoReload(tab);
  await expectOverlay(app, tab, "nextjs-portal");
});
