import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { TOOLS } from "./tools.mjs";

const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: "1" };
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const pagesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".html"))
    .sort();

function clean(cwd) {
  for (const name of ["dist", ".alchira", ".astro"]) rmSync(join(cwd, name), { recursive: true, force: true });
}

/** One whole process, with no earlier output. Under `--strict`, a diagnostic makes ours fail. */
export function runCold(site, name) {
  const { folder, args, css } = TOOLS[name];
  const cwd = join(site, folder);
  clean(cwd);
  const preload = ["--require", join(import.meta.dirname, "peak-memory.cjs")];
  const start = performance.now();
  const run = spawnSync(process.execPath, [...preload, ...args], {
    cwd,
    env,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  const ms = performance.now() - start;
  if (run.status !== 0) throw new Error(`${name} failed:\n${run.stderr}`);
  const mb = Math.max(...String(run.output[3]).split("\n").map(Number)) / 1024;
  return { ms, mb, gzip: css && gzipSync(readFileSync(join(cwd, css))).length };
}

/** The tools take turns, so that a busy moment on the machine hits them all. */
export function compareCold(site, names, rounds) {
  const runs = Array.from({ length: rounds }, () => names.map((name) => runCold(site, name)));
  const summary = (index) => ["ms", "mb", "gzip"].map((key) => [key, median(runs.map((round) => round[index][key]))]);
  return Object.fromEntries(names.map((name, index) => [name, Object.fromEntries(summary(index))]));
}

async function until(holds) {
  const deadline = performance.now() + 60_000;
  while (!holds()) {
    if (performance.now() > deadline) throw new Error("A watcher did not write its CSS within a minute.");
    await sleep(1);
  }
}

/** From saving a page with a new class until the stylesheet on disk has it. */
export async function compareWatch(site, names, rounds) {
  const watchers = names.map((name) => {
    const { folder, watch, css } = TOOLS[name];
    const cwd = join(site, folder);
    clean(cwd);
    const page = join(cwd, "src", pagesIn(join(cwd, "src"))[0]);
    return {
      name,
      page,
      text: readFileSync(page, "utf8"),
      loader: folder === "alchira" ? "~" : "",
      has: (piece) => existsSync(join(cwd, css)) && readFileSync(join(cwd, css), "utf8").includes(piece),
      process: spawn(process.execPath, watch, { cwd, stdio: "ignore" }),
      times: [],
    };
  });
  try {
    await until(() => watchers.every(({ has }) => has("display:")));
    await sleep(2000);
    for (let round = 0; round < rounds; round++) {
      for (const { page, text, loader, has, times } of watchers) {
        const start = performance.now();
        writeFileSync(page, text.replace("<body>", `<body class="${loader}z-${7000 + round}">`));
        await until(() => has(`z-index:${7000 + round}`));
        times.push(performance.now() - start);
        await sleep(200);
      }
    }
  } finally {
    for (const watcher of watchers) {
      watcher.process.kill();
      writeFileSync(watcher.page, watcher.text);
    }
  }
  return Object.fromEntries(watchers.map(({ name, times }) => [name, { ms: median(times) }]));
}
