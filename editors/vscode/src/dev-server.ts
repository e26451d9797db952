import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { commandFor, type Installation } from "./installation.ts";

export interface DevServer {
  /** Rejects with the command's error output if it exits before it prints its URL. */
  url: Promise<string>;
  /** Settles when the process has ended. */
  ended: Promise<void>;
  stop(): void;
}

const KEPT_OUTPUT = 2000;

/** Runs `alchira serve` in a project, on any free port. */
export function startDevServer(installation: Installation, root: string): DevServer {
  const { command, args, env } = commandFor(installation, "serve", "--port", "0", "--format", "json");
  const child = spawn(command, args, { cwd: root, env, stdio: ["ignore", "pipe", "pipe"] });
  let errorOutput = "";
  child.stderr.on("data", (chunk) => {
    errorOutput = (errorOutput + chunk).slice(-KEPT_OUTPUT);
  });
  child.on("error", (error) => {
    errorOutput = error.message;
  });
  const ended = new Promise<void>((resolve) => child.on("close", () => resolve()));
  const url = new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on("line", (line) => {
      const found = urlIn(line);
      if (found) resolve(found);
    });
    ended.then(() => reject(new Error(errorOutput.trim() || "alchira serve ended at once.")));
  });
  return { url, ended, stop: () => child.kill() };
}

function urlIn(line: string): string | undefined {
  try {
    return JSON.parse(line).url;
  } catch {
    return undefined;
  }
}
