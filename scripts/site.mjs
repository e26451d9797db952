// Builds the manual as a static site, into site/dist or the folder that is given.
// The pages stay where a reader of the repository finds them, so they are gathered into one project first.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const repository = fileURLToPath(new URL("..", import.meta.url));
const given = process.argv[2];
const target = given ? resolve(given) : join(repository, "site/dist");
const root = mkdtempSync(join(tmpdir(), "alchira-site-"));
const copy = (from, to) => cpSync(join(repository, from), join(root, to), { recursive: true });

try {
  for (const folder of ["alchira", "src"]) copy(`site/${folder}`, folder);
  for (const path of ["README.md", "CONTRIBUTING.md", "docs"]) copy(path, `src/${path}`);
  const command = join(repository, "dist/cli/alchira.cjs");
  process.exitCode = spawnSync(process.execPath, [command, "build"], { cwd: root, stdio: "inherit" }).status ?? 1;
  if (process.exitCode === 0) {
    if (!given) rmSync(target, { recursive: true, force: true });
    cpSync(join(root, "dist"), target, { recursive: true });
    console.log(`Open ${join(target, "index.html")}`);
  }
} finally {
  rmSync(root, { recursive: true, force: true });
}
