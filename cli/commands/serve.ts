import { PREFIX } from "../../lib/workbench/responses.ts";
import { startServer } from "../../lib/workbench/server.ts";
import { type FlagValue, formatOf, textOf, type WatchFlags, wholeNumberOf } from "../flags.ts";
import { liveOptions, untilStopped } from "../live.ts";
import { paintFor } from "../terminal.ts";

interface ServeFlags extends WatchFlags {
  port?: FlagValue;
  host?: FlagValue | boolean;
  allowHost?: FlagValue;
}

export async function run(source: string | undefined, flags: ServeFlags): Promise<number> {
  const { port, host = false, allowHost = [] } = flags;
  const stopped = untilStopped();
  const isJson = formatOf(flags, "json") === "json";
  // A program that starts the server reads one line of JSON; builds reach it through the event stream.
  const reporting = isJson ? { ...flags, format: "text", quiet: true } : flags;
  const server = await startServer({
    ...liveOptions(source, reporting),
    port: port === undefined ? undefined : wholeNumberOf("--port", port, 0, 65535),
    host: host === true ? "0.0.0.0" : (host && textOf(host)) || undefined,
    allowedHosts: [allowHost].flat().map(String),
  });
  const { url } = server;
  const sketchpad = new URL(PREFIX, url).href;
  const paint = paintFor(process.stdout);
  if (isJson) console.log(JSON.stringify({ url, sketchpad }));
  else console.log(`\n  Site       ${paint("cyan", url)}\n  Sketchpad  ${paint("cyan", sketchpad)}\n`);
  await stopped;
  await server.close();
  return 0;
}
