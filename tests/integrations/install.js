// Installs the tools, then the library as a user gets it. The tarball differs with every build, so the lock omits it.
import { execSync } from "node:child_process";
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const cwd = fileURLToPath(new URL(".", import.meta.url));
const npm = (command) => execSync(`npm ${command}`, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const changedAt = (path) => statSync(join(cwd, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const QUIET = "--ignore-scripts --include=dev --prefer-offline --no-audit --no-fund --loglevel=error";

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) npm(`ci ${QUIET}`);
const tarball = npm("pack ../.. --ignore-scripts --silent").trim().split("\n").at(-1);
rmSync(join(cwd, "node_modules/alchira"), { recursive: true, force: true });
npm(`install ./${tarball} --no-save ${QUIET}`);
rmSync(join(cwd, tarball));
