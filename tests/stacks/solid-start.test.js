import { describe, test } from "vitest";
import { expectFailedBuild, styleOf, useBrowser } from "../integrations/support/pages.js";
import { expectUpdates, openHydrated } from "./support/server-rendered.js";
import { createStack } from "./support/stack.js";

const open = useBrowser();
const ADDRESS = "--host 127.0.0.1 --port PORT";

describe.each([
  { name: "solid-start", tool: "vite", dev: `vite dev ${ADDRESS}`, start: `vite preview ${ADDRESS}` },
  {
    name: "solid-start-1",
    tool: "vinxi",
    dev: "env HOST=127.0.0.1 vinxi dev --port PORT",
    start: "env HOST=127.0.0.1 PORT=PORT node .output/server/index.mjs",
  },
])("$name", ({ name, tool, dev, start }) => {
  test("builds", async () => {
    const app = await createStack(name, ["common", "solid"]);
    await app.build(`${tool} build`);
    const tab = await openHydrated(open, (await app.serve(start)).url);
    await styleOf(tab, "body", "margin-top").toBe("4px");
    await expectFailedBuild(app, `${tool} build`);
  });

  test("updates in place", async () => {
    const app = await createStack(name, ["common", "solid"]);
    const tab = await openHydrated(open, (await app.serve(dev)).url);
    await expectUpdates(app, tab, "src/app.tsx");
  });
});
