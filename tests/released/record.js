// Records a release for released.test.js. README.md says how.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { readFiles } from "../support/project.js";
import { INTERFACE_PARTS, observeInterface } from "./observe-interface.js";
import { observeProject } from "./observe-project.js";

const [built, release, group = "interface", ...folders] = process.argv.slice(2);
if (!release || (group === "interface") !== (folders.length === 0)) {
  console.error("Usage: node tests/released/record.js PACKAGE RELEASE [GROUP FOLDER...]");
  process.exit(2);
}

const pkg = resolve(built);
const record = {};
if (group === "interface") for (const part of INTERFACE_PARTS) record[part] = await observeInterface(pkg, part);
for (const folder of folders) {
  const { "command.txt": command = "build" } = readFiles(folder);
  const project = { flags: command.trim().split(/\s+/).slice(1), input: readFiles(join(folder, "input")) };
  record[basename(folder)] = { ...project, ...(await observeProject(pkg, project)) };
}

mkdirSync(join(import.meta.dirname, release), { recursive: true });
// A record is never replaced: that would hide the very change that it is there to show.
writeFileSync(join(import.meta.dirname, release, `${group}.json`), JSON.stringify(record, null, 2), { flag: "wx" });
