import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Server from "../../lib/editor/server.ts";
import { packageRoot } from "../../lib/package-root.ts";
import { packageVersion } from "../package.ts";

/** The server is a bundle of its own, so that none of its packages is ever read by a build. */
export async function run(): Promise<number> {
  const server: typeof Server = await import(pathToFileURL(join(packageRoot(), "dist/editor/server.js")).href);
  server.startLanguageServer(packageVersion());
  return 0;
}
