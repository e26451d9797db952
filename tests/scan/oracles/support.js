import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect } from "vitest";
import { summarise } from "../support.js";

// A generated file has numbered probes, `<b class="~n1"></b>`, in markup, strings, comments and code. The host's own
// parser says which of them are tags. The scanner must find those, and no others.

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

/** The probe, whose `¤` becomes its number. */
export const P = '<b class="~n¤"></b>';
export const probesIn = (text) => text.match(/~n\d+/g) ?? [];

export const oneOf = (...parts) => fc.oneof(...parts.map(arbitrary));
export const inTurn = (...parts) => fc.tuple(...parts.map(arbitrary)).map((it) => it.join(""));
export const upTo = (maxLength, ...parts) =>
  fc.array(oneOf(...parts), { maxLength, size: "max" }).map((it) => it.join(""));
const arbitrary = (part) => (typeof part === "string" ? fc.constant(part) : part);

/** Every object in a syntax tree. */
export function* nodesOf(node) {
  if (typeof node !== "object" || node === null) return;
  yield node;
  for (const [key, child] of Object.entries(node)) if (!/^parent/.test(key)) yield* nodesOf(child);
}

/** The probes that a browser takes for tags. */
export const probesInHtml = (html) =>
  [...nodesOf(parseFragment(html, { scriptingEnabled: false }))].flatMap(({ attrs = [] }) =>
    attrs.flatMap(({ name, value }) => (name === "class" ? probesIn(value) : [])),
  );

/** `oracle` lists the probes that are tags, and throws for a file that is not valid. Such a file is passed over. */
export async function expectAgreement(path, files, oracle) {
  const seen = { valid: 0, tags: 0, hidden: 0 };
  const check = async (pattern, lineEnd) => {
    let count = 0;
    const text = pattern.replaceAll("¤", () => ++count).replaceAll("\n", lineEnd);
    const expected = await (async () => new Set(await oracle(text)))().catch(() => undefined);
    if (!expected) return;
    seen.valid++;
    seen.tags += expected.size;
    seen.hidden += count - expected.size;
    const { classes, problems } = summarise(text, path);
    expect(classes.flatMap((it) => it.match(/(?<!\S)~n\d+/g) ?? []).sort()).toEqual([...expected].sort());
    expect(problems.filter((it) => !it.startsWith("AL110"))).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(files, fc.constantFrom("\n", "\r\n"), check), RUNS);
  expect(seen.valid).toBeGreaterThan(RUNS.numRuns / 4);
  expect(Math.min(seen.tags, seen.hidden)).toBeGreaterThan(RUNS.numRuns / 20);
}
