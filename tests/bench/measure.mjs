import { spawn, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { TOOLS } from "./tools.mjs";

const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: "1" };
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const pagesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".html"))
    .sort();

function clean(cwd) {
  for (const name of ["dist", ".alchira", ".astro"]) rmSync(join(cwd, name), { recursive: true, force: true });
}

/** One whole process, with no earlier output. */
export function runCold(site, name) {
  clean(join(site, TOOLS[name].folder));
  return runWhole(site, name);
}

/** Under `--strict`, a diagnostic makes ours fail. */
function runWhole(site, name) {
  const { folder, args, css } = TOOLS[name];
  const cwd = join(site, folder);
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

/** The median of each figure that `run` gives. The tools take turns, so that a busy moment hits them all. */
export async function inTurns(names, rounds, run) {
  const runs = names.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, name] of names.entries()) runs[index].push(await run(name, round));
  }
  const summary = (all) => Object.keys(all[0]).map((key) => [key, median(all.map((it) => it[key]))]);
  return Object.fromEntries(names.map((name, index) => [name, Object.fromEntries(summary(runs[index]))]));
}

export const compareCold = (site, names, rounds) => inTurns(names, rounds, (name) => runCold(site, name));

/** Each of the `EDITS` gives a page's text a `z-index` of this value. */
const EDITS = {
  class: (text, value, loader) => text.replace("<body>", `<body class="${loader}z-${value}">`),
  body: (text, value) => text.replace(/ _\$[\w-]+="/, `$&z-index: ${value}; `),
};

/** A cold build, and then another after one page has gained a class. */
export function compareRebuild(site, [name], rounds) {
  const cwd = join(site, TOOLS[name].folder);
  const page = join(cwd, "src", pagesIn(join(cwd, "src"))[0]);
  const text = readFileSync(page, "utf8");
  return inTurns([name, `${name}, again`], rounds, (turn, round) => {
    if (turn === name) return runCold(site, name);
    writeFileSync(page, EDITS.class(text, 7000 + round, "~"));
    const result = runWhole(site, name);
    if (!readFileSync(join(cwd, TOOLS[name].css), "utf8").includes(`z-index:${7000 + round}`))
      throw new Error("The rebuild missed the change.");
    return result;
  });
}

async function until(holds) {
  const deadline = performance.now() + 60_000;
  while (!holds()) {
    if (performance.now() > deadline) throw new Error("A watcher did not write its CSS within a minute.");
    await sleep(1);
  }
}

/** Reads the file only when it has changed, as reading a large one again and again would slow the watcher. */
function searcher(file) {
  let [version, text] = ["", ""];
  return (piece) => {
    const stats = statSync(file, { throwIfNoEntry: false });
    const found = stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : version;
    if (found !== version) [version, text] = [found, readFileSync(file, "latin1")];
    return text.includes(piece);
  };
}

/** From saving a page with a new class, or a changed body, until the stylesheet on disk has it. */
export async function compareWatch(site, names, rounds, { edit = "class" }) {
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
      has: searcher(join(cwd, css)),
      process: spawn(process.execPath, watch, { cwd, stdio: "ignore" }),
      times: [],
    };
  });
  try {
    await until(() => watchers.every(({ has }) => has("display:")));
    await sleep(2000);
    for (let round = 0; round < rounds * 3; round++) {
      for (const { page, text, loader, has, times } of watchers) {
        const start = performance.now();
        writeFileSync(page, EDITS[edit](text, 7000 + round, loader));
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
