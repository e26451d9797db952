import { join } from "node:path";
import { expect, test } from "vitest";
import { readFiles } from "../support/project.js";
import { runSample, samplesIn } from "../support/samples.js";

test.each(samplesIn("build"))("%s", async (_name, folder) => {
  const { root, status, stderr } = await runSample(folder, "build --debug");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const output = readFiles(join(root, "dist"));
  for (const [path, text] of Object.entries(output)) {
    await expect(text).toMatchFileSnapshot(join(folder, "expected", path));
  }
  // A snapshot that is only about to be written is not on disk yet, so this looks for leftovers alone.
  const expected = Object.keys(readFiles(folder)).filter((path) => path.startsWith("expected/"));
  expect(expected.filter((path) => !(path.slice("expected/".length) in output))).toEqual([]);
});
