import { chmodSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { findChrome } from "../../lib/render/chrome/find-chrome.ts";
import { repository } from "../analysis/support.js";
import { findBrowser } from "../support/browser.js";
import { alchira, page, readFiles, scratch, writeFiles } from "../support/project.js";

beforeEach(async () => vi.stubEnv("CHROME_PATH", await findBrowser()));
afterEach(() => vi.unstubAllEnvs());

const site = (word) => ({ "src/index.html": page(`<p class="${word}">Tea</p>`) });

test("prints JSON, fails on request, and writes nothing but the report", () => {
  const { root, git } = repository(site("~p-4"));
  expect(alchira(root, "diff", "--render", "--exit-code", "HEAD")).toMatchObject({ status: 0, stderr: "" });
  expect(alchira(root, "diff", "--exit-code").status).toBe(0);
  writeFiles(root, site("~p-8"));
  expect(alchira(root, "diff", "--exit-code").status).toBe(1);
  const temporary = scratch();
  vi.stubEnv("TMPDIR", temporary);
  const { status, stdout } = alchira(root, "diff", "--render", "--exit-code", "--format", "json", "--out", "review");
  expect(status).toBe(1);
  const { changes, report } = JSON.parse(stdout);
  expect(changes).toMatchObject([{ path: "src/index.html", line: 5, tag: "p", inferred: false }]);
  expect(changes[0].properties[0]).toMatchObject({ property: "padding-bottom", before: "16px", after: "32px" });
  expect(report).toBe("review/index.html");
  expect(git("status", "--porcelain", "-uall").toString()).toBe(" M src/index.html\n?? review/index.html\n");
  expect(readFiles(temporary)).toEqual({});
});

test.each([
  ["--render --out src", "would replace"],
  ["--out review", "--out needs --render"],
  ["--format markdown", "needs --render"],
  ["--before src", "go together"],
  ["--before src --after missing", "missing is not a folder"],
  ["--render nothing", 'no commit "nothing"'],
])("refuses %s", (flags, message) => {
  const { root } = repository(site("~p-4"));
  expect(alchira(root, "diff", ...flags.split(" "))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("points an app without pages to --before and --after", () => {
  const { root } = repository({ "src/app.jsx": '<p className="~p-4" />' });
  expect(alchira(root, "diff", "--render")).toMatchObject({ status: 2, stderr: expect.stringContaining("--before") });
});

test("says why a browser did not start", () => {
  const { root } = repository(site("~p-4"));
  writeFiles(root, { ...site("~p-8"), chrome: "#!/bin/sh\necho 'libnss3.so is missing' >&2\nexit 127\n" });
  chmodSync(join(root, "chrome"), 0o755);
  vi.stubEnv("CHROME_PATH", join(root, "chrome"));
  expect(alchira(root, "diff", "--render")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^alchira: .*CHROME_PATH.\nlibnss3.so is missing\n$/),
  });
});

test("finds an installed browser, or says what to install", () => {
  const edge = "Microsoft/Edge/Application/msedge.exe";
  const folder = scratch({ chromium: "", [edge]: "", "google-chrome": "" });
  for (const name of ["chromium", edge]) chmodSync(join(folder, name), 0o755);
  expect(findChrome({ PATH: folder }, "linux")).toBe(join(folder, "chromium"));
  expect(findChrome({ PROGRAMFILES: folder }, "win32")).toBe(join(folder, edge));
  expect(() => findChrome({}, "linux")).toThrow("apt install chromium");
  expect(() => findChrome({ CHROME_PATH: folder }, "linux")).toThrow("not a program");
});
