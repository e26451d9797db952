import { execSync } from "node:child_process";
import { mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";

export const WORK = join(import.meta.dirname, "../.work");
export const TARBALL = join(WORK, "alchira.tgz");

/** Packs the last build, once for all tests. */
export function setup() {
  mkdirSync(WORK, { recursive: true });
  const output = execSync("npm pack ../../.. --ignore-scripts --silent", { cwd: WORK, encoding: "utf8" });
  renameSync(join(WORK, output.trim().split("\n").at(-1)), TARBALL);
}
