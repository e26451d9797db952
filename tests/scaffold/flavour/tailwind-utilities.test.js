import { afterAll, beforeAll, expect, test } from "vitest";
import { fullFlavour as flavour } from "../../../lib/grammar/flavour.ts";
import { launchBrowser } from "../../support/browser.js";
import { compare } from "./computed-styles.js";
import { cssOf, documented, fits, tailwind } from "./pages.js";

const COMBINATIONS = [
  "p-4 px-2 pt-0",
  "m-4 -mx-2 ms-1",
  "inset-0 inset-x-2 top-4",
  "size-8 w-4",
  "gap-4 gap-x-1",
  "flex-1 shrink-0 basis-1/3",
  "col-span-2 col-start-2",
  "overflow-hidden overflow-y-auto",
  "place-items-center items-start",
  "container max-w-md",
  "rounded-lg rounded-t-none rounded-tl-xl",
  "truncate overflow-x-auto",
  "sr-only md:not-sr-only",
  "line-clamp-2 md:line-clamp-none",
  "text-sm leading-6",
  "leading-6 md:text-lg",
  "text-sm/6",
  "text-lg/tight",
  "whitespace-nowrap text-balance",
  "ordinal tabular-nums slashed-zero",
  "tabular-nums md:normal-nums",
  "underline decoration-2 decoration-wavy decoration-white",
  "border border-white",
  "border-t border-dashed",
  "border-x-4 border-s-2 border-dotted",
  "border-dashed md:border-2",
  "border-2 border-b-0",
  "border md:border-none",
  "border-b md:border-dashed",
  "border-black/50 border-t-white",
  "divide-y divide-dashed divide-white",
  "divide-x-2 divide-x-reverse",
  "space-x-4 space-x-reverse",
  "space-y-2 md:space-y-0",
  "outline-2 outline-dashed outline-offset-2",
  "outline-none md:outline-2",
  "ring-2 ring-white shadow-md",
  "ring-2 ring-offset-2 ring-offset-black",
  "ring ring-inset",
  "inset-ring-2 inset-ring-white inset-shadow-sm",
  "shadow-lg shadow-white",
  "shadow-white md:shadow-xl",
  "ring-1 shadow-sm md:shadow-none",
  "inset-shadow-xs inset-shadow-white",
  "shadow-sm shadow-white md:shadow-initial",
  "text-shadow-lg text-shadow-white",
  "drop-shadow-md drop-shadow-white",
  "blur-sm grayscale",
  "sepia invert-50 -hue-rotate-15 drop-shadow",
  "blur-sm grayscale md:blur-none",
  "blur-sm md:filter-none",
  "backdrop-blur-sm backdrop-opacity-50 blur-xs",
  "translate-x-2 -translate-y-1/2 translate-z-4",
  "translate-2 translate-y-0",
  "scale-110 scale-x-50 rotate-45",
  "scale-50 scale-3d",
  "skew-x-3 rotate-x-12 transform-gpu",
  "transition-all duration-200 ease-in delay-75",
  "duration-500 md:transition-opacity",
  "bg-linear-to-r from-white to-black",
  "bg-linear-45/oklch from-white from-10% via-black/50 via-30% to-transparent to-90%",
  "bg-radial from-white",
  "bg-conic-90/longer from-white to-black",
  "bg-linear-to-t from-white md:from-black",
  "border-spacing-2 border-spacing-x-4",
  "snap-x snap-mandatory",
  "touch-pan-x touch-pinch-zoom",
  "contain-layout contain-paint",
  "scrollbar-thumb-white scrollbar-track-black",
  "before:block",
  "after:block after:content-none",
  "p-13 w-7/9 z-99 grid-cols-16 duration-250 opacity-33 rotate-17",
];

const isInPalette = (name) => {
  const hue = /([a-z]+-\d+|[a-z]+)$/.exec(name)?.[1];
  return flavour.tokens.has(`color-${hue}`) && hue !== "white" && hue !== "black";
};
const resolves = (name) => flavour.utility(name, flavour.tokens) !== undefined;

const theirs = tailwind.getClassList().map(([name]) => name);
const ours = flavour.utilityNames(flavour.tokens).filter((name) => !isInPalette(name));
const shared = [...new Set([...theirs, ...ours])].filter((name) => !isInPalette(name) && resolves(name) && cssOf(name));

/** These show nothing alone. */
function withCompanion(name) {
  if (/^-?bg-(linear|gradient|radial|conic)/.test(name)) return `${name} from-white`;
  if (/^(from|via|to)-.*%$/.test(name)) return `${name} bg-radial from-white via-black`;
  if (/^(from|via|to)-(?!none)/.test(name)) return `${name} bg-radial`;
  if (/^-?mask-(linear|conic)-\d/.test(name)) return `${name} mask-${/linear|conic/.exec(name)}-from-10%`;
  if (/^mask-(circle|ellipse|radial-(at|closest|farthest))/.test(name)) return `${name} mask-radial-from-10%`;
  const [, line] = /^(border|divide)-(solid|dashed|dotted|double)$/.exec(name) ?? [];
  if (line) return `${name} ${line}-x`;
  const [, tinted] = /^(.*(?:shadow|ring))-(white|black|current|transparent)$/.exec(name) ?? [];
  return tinted ? `${name} ${tinted}-${tinted.endsWith("ring") ? "2" : "sm"}` : name;
}

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

test("every shared name computes as in Tailwind, but for the documented differences", {
  timeout: 300_000,
}, async () => {
  expect(shared.length).toBeGreaterThan(6000);
  const { differences, diagnostics } = await compare(browser, shared.map(withCompanion));
  const listed = documented("Different values").flatMap(([patterns, properties]) =>
    patterns.map((pattern) => ({ pattern, properties })),
  );
  const explains = ({ pattern, properties }, { classes, property }) =>
    fits(pattern, classes) && properties.some((each) => fits(each, property));

  expect(diagnostics).toEqual([]);
  expect(differences.filter((difference) => !listed.some((row) => explains(row, difference)))).toEqual([]);
  expect(listed.filter((row) => !differences.some((difference) => explains(row, difference)))).toEqual([]);
});

test("common combinations compute as in Tailwind, without a warning", async () => {
  expect(await compare(browser, COMBINATIONS)).toEqual({ differences: [], diagnostics: [] });
});

test("every name in Tailwind's own list resolves, with each of its modifiers", () => {
  const modified = tailwind
    .getClassList()
    .filter(([name]) => !isInPalette(name))
    .flatMap(([name, { modifiers }]) => modifiers.map((modifier) => `${name}/${modifier}`));
  expect([...theirs, ...modified].filter((name) => !resolves(name) && cssOf(name))).toEqual([]);
});

test("no name is invented, apart from the markers, prose, and entering and leaving", () => {
  const added =
    /^(group|peer|(not-)?prose|running|paused)\b|^(animate|animation|repeat|direction|fill-mode)-|-(in|out)\b/;
  // A mask's stops take our whole spacing scale, where Tailwind's leave out `px`.
  const isMaskStop = (name) => /^mask-\w+-(from|to)-px$/.test(name);
  expect(ours.filter((name) => !cssOf(name) && !added.test(name) && !isMaskStop(name))).toEqual([]);
});
