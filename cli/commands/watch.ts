import { LiveBuild } from "../../lib/workbench/live-build.ts";
import { formatOf, type WatchFlags } from "../flags.ts";
import { liveOptions, untilStopped } from "../live.ts";

export async function run(source: string | undefined, flags: WatchFlags): Promise<number> {
  const stopped = untilStopped();
  const live = new LiveBuild(liveOptions(source, flags));
  if (!flags.quiet && formatOf(flags, "json") === "text") console.log("Watching for changes. Ctrl+C stops.");
  await stopped;
  live.close();
  return 0;
}
