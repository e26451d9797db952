import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { LiveBuild } from "../../lib/workbench/live-build.ts";
import { startServer } from "../../lib/workbench/server.ts";
import { CLI, page, scratch } from "../support/project.js";

export const eventually = (read) => expect.poll(read, { interval: 10, timeout: 20_000 });

export const textAt = (root, path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : "");

/** A page whose one paragraph has this local style. */
export const styled = (body, text = "Hello") => page(`<p class="~$a" _$a="${body}">${text}</p>`);

/** A watched project. `builds` grows with each report. */
export function watched(files, options = {}) {
  const root = options.root ?? scratch(files);
  const builds = [];
  const live = new LiveBuild({ ...options, root, onBuild: (build) => builds.push(build) });
  onTestFinished(() => live.close());
  return { root, builds, css: () => textAt(root, "dist/alchira.css") };
}

export async function served(files, options = {}) {
  const root = scratch(files);
  const server = await startServer({ port: 0, ...options, root });
  onTestFinished(() => server.close());
  return { root, ...server };
}

/** Sends the path and the headers as they are, which `fetch` does not. */
export async function ask(url, path, options = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(), "response");
  const bytes = Buffer.concat(await response.toArray());
  return { status: response.statusCode, headers: response.headers, bytes, body: bytes.toString() };
}

/** Starts the built command with its standard input closed. */
export function running(cwd, args, stdout = "pipe") {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, stdio: ["pipe", stdout, "pipe"] });
  child.stdin.end();
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name]?.on("data", (data) => {
      printed[name] += data;
    });
  }
  const closed = once(child, "close");
  const stop = async () => {
    child.kill();
    return (await closed)[0];
  };
  onTestFinished(stop);
  return { printed, stop };
}
