import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { MissedSaves } from "../../lib/plugins/esbuild/missed-saves.ts";
import { scratch } from "../support/project.js";

test("a save during a build asks for another, but a file that every build writes asks only once", () => {
  const root = scratch({ "page.html": "", "generated.js": "" });
  const [page, generated] = [join(root, "page.html"), join(root, "generated.js")];
  const missedSaves = new MissedSaves();
  onTestFinished(() => missedSaves.clearSignal());

  function asksForRebuild(saved) {
    missedSaves.startBuild([page, generated]);
    for (const file of saved) appendFileSync(file, "more");
    missedSaves.endBuild();
    return existsSync(missedSaves.signalFile);
  }

  const builds = [[], [generated], [generated], [generated, page], []];
  expect(builds.map(asksForRebuild)).toEqual([false, true, false, true, false]);
});
