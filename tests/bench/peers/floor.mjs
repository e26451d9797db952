// The least that any tool which rewrites pages must do: read each, change a character, and write it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

for (const folder of readdirSync("src")) {
  mkdirSync(`dist/${folder}`, { recursive: true });
  for (const name of readdirSync(`src/${folder}`)) {
    writeFileSync(`dist/${folder}/${name}`, readFileSync(`src/${folder}/${name}`, "utf8").replace("~", "_"));
  }
}
