// The least that any tool which rewrites pages must do: read each, change a character, and write it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const out = process.argv[2];
for (const folder of readdirSync("src")) {
  mkdirSync(`${out}/${folder}`, { recursive: true });
  for (const name of readdirSync(`src/${folder}`)) {
    writeFileSync(`${out}/${folder}/${name}`, readFileSync(`src/${folder}/${name}`, "utf8").replace("~", "_"));
  }
}
