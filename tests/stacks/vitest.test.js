import { expect, test } from "vitest";
import { expectFailedBuild } from "../integrations/support/pages.js";
import { findBrowser } from "../support/browser.js";
import { createStack } from "./support/stack.js";

const createApp = () => createStack("vitest", ["common", "react", "react-tests"]);

test("tests see computed styles in jsdom", async () => {
  const app = await createApp();
  expect(await app.build("vitest run --globals")).toContain("2 passed");
  await expectFailedBuild(app, "vitest run --globals");
});

test("tests see computed styles in a browser", async () => {
  const app = await createApp();
  const variables = { CHROME_PATH: await findBrowser() };
  expect(await app.build("vitest run --config browser.config.js", { variables })).toContain("2 passed");
});
