// Firefox and WebKit, each with the few methods of a Playwright tab that the shared tests call.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { vi } from "vitest";
import { freePort } from "../../integrations/support/app.js";
import { installFromDebian } from "./programs.js";
import { createStack } from "./stack.js";

const VIEWPORT = { width: 1000, height: 700 };

export async function openFirefox() {
  installFromDebian("firefox-esr");
  const { root } = await createStack("firefox", []);
  const browser = await createRequire(join(root, "package.json"))("puppeteer-core").launch({
    browser: "firefox",
    executablePath: "/usr/bin/firefox-esr",
    defaultViewport: VIEWPORT,
    timeout: 0,
    protocolTimeout: 0,
    extraPrefsFirefox: { "ui.prefersReducedMotion": 1 },
  });
  const tab = await browser.newPage();
  tab.setDefaultTimeout(0);
  return { tab, close: () => browser.close() };
}

export async function openWebKit() {
  installFromDebian("webkit2gtk-driver", "xvfb", "xauth");
  const port = await freePort();
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const exited = once(driver, "exit");
  const stop = () => process.kill(-driver.pid) && exited;

  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    await vi.waitFor(() => send("GET", "status"), { timeout: 120_000 });
    const capabilities = { alwaysMatch: { timeouts: { script: 240_000 } } };
    const session = `session/${(await send("POST", "session", { capabilities })).sessionId}`;
    await send("POST", `${session}/window/rect`, VIEWPORT);
    const run = (script, ...args) => send("POST", `${session}/execute/sync`, { script, args });
    const tab = {
      goto: (url) => send("POST", `${session}/url`, { url }),
      evaluate: (code, argument) => run(typeof code === "string" ? code : `return (${code})(arguments[0])`, argument),
      $eval: (selector, read, argument) =>
        run(`return (${read})(document.querySelector(arguments[0]), arguments[1])`, selector, argument),
      $$eval: (selector, read, argument) =>
        run(`return (${read})([...document.querySelectorAll(arguments[0])], arguments[1])`, selector, argument),
    };
    return { tab, close: () => send("DELETE", session).finally(stop) };
  } catch (error) {
    await stop();
    throw error;
  }
}
