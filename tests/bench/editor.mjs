// How long the language server takes to answer on a large site, as its client sees it.
// Usage: node tests/bench/editor.mjs [PROJECT…]    By default, two generated sites of 1,000 pages.
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CARET, connect } from "../editor/client.js";
import { pagesIn } from "./measure.mjs";
import { writeSite } from "./site.mjs";

const ROUNDS = 40;
/** Milliseconds between keystrokes. After the long ones a check has started, and is still running. */
const PAUSES = [30, 60, 130, 150, 200];
const LIBRARY = "alchira/libraries/mine.css";

/** Each request follows a change to the document at once. `n` makes every text a new one. */
const CASES = {
  "complete a class": ["completion", (n) => `<p id="a${n}" class="~${"bg-red-".slice(0, n % 8)}${CARET}">`],
  "complete, quote open": ["completion", (n) => `<p id="a${n}" class="~${"text-".slice(0, n % 6)}${CARET}\n`],
  "complete CSS": ["completion", (n) => `<p $$g${n}="top: 0; ${"display: ".slice(0, n % 10)}${CARET}">`],
  "complete in a library": ["completion", (n) => `.a${n} { @--apply p-${CARET} }`, LIBRARY],
  "hover a class": ["hover", (n) => `<p class="~md:p${CARET}-${n}">`],
  "hover a global": ["hover", (n) => `<p class="~$$${CARET}g" $$g="top: ${n}px">`],
  "hover in a library": ["hover", (n) => `.a${n} { @--apply p${CARET}-4 }`, LIBRARY],
};

/** Milliseconds that a process's main thread has run, which a busy machine does not inflate. Linux only. */
function cpuTime(pid) {
  const file = `/proc/${pid}/schedstat`;
  return existsSync(file) ? Number.parseInt(readFileSync(file, "utf8"), 10) / 1e6 : Number.NaN;
}

const quantile = (values, share) =>
  Number(values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1].toFixed(1));

async function measure(name, root) {
  const path = `src/${pagesIn(join(root, "src"))[0]}`;
  const page = readFileSync(join(root, path), "utf8");
  const since = (start) => performance.now() - start;
  const start = performance.now();
  const client = await connect(root);
  await client.ask("completion", path, page);
  const ready = since(start);
  const untilChecked = async (from) => {
    while (!client.diagnostics(path)) await sleep(5);
    return since(from);
  };
  const checked = await untilChecked(start);

  const rows = {};
  for (const [title, [feature, write, file = path]] of Object.entries(CASES)) {
    const times = [];
    const work = [];
    for (let round = 0; round < ROUNDS; round++) {
      const text = file === path ? page.replace("</body>", (end) => write(round) + end) : write(round);
      const worked = cpuTime(client.child.pid);
      const asked = performance.now();
      const answer = await client.ask(feature, file, text);
      times.push(since(asked));
      if (!(answer?.items?.length || answer?.contents)) throw new Error(`No answer to "${title}": ${write(round)}`);
      await sleep(PAUSES[round % PAUSES.length]);
      work.push(cpuTime(client.child.pid) - worked);
    }
    rows[title] = {
      median: quantile(times, 0.5),
      "95%": quantile(times, 0.95),
      "CPU median": quantile(work, 0.5),
      "CPU 95%": quantile(work, 0.95),
    };
  }
  client.edit(path, page);
  await untilChecked(0);
  client.edit(path, `${page} `);
  const rechecked = await untilChecked(performance.now());
  await client.stop();

  const [first, all, again] = [ready, checked, rechecked].map(Math.round);
  console.log(`\n${name}: first answer ${first} ms, first diagnostics ${all} ms, after an edit ${again} ms`);
  console.table(rows);
}

const folder = realpathSync(mkdtempSync(join(tmpdir(), "alchira-bench-")));
try {
  const given = process.argv.slice(2);
  for (const [index, name] of (given.length ? given : ["utilities", "scoped"]).entries()) {
    const site = join(folder, String(index));
    if (given.length) cpSync(name, join(site, "alchira"), { recursive: true });
    else writeSite(site, { pages: 1000, scoped: name === "scoped" });
    await measure(name, join(site, "alchira"));
  }
  console.log(`Load average: ${loadavg()[0].toFixed(1)}`);
} finally {
  rmSync(folder, { recursive: true });
}
