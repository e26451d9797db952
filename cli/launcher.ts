#!/usr/bin/env node
// The `alchira` bin. A small build is mostly start-up, so `build` runs from one script whose compiled code is saved by
// the first build on each version of Node. Every other command loads the ordinary modules.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { CodeCache } from "./code-cache.ts";

const BUILD_COMMANDS = ["build", "preview", "debug"];
/** `build --watch` is another command, which the script does not hold, and `--help` would save code that builds nothing. */
const isOtherWork = process.argv.some((argument) => /^(?:--watch|--poll|--help|-h)\b/.test(argument));

if (BUILD_COMMANDS.includes(process.argv[2] ?? "") && !isOtherWork) runBuild();
else void import(pathToFileURL(join(__dirname, "main.js")).href);

function runBuild(): void {
  const filename = join(__dirname, "build.script.js");
  const source = readFileSync(filename);
  const cache = new CodeCache(filename, source);
  const cachedData = cache.read();
  const script = new Script(source.toString("latin1"), { filename, cachedData });
  // V8 also refuses code that was saved under other flags, or on another kind of processor.
  if (!cachedData || script.cachedDataRejected) process.on("exit", (code) => code === 0 && cache.write(script));
  script.runInThisContext()(require, pathToFileURL(filename).href);
}
