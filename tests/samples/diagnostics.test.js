import { join } from "node:path";
import { expect, test } from "vitest";
import * as catalogue from "../../lib/diagnostics/catalogue/index.ts";
import * as ofPlugins from "../../lib/diagnostics/catalogue/packages.ts";
import { runSample, samplesIn } from "../support/samples.js";

// Only plugins report those about packages, so tests/plugins has their cases.
const entries = Object.values(catalogue)
  .filter((it) => !Object.values(ofPlugins).includes(it))
  .sort((a, b) => a.code.localeCompare(b.code));
const samples = samplesIn("diagnostics");

test("each code is used once, and has a sample", () => {
  expect(samples.map(([name]) => name)).toEqual(entries.map(({ code }) => code));
});

test.each(samples)("%s", async (code, folder) => {
  const isHint = entries.find((entry) => entry.code === code)?.severity === "hint";
  const { status, stderr } = await runSample(folder, isHint ? "check --strict" : "build --strict --quiet");
  expect(status).toBe(isHint ? 0 : 1);
  expect(stderr).toContain(` ${code}: `);
  await expect(stderr).toMatchFileSnapshot(join(folder, "expected.txt"));
});
