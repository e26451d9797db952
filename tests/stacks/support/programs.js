// The programs that do not come from npm.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { WORK } from "./pack.js";

const CODE_SERVER = "4.114.0";

/** Installs those of Debian's packages that are missing. */
export function installFromDebian(...packages) {
  const statusOf = (name) => spawnSync("dpkg-query", ["--status", name], { encoding: "utf8" });
  const missing = packages.filter((name) => !statusOf(name).stdout?.includes("install ok installed"));
  if (!missing.length) return;
  const [program, ...before] = [...(process.getuid() === 0 ? [] : ["sudo"]), "apt-get"];
  for (const args of [["update"], ["install", "--yes", "--no-install-recommends", ...missing]])
    execFileSync(program, [...before, ...args], { stdio: "inherit" });
}

/** Installs VS Code, as conda-forge's code-server with its own Node, and gives the folder of its commands. */
export function installCodeServer() {
  const prefix = join(WORK, `code-server-${CODE_SERVER}`);
  if (!existsSync(join(prefix, "bin/code-server"))) {
    const args = ["create", "--yes", "--prefix", prefix, "--channel", "conda-forge", `code-server=${CODE_SERVER}`];
    const { error, status } = spawnSync("micromamba", args, { stdio: "inherit" });
    if (error) throw new Error("This test installs VS Code with micromamba, which is not on the PATH.");
    if (status !== 0) throw new Error("micromamba could not install code-server.");
  }
  return join(prefix, "bin");
}
