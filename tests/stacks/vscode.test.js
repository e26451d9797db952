import { execSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { useBrowser } from "../integrations/support/pages.js";
import { REPO, scratch } from "../support/project.js";
import { installCodeServer } from "./support/programs.js";
import { createStack } from "./support/stack.js";

const FILES = {
  "alchira/libraries/kit.css": ".panel {\n  @--apply p-4;\n  + flex;\n  #{dark} { color: white }\n\n}\n",
  "src/parts.html":
    '<sketch shop$$button="padding: 17px">\n<button class="~shop$$button">Buy</button></sketch>\n<sketch icon$--dot></sketch>\n',
  "src/index.html": '<a class="~shop$$button ~panel">Shop</a>\n',
  // Its empty rule draws a warning from VS Code's own CSS server, which shows that this server has spoken.
  "src/plain.css": ".a { @--apply flex; }\n.b {}\n",
};
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "chat.disableAIFeatures": true,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "files.autoSave": "afterDelay",
};
const OFFLINE =
  "--disable-telemetry --disable-update-check --disable-workspace-trust --disable-getting-started-override";

const open = useBrowser();

/** VS Code with the packed extension, and the app as its folder. */
async function openEditor(app) {
  const bin = installCodeServer();
  execSync("npm run vsix", { cwd: REPO });
  const home = scratch({ "User/settings.json": JSON.stringify(SETTINGS), "config.yaml": "auth: none\n" });
  const command = `code-server --config ${home}/config.yaml --user-data-dir ${home} --extensions-dir ${home}/extensions`;
  const variables = { PATH: `${bin}:${process.env.PATH}`, XDG_DATA_HOME: home, EXTENSIONS_GALLERY: "{}" };
  await app.build(`${command} --install-extension ${join(REPO, "editors/vscode/alchira.vsix")}`, { variables });
  const { url } = await app.serve(`${command} --bind-addr 127.0.0.1:PORT ${OFFLINE}`, { variables });
  const tab = await open(`${url}?folder=${app.root}`);
  await tab.setViewportSize({ width: 1400, height: 900 });
  await tab.getByRole("treeitem", { name: "package.json", exact: true }).waitFor();

  async function pick(typed, label) {
    await tab.keyboard.press("F1");
    await tab.locator(".quick-input-box input").fill(typed);
    await tab.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  }
  return {
    tab,
    run: (title) => pick(`>${title}`, title),
    async show(name, place = "1:1") {
      await pick(`${name}:${place}`, name);
      await tab.locator(`.monaco-editor.focused[data-uri$="${name}"]`).waitFor();
    },
  };
}

test("the extension activates, completes, renames and shows the sketchpad", async () => {
  const app = await createStack("vscode", []);
  app.write(FILES);
  const { tab, run, show } = await openEditor(app);
  const texts = (selector) => expect.poll(() => tab.locator(selector).allInnerTexts());
  const suggest = (typed) => tab.keyboard.type(typed).then(() => tab.keyboard.press("Control+Space"));
  const suggestion = (label) => tab.locator(".suggest-widget .monaco-list-row", { hasText: label }).first();

  await show("kit.css", "5:1");
  await tab.locator(".statusbar-item", { hasText: /^\s*Alchira[\s\d]*$/ }).waitFor();
  await texts('[id="status.editor.mode"]').toEqual(["Alchira CSS"]);
  await suggest("opaci");
  await suggestion("opacity").click();
  await tab.keyboard.type("1");
  await expect.poll(() => app.read("alchira/libraries/kit.css")).toContain("opacity: 1;");

  await show("plain.css");
  await run("Problems: Focus on Problems View");
  const problems = ["parts.html", "is never used", "plain.css", "empty rulesets"];
  await texts(".markers-panel .monaco-list-row").toEqual(problems.map((it) => expect.stringContaining(it)));

  await show("index.html", "1:31");
  await suggest(" ~items-cen");
  await suggestion("items-center").click();
  await expect.poll(() => app.read("src/index.html")).toContain('~panel ~items-center"');

  await show("parts.html", "1:16");
  const colourOf = (text) =>
    tab
      .locator(".view-line span span", { hasText: text })
      .first()
      .evaluate((it) => getComputedStyle(it).color);
  await tab.locator(".view-line span span", { hasText: /^padding$/ }).waitFor();
  expect(await colourOf("icon$--dot")).toBe(await colourOf("shop$$button"));

  await tab.keyboard.press("F2");
  await tab.locator(".rename-box input").fill("shop$$buy");
  await tab.keyboard.press("Enter");
  await expect.poll(() => app.read("src/index.html")).toContain('"~shop$$buy ');
  await expect.poll(() => app.read("src/parts.html")).toContain("<sketch shop$$buy=");

  await run("Alchira: Open the Sketchpad to the Side");
  const sketchpad = tab.frameLocator(".webview").frameLocator("#active-frame").frameLocator("iframe");
  const button = sketchpad.frameLocator("iframe").first().getByText("Buy");
  await expect.poll(() => button.evaluate((it) => getComputedStyle(it).paddingTop)).toBe("17px");
});
