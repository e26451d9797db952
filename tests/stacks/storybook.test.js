import { test } from "vitest";
import {
  expectFailedBuild,
  expectHotSketch,
  expectHotStyles,
  expectShowcase,
  serveFolder,
  styleOf,
  useBrowser,
} from "../integrations/support/pages.js";
import { createStack } from "./support/stack.js";

const open = useBrowser();
const createApp = () => createStack("storybook", ["common", "react"]);

async function openStory(url) {
  const tab = await open(`${url}iframe.html?id=counter--framed`);
  await expectShowcase(tab);
  await styleOf(tab, "#frame", "order").toBe("3");
  return tab;
}

test("builds a component and its story", async () => {
  const app = await createApp();
  await app.build("storybook build");
  await openStory(await serveFolder(app, "storybook-static"));
  await expectFailedBuild(app, "storybook build");
});

test("updates in place", async () => {
  const app = await createApp();
  const { url } = await app.serve("storybook dev --ci --no-version-updates --host 127.0.0.1 --port PORT");
  const tab = await openStory(url);
  await expectHotStyles(app, tab, "src/Counter.jsx");
  await expectHotSketch(app, tab);
});
