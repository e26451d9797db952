// What `apps/next` must do under every version of Next.js.
import { expect } from "vitest";
import { computed } from "../../support/browser.js";
import {
  countUp,
  expectFailedBuild,
  expectHotSketch,
  expectHotStyles,
  expectNoReload,
  expectOverlay,
  expectShowcase,
  styleOf,
} from "./pages.js";

const ADDRESS = "--hostname 127.0.0.1 --port PORT";

/** An installed package, which the app's config includes. */
const KIT = {
  "node_modules/kit/package.json": '{ "name": "kit", "version": "1.0.0", "main": "index.jsx" }',
  "node_modules/kit/index.jsx": 'export const Chip = () => <i id="chip" className="~$chip" _$chip="order: 5" />;',
};

async function openHydrated(open, url) {
  const tab = await open(url);
  await expectShowcase(tab);
  await styleOf(tab, "body", "letter-spacing").toBe("1px");
  await styleOf(tab, "#chip", "order").toBe("5");
  await countUp(tab);
  expect(tab.complaints).toEqual([]);
  return tab;
}

/**
 * A page subscribes to updates some time after it has hydrated, and gives no sign of it. An edit before that may never
 * arrive, so a stylesheet that Alchira has no part in is edited until one does.
 */
async function untilSubscribed(app, tab) {
  let order = 0;
  let nextEditAt = 0;
  const hasFollowed = async () => {
    if ((await computed(tab, "html", "order")) !== "0") return true;
    if (Date.now() < nextEditAt) return false;
    app.edit("src/app/plain.css", `order: ${order}`, `order: ${++order}`);
    // Ever less often, as webpack starts over at each edit, and on a slow machine would never finish.
    nextEditAt = Date.now() + 2000 * 2 ** order;
    return false;
  };
  await expect.poll(hasFollowed).toBe(true);
  await styleOf(tab, "html", "order").toBe(`${order}`);
}

export async function expectNextBuild(open, app, command) {
  app.write(KIT);
  expect(await app.build(command)).not.toContain("Invalid next.config");
  await openHydrated(open, (await app.serve(`next start ${ADDRESS}`)).url);
  await expectFailedBuild(app, command);
}

export async function expectNextUpdates(open, app, command) {
  app.write(KIT);
  const tab = await openHydrated(open, (await app.serve(`${command} ${ADDRESS}`)).url);
  await untilSubscribed(app, tab);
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
}
