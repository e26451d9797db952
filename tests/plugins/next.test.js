import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { REPO, scratch } from "../support/project.js";

/** The settings that the plugin gives under a version of Next.js, with Turbopack on. */
function settingsUnder(version) {
  const cwd = scratch({ "node_modules/next/package.json": JSON.stringify({ version }) });
  const script = `
    import alchira from ${JSON.stringify(pathToFileURL(join(REPO, "dist/lib/plugins/next.js")))};
    const { turbopack, experimental = {} } = alchira();
    console.log(turbopack ? "turbopack" : "-", ...Object.keys(experimental));`;
  const env = { ...process.env, TURBOPACK: "1" };
  return spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd, env, encoding: "utf8" });
}

test.each([
  ["15.2.4", "- turbo"],
  ["15.3.0-canary.1", "turbopack"],
  ["16.1.0", "turbopack"],
  ["16.2.0", "turbopack lightningCssFeatures"],
])("Next.js %s gets only settings that it knows", (version, keys) => {
  expect(settingsUnder(version)).toMatchObject({ stdout: `${keys}\n`, stderr: "" });
});

test("a version whose Turbopack cannot work is refused, with the way out", () => {
  expect(settingsUnder("14.2.0")).toMatchObject({ status: 1, stderr: expect.stringContaining("leave out --turbo") });
});
