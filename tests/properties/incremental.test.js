import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { UsageError } from "../../lib/files/paths.ts";
import { NO_FILES } from "../../lib/files/project-files.ts";
import { buildOnce } from "../../lib/output/build-once.ts";
import { Publisher } from "../../lib/output/publisher.ts";
import { Project } from "../../lib/project/project.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { diskFiles } from "../../lib/setup/disk-files.ts";
import { LiveBuild } from "../../lib/workbench/live-build.ts";
import { readFiles, scratch } from "../support/project.js";
import { applyEdit, HISTORY, TEXT_EDITS } from "./project-edits.js";

const seed = Number(process.env.FUZZ_SEED ?? 1);
const runs = Number(process.env.FUZZ_RUNS ?? 60);
const TIMEOUT = 30 * 60_000;

const outputIn = (root, targets) => targets.map((it) => (existsSync(join(root, it)) ? readFiles(join(root, it)) : {}));

function attempt(publish) {
  try {
    return { diagnostics: publish().diagnostics, failure: undefined };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { diagnostics: [], failure: error.message };
  }
}

/** Builds a copy of the project, with no cache and no earlier output. */
function coldBuild(original, options) {
  const root = scratch();
  cpSync(original, root, { recursive: true, filter: (path) => !path.includes(".alchira") });
  const targets = new Project(diskFiles(root), options).setup.entries.map(({ target }) => target);
  for (const target of targets) rmSync(join(root, target), { recursive: true, force: true });
  const outcome = attempt(() => buildOnce({ ...options, root }, options.sourcemap));
  const output = outcome.failure || hasErrors(outcome.diagnostics) ? undefined : outputIn(root, targets);
  rmSync(root, { recursive: true });
  return { outcome, targets, output };
}

/** Plays histories against a kept build, which `follow` starts, and compares it with a cold one after each step. */
async function compare(numRuns, follow) {
  const seen = { built: 0, failed: 0 };
  const property = fc.asyncProperty(HISTORY, async ({ options, start, steps }) => {
    const root = scratch({ "src/index.html": "" });
    for (const edit of start) applyEdit(root, edit);
    const kept = follow({ ...options, root });

    async function play(edits) {
      const paths = edits.flatMap((edit) => applyEdit(root, edit));
      const { outcome, targets, output } = coldBuild(root, options);
      await kept.settle(paths, (keptOutcome) => {
        expect(keptOutcome).toEqual(outcome);
        if (output) expect(outputIn(root, targets)).toEqual(output);
      });
      seen[output ? "built" : "failed"]++;
      return outcome.diagnostics.filter(({ severity }) => severity === "error");
    }

    try {
      for (const { edits, mends } of steps) {
        const errors = await play(edits);
        if (mends && errors.length) await play(errors.map(({ path }) => ({ kind: "remove", path })));
      }
    } finally {
      kept.close?.();
    }
  });
  await fc.assert(property, { seed, numRuns, endOnFailure: !process.env.FUZZ_SHRINK });
  // Histories that always or never failed would prove little.
  expect(seen.built).toBeGreaterThan(seen.failed);
  expect(seen.failed).toBeGreaterThan(0);
}

/** Histories that have failed. */
const FOUND = [
  // Only the style of an inserted local uses the global.
  [
    { path: "g.html", content: '<sketch $$g="color: red" />' },
    { path: "a.html", content: '<sketch _$box="~ $$g;"><b>x</b></sketch><sketch use="~$box" />' },
    { path: "g.html", content: '<sketch $$g="color: blue" />' },
  ],
  // The second edit touches no global, but enters the cycle at another member.
  [
    { path: "b.html", content: '<b _$bar="+ $$hero; top: 0" class="~$bar" $$hero="+ $bar; left: 0"></b>' },
    { path: "a.html", content: '<p class="~$$hero"></p>' },
  ],
  [
    {
      path: "b.html",
      content: '<sketch $$a>a<sketch use="~$$b" /></sketch><sketch $$b>b<sketch use="~$$a" /></sketch>',
    },
    { path: "c.html", content: '<sketch use="~$$a" />' },
    { path: "a.html", content: '<sketch use="~$$b" />' },
  ],
];

test("after any edits, a kept project gives what a new one does, errors or not", { timeout: TIMEOUT }, () => {
  const resultOf = (project) => ({
    diagnostics: project.diagnostics(),
    css: project.bundle().stylesheet().css,
    pages: [...project.files.keys()].sort().map((path) => project.transform(path)),
  });
  const property = fc.property(TEXT_EDITS, (edits) => {
    const kept = new Project(NO_FILES, {});
    const texts = new Map();
    for (const { path, content } of edits) {
      kept.updateSource(path, content);
      texts.set(path, content);
      const fresh = new Project(NO_FILES, {});
      for (const name of [...texts.keys()].sort()) fresh.updateSource(name, texts.get(name));
      expect(resultOf(kept)).toEqual(resultOf(fresh));
    }
  });
  fc.assert(property, { seed, numRuns: runs, examples: FOUND.map((edits) => [edits]) });
});

test("after any edits, a refreshed workspace publishes what a cold build does", { timeout: TIMEOUT }, () =>
  compare(runs, (options) => {
    const workspace = new Workspace(options);
    const publisher = new Publisher(workspace, options.sourcemap);
    attempt(() => publisher.publish());
    return {
      settle(paths, check) {
        workspace.refresh(paths);
        check(attempt(() => publisher.publish()));
      },
    };
  }),
);

test.for([
  ["the system's events", undefined],
  ["polling", 10],
])("after any edits, a watcher fed by %s arrives at what a cold build does", { timeout: TIMEOUT }, ([, poll]) =>
  compare(Math.ceil(runs / 6), (options) => {
    let outcome;
    const onBuild = ({ publication: { diagnostics }, failure }) => {
      outcome = { diagnostics, failure };
    };
    const live = new LiveBuild({ ...options, poll, onBuild });
    return {
      settle: (_paths, check) => vi.waitFor(() => check(outcome), { interval: 10, timeout: 10_000 }),
      close: () => live.close(),
    };
  }),
);
