import { test } from "vitest";
import { expectFailedBuild, styleOf, useBrowser } from "../integrations/support/pages.js";
import { expectUpdates, openHydrated } from "./support/server-rendered.js";
import { createStack } from "./support/stack.js";

const open = useBrowser();
const createApp = () => createStack("react-router", ["common", "react"]);

async function openRoute(url) {
  const tab = await openHydrated(open, url);
  await styleOf(tab, "body", "letter-spacing").toBe("1px");
  await styleOf(tab, "main", "order").toBe("3");
  return tab;
}

test("builds the root and a route", async () => {
  const app = await createApp();
  await app.build("react-router build");
  await openRoute((await app.serve("env HOST=127.0.0.1 PORT=PORT react-router-serve build/server/index.js")).url);
  await expectFailedBuild(app, "react-router build");
});

test("updates in place", async () => {
  const app = await createApp();
  const tab = await openRoute((await app.serve("react-router dev --host 127.0.0.1 --port PORT")).url);
  await expectUpdates(app, tab, "src/Counter.jsx");
  app.edit("app/home.jsx", "order: 3", "order: 5");
  await styleOf(tab, "main", "order").toBe("5");
});
