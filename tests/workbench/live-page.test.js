import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startServer } from "../../lib/workbench/server.ts";
import { computed, launchBrowser, openTab } from "../support/browser.js";
import { page, writeFiles } from "../support/project.js";
import { eventually, served, styled } from "./support.js";

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

/** Opens a page of a served project, and marks its window so that a reload shows. */
async function visit(files, path = "") {
  const server = await served(files);
  const tab = await openTab(browser);
  onTestFinished(() => tab.close());
  await Promise.all([tab.waitForResponse(/__alchira\/events/), tab.goto(server.url + path)]);
  await tab.evaluate("window.mark = true");
  const order = () => computed(tab, "body p", "order");
  return { ...server, tab, order, wasReloaded: () => tab.evaluate("!window.mark") };
}

test("styles swap without a reload, and leave one link", async () => {
  const { root, tab, order, wasReloaded } = await visit({ "src/index.html": styled("order: 1") });
  for (const next of ["2", "3"]) {
    writeFiles(root, { "src/index.html": styled(`order: ${next}`) });
    await eventually(order).toBe(next);
  }
  await eventually(() => tab.locator("link").count()).toBe(1);
  expect(await wasReloaded()).toBe(false);
  expect(await tab.locator("p:last-child").count()).toBe(1);
});

test("a page reloads for its own markup and for scripts, but not for another page", async () => {
  const withScript = (body, text) => styled(body, `${text}<script src="a.js"></script>`);
  const files = { "src/ü/index.html": withScript("order: 1", "One"), "src/ü/a.js": "", "src/b.html": page("") };
  const { root, tab, order, wasReloaded } = await visit(files, "ü/");
  writeFiles(root, { "src/b.html": page("Other"), "src/ü/index.html": withScript("order: 2", "One") });
  await eventually(order).toBe("2");
  expect(await wasReloaded()).toBe(false);
  writeFiles(root, { "src/ü/index.html": withScript("order: 2", "Two") });
  await tab.getByText("Two").waitFor();
  writeFiles(root, { "src/ü/a.js": 'document.querySelector("p").append("Three")' });
  await tab.getByText("Three").waitFor();
});

test("an error shows over the last good page with its excerpt as text, and goes once it is mended", async () => {
  const { root, tab, order, wasReloaded } = await visit({ "src/index.html": styled("order: 1") });
  writeFiles(root, { "src/index.html": styled("order: (2", "<img src=x>") });
  const overlay = tab.getByRole("dialog", { name: "Alchira build errors" });
  expect(await overlay.innerText()).toMatch(/src\/index\.html:5:\d+ · AL\d{3}[\s\S]*order: \(2"><img src=x>/);
  expect(await tab.locator("img").count()).toBe(0);
  expect(await order()).toBe("1");

  writeFiles(root, { "src/index.html": styled("order: 3") });
  await overlay.waitFor({ state: "detached" });
  await eventually(order).toBe("3");
  expect(await wasReloaded()).toBe(false);
});

test("a project that has never built shows its errors, which Escape closes, and then its page", async () => {
  const { root, tab } = await visit({ "src/index.html": styled("order: (1") });
  await tab.getByRole("dialog").waitFor();
  await tab.keyboard.press("Escape");
  await tab.locator("alchira-overlay").waitFor({ state: "detached" });
  writeFiles(root, { "src/index.html": styled("order: 1", "Mended") });
  await tab.getByText("Mended").waitFor();
});

test("a page catches up with a server that was restarted", async () => {
  const { root, tab, url, close } = await visit({ "src/index.html": page("Before") });
  await close();
  writeFiles(root, { "src/index.html": page("After") });
  const restarted = await startServer({ root, port: Number(new URL(url).port) });
  onTestFinished(() => restarted.close());
  await tab.getByText("After").waitFor();
});
