import { exec } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { blocksOf, PAGES } from "../../docs/pages.js";
import { appAt } from "../../integrations/support/app.js";
import { writeFiles } from "../../support/project.js";
import { TARBALL, WORK } from "./pack.js";

const QUIET = "--ignore-scripts --include=dev --prefer-offline --no-audit --no-fund --loglevel=error";
/** Where tools keep their caches in `node_modules`. */
const CACHES = [".astro", ".cache", ".vite", ".vite-temp", ".nitro"];

const remove = (path) => rmSync(path, { recursive: true, force: true });

/** The files that the manual gives for a tool: its blocks that are named `NAME/path`. */
export function recipe(name) {
  const blocks = PAGES.flatMap(([, text]) => blocksOf(text)).filter(({ file }) => file?.startsWith(`${name}/`));
  return Object.fromEntries(blocks.map(({ file, code }) => [file.slice(name.length + 1), code]));
}

/**
 * A fresh copy of `apps/NAME` and its recipe, with its locked packages and the packed library in its own `node_modules`.
 * `shared` are the folders of `tests/integrations/apps` that are copied first.
 */
export async function createStack(name, shared = ["common"]) {
  const root = join(WORK, name);
  mkdirSync(root, { recursive: true });
  for (const entry of readdirSync(root)) if (entry !== "node_modules") remove(join(root, entry));
  for (const cache of CACHES) remove(join(root, "node_modules", cache));
  for (const folder of [...shared.map((it) => `../../integrations/apps/${it}`), `../apps/${name}`])
    cpSync(join(import.meta.dirname, folder), root, { recursive: true });
  writeFiles(root, recipe(name));
  if (existsSync(join(root, "package-lock.json"))) await install(root);
  return appAt(root);
}

async function install(root) {
  const npm = (command) => promisify(exec)(`npm ${command} ${QUIET}`, { cwd: root });

  /** Runs a step unless it was last run for a file with the same content. */
  async function onceFor(file, stampName, step) {
    const stamp = join(root, "node_modules", stampName);
    const digest = createHash("sha1").update(readFileSync(file)).digest("hex");
    if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
    await step();
    // npm makes no folder for an empty lock file.
    mkdirSync(join(root, "node_modules"), { recursive: true });
    writeFileSync(stamp, digest);
  }

  await onceFor(join(root, "package-lock.json"), ".installed-lock", () => npm("ci"));
  // The tarball differs with every build, so the lock file omits it.
  await onceFor(TARBALL, ".installed-tarball", () => {
    remove(join(root, "node_modules/alchira"));
    return npm("install ../alchira.tgz --no-save");
  });
}
