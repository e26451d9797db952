import { fstatSync, statSync } from "node:fs";
import { DEFAULT_POLL_INTERVAL } from "../lib/workbench/folder-poll.ts";
import type { LiveOptions } from "../lib/workbench/live-build.ts";
import { formatOf, type WatchFlags, wholeNumberOf, workspaceOptions } from "./flags.ts";
import { reportBuild } from "./summary.ts";

/** What `watch` and `serve` have in common: their flags, and a report after each build. */
export function liveOptions(
  source: string | undefined,
  flags: WatchFlags,
): Required<Pick<LiveOptions, "onBuild">> & LiveOptions {
  const format = formatOf(flags, "json");
  const { poll = false, quiet, sourcemap } = flags;
  // Keep watching even if the terminal closes and writes to it fail.
  process.stderr.on("error", () => {});
  return {
    ...workspaceOptions(source, flags),
    sourcemap,
    poll: poll === false ? undefined : poll === true ? DEFAULT_POLL_INTERVAL : wholeNumberOf("--poll", poll, 1, 60_000),
    ignores: isOwnLog,
    onBuild({ publication, failure, startedAt }, project) {
      if (!failure) reportBuild(project, publication, { format, quiet, milliseconds: performance.now() - startedAt });
      else if (format === "json") console.log(JSON.stringify({ files: [], diagnostics: [], failure }));
      else console.error(`alchira: ${failure}`);
    },
  };
}

/**
 * Whether our own output is redirected to this file. If it is among the sources, each report would start a new build.
 */
function isOwnLog(file: string): boolean {
  try {
    const { dev, ino } = statSync(file);
    return [1, 2].map((fd) => fstatSync(fd)).some((log) => log.isFile() && log.dev === dev && log.ino === ino);
  } catch {
    return false;
  }
}

/**
 * Waits for Ctrl+C or a request to end. As builds are synchronous, handling the signal means that none is cut short.
 * Standard input is never read, so a closed one ends nothing.
 */
export function untilStopped(): Promise<unknown> {
  return new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
}
