#!/usr/bin/env node
// The `alchira` bin. A small build is mostly start-up, so `build` runs from one script whose compiled code was saved
// when the package was built. Every other command loads the ordinary modules.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

const BUILD_COMMANDS = ["build", "preview", "debug"];
/** `build --watch` is another command, which the script does not hold. */
const isWatching = process.argv.some((argument) => /^--(?:watch|poll)\b/.test(argument));

/** V8 refuses code that another version saved, and then compiles as usual. */
export const codeCachePath = join(__dirname, `build.${process.platform}-${process.arch}.cache`);
export const buildScript = BUILD_COMMANDS.includes(process.argv[2] ?? "") && !isWatching ? runBuild() : undefined;
if (!buildScript) void import(pathToFileURL(join(__dirname, "main.js")).href);

function runBuild(): Script {
  const filename = join(__dirname, "build.script.js");
  const cachedData = existsSync(codeCachePath) ? readFileSync(codeCachePath) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  script.runInThisContext()(require, pathToFileURL(filename).href);
  return script;
}
