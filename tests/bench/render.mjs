// Times `diff --render` for three edits to a site of 1,000 pages. Run `npm run build` first.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeSite } from "./site.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli/alchira.cjs", import.meta.url));
const EDITS = {
  page: ["src/aisle-0/shelf-0.html", '<!doctype html><body class="~p-4">'],
  global: ["src/shared.html", '<sketch shop$$page="margin: 4px"></sketch>'],
  spacing: ["alchira/#constants.css", ":root { ---spacing: 0.3rem }"],
};

const folder = mkdtempSync(join(tmpdir(), "alchira-bench-"));
const cwd = join(folder, "alchira");
const git = (...args) => execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...args], { cwd });
try {
  writeSite(folder, { pages: 1000, global: true });
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    ["commit", "-qm", "first"],
  ])
    git(...args);
  for (const [name, [path, text]] of Object.entries(EDITS)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
    const start = performance.now();
    const said = execFileSync(process.execPath, [CLI, "diff", "--render"], { cwd, encoding: "utf8" });
    console.log(
      `${name}: ${((performance.now() - start) / 1000).toFixed(1)} s. ${/.*\nOpened.*/.exec(said)[0].replace("\n", " ")}`,
    );
    git("checkout", "-q", ".");
  }
} finally {
  rmSync(folder, { recursive: true });
}
