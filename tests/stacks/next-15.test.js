import { test } from "vitest";
import { expectNextBuild, expectNextUpdates } from "../integrations/support/next.js";
import { useBrowser } from "../integrations/support/pages.js";
import { createStack } from "./support/stack.js";

const open = useBrowser();
const createApp = () => createStack("next-15", ["common", "react", "next"]);

test("builds with webpack", async () => expectNextBuild(open, await createApp(), "next build"));

test("updates in place with webpack", async () => expectNextUpdates(open, await createApp(), "next dev"));

/** Turbopack would rewrite the showcase's `light-dark()`, so this adds the browsers that the plugin's warning names. */
async function createAppForTurbopack() {
  const app = await createApp();
  const { output } = await app.run("node next.config.js", { variables: { TURBOPACK: "1" } });
  app.edit("package.json", "{", `{ ${/"browserslist": \[.*\]/.exec(output)[0]},`);
  return app;
}

test("builds with Turbopack", async () =>
  expectNextBuild(open, await createAppForTurbopack(), "next build --turbopack"));

test("updates in place with Turbopack", async () =>
  expectNextUpdates(open, await createAppForTurbopack(), "next dev --turbopack"));
