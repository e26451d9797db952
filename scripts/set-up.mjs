// Makes a fresh clone ready to run: installs what is missing, then builds.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const cwd = fileURLToPath(new URL("..", import.meta.url));
const changedAt = (path) => statSync(`${cwd}/${path}`, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");

// Installing builds too, through the `prepare` script.
execSync(installed ? "npm run --silent build" : "npm ci --include=dev", { cwd, stdio: "inherit" });
