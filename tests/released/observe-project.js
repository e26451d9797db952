import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readFiles, writeFiles } from "../support/project.js";

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** The command of a built copy of the package: this checkout, or a release. */
export const commandOf = (pkg) => join(pkg, readJson(pkg, "package.json").bin.alchira);

export function run(pkg, cwd, ...args) {
  const options = { cwd, env: { ...process.env, NO_COLOR: "1" } };
  return new Promise((resolve) => {
    const done = (_error, stdout, stderr) => resolve({ status: child.exitCode, stdout, stderr });
    const child = execFile(process.execPath, [commandOf(pkg), ...args], options, done);
  });
}

/** Unlike `scratch`, this works outside a test too, as recording needs. */
export async function inFolder(files, use) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "alchira-released-")));
  try {
    writeFiles(root, files);
    return await use(root);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

/** What a package makes of a project: its exit codes, the codes that `check` reports, and the files in `dist`. */
export function observeProject(pkg, { input, flags }) {
  return inFolder(input, async (root) => {
    const build = await run(pkg, root, "build", ...flags);
    const output = existsSync(join(root, "dist")) ? readFiles(join(root, "dist")) : {};
    const [strict, check] = await Promise.all([
      run(pkg, root, "build", "--strict", ...flags),
      run(pkg, root, "check", "--format", "json"),
    ]);
    const codes = [...new Set(JSON.parse(check.stdout).diagnostics.map(({ code }) => code))];
    return { exits: { build: build.status, strict: strict.status, check: check.status }, codes, output };
  });
}
