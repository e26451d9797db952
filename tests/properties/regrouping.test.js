// `extract` and `inline` against Chromium, on a small site with random class lists. FUZZ_RUNS sets the number of sites.
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { planExtract } from "../../lib/analysis/refactor/extract.ts";
import { planInline } from "../../lib/analysis/refactor/inline.ts";
import { Refusal } from "../../lib/analysis/refactor/refusal.ts";
import { splice } from "../../lib/link/splice.ts";
import { Judge } from "../analysis/site/judge.js";
import { markedSite } from "../analysis/site/site.js";
import { indexOf } from "../analysis/support.js";
import { launchBrowser } from "../support/browser.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 1);
const STEPS = 24;
/** Loads that contend with each other and with the site's nested rules. */
const NAMES =
  `p-2 p-8 px-4 pt-1 tablet:p-6 wide:px-1 hover:p-3 text-red-600 night:text-blue-600 hover:text-brand text-lg
  leading-8 font-bold flex hidden tablet:grid space-y-2 *:p-1 *:text-green-700 mt-4 m-2 $$calm $$loud $$btn $$card chip
  before:p-1 shadow-md ring-2 prose`.split(/\s+/);
/** Where regrouping is likely to change a winner, so that some steps must be refused. */
const TRAPS = {
  lists: ["~*:p-1 ~*:text-green-700"],
  bodies: [
    ["px-4", "p-8"],
    ["$$btn", "p-2", "text-red-600"],
  ],
};
const word = fc.tuple(fc.constantFrom(..."~~~~~~+="), fc.constantFrom(...NAMES)).map((it) => it.join(""));
const list = fc.uniqueArray(word, { minLength: 2, maxLength: 4 }).map((it) => it.join(" "));
const SITES = fc.sample(
  fc.record({
    lists: fc.array(list, { minLength: 6, maxLength: 6 }),
    bodies: fc.array(fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 3 }), { minLength: 3, maxLength: 3 }),
    picks: fc.array(fc.nat(), { minLength: 200, maxLength: 200 }),
  }),
  { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: RUNS, unbiased: true },
);

let browser;
let judge;
beforeAll(async () => {
  browser = await launchBrowser();
  judge = await Judge.open(browser);
});
afterAll(() => browser?.close());

/** Half of the tags get one of a few lists, so that many share one. Some get a symbol that only applies others. */
function siteWith(lists, bodies, pick) {
  const choices = [...lists, ...bodies.map((_, at) => `~$$mix${at}`)];
  const change = (text) => text.replace(/(?<= class=")[^"]*/g, (own) => (pick([true, false]) ? pick(choices) : own));
  const files = Object.entries(markedSite()).map(([path, text]) => [path, change(text)]);
  const mixes = bodies.map((names, at) => `<sketch $$mix${at}="+ ${names.join(" ")}" />\n`).join("");
  return { ...Object.fromEntries(files), "src/parts/mixes.html": `${mixes}<sketch $$last="" />` };
}

function randomPlan(index, step, pick) {
  const files = [...index.project.files.values()];
  const symbols = files.flatMap((file) => [...file.symbols.values()]).filter(({ name }) => /\$(?:mix|made)/.test(name));
  if (step % 3 === 2 && symbols.length) return planInline(index, pick(symbols));
  const tags = files.flatMap(({ path, text }) =>
    index.project
      .tagsOf(path)
      .flatMap((tag) => (/ class="[^"]* /.test(text.slice(tag.start, tag.end)) ? [[path, tag]] : [])),
  );
  return planExtract(index, ...pick(tags), `${pick(["$", "$$"])}made${step}`, pick([true, true, false]));
}

test("no computed style changes", { timeout: RUNS * 240_000 }, async () => {
  const counts = { extracted: 0, inlined: 0, refused: 0, tags: 0 };
  for (const { lists, bodies, picks } of SITES) {
    let next = 0;
    const pick = (items) => items[picks[next++ % picks.length] % items.length];
    const original = siteWith([...lists, ...TRAPS.lists], [...bodies, ...TRAPS.bodies], pick);
    let files = original;
    for (let step = 0; step < STEPS; step++) {
      try {
        const { edits, tags } = randomPlan(indexOf(files), step, pick);
        files = Object.fromEntries(
          Object.entries(files).map(([path, text]) => [path, splice(text, edits.get(path) ?? [])]),
        );
        counts[tags ? "extracted" : "inlined"]++;
        counts.tags += tags?.length ?? 0;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        counts.refused++;
      }
    }
    // The browser is slow, so it sees all the steps at once.
    expect(await judge.changedLines(original, files)).toEqual({ changed: [], added: [] });
  }
  if (process.env.FUZZ_RUNS) console.log(counts);
  expect(Math.min(counts.extracted, counts.inlined, counts.refused)).toBeGreaterThan(0);
});
