import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flavour } from "../../../scaffold/flavour/index.ts";
import { atLeastOne } from "../../support/cases.js";
import { readDoc } from "./pages.js";

const withTokens = (added) => new Map([...flavour.tokens, ...Object.entries(added)]);
const bodyOf = (name, added = {}) => flavour.utility(name, withTokens(added))?.body;

describe("look-up", () => {
  test("every offered name resolves, and refers only to tokens that exist", () => {
    const referenced = (text) => [...text.matchAll(/var\(---([\w-]+)/g)].map(([, token]) => token);
    const isSound = (text) => text !== undefined && referenced(text).every((token) => flavour.tokens.has(token));
    const names = flavour.utilityNames(flavour.tokens);
    expect(names.filter((name) => !isSound(flavour.utility(name, flavour.tokens)?.body))).toEqual([]);
    expect([...flavour.tokens.values()].filter((value) => !isSound(value))).toEqual([]);
  });

  test("every helper variable that a utility sets is cleared by its own snippets", () => {
    const leaking = flavour.utilityNames(flavour.tokens).filter((name) => {
      const { body, snippets = [] } = flavour.utility(name, flavour.tokens);
      return [...body.matchAll(/--al-[\w-]+:/g)].some(([helper]) => !snippets.join("").includes(`${helper} initial`));
    });
    expect(leaking).toEqual([]);
  });

  test.each(
    `constructor __proto__ toString p-constructor bg-__proto__ text-sm/constructor - -- p p- rounded- border- -p-4 -m-auto --m-4
    p-04 p-1. p-1e3 p-Infinity w-1/0 w-1/ bg-blue/ bg-blue/101 bg-blue/50/50 bg-blue-550 z-1.5 -flex -order-first font-size-lg
    font-weight-bold text-lg--line-height text-shadow rounded-/5 shadow/50`.split(/\s+/),
  )("%s is no utility", (name) => {
    expect(bodyOf(name)).toBeUndefined();
  });

  test("no name throws, or puts anything but a value into a body", () => {
    const piece = fc.constantFrom(..."p bg text shadow w - - / . 1 0 sm blue $ $& ; } [ ] constructor".split(" "));
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
        const name = pieces.join("");
        expect(flavour.utility(name, flavour.tokens)?.body ?? "").not.toMatch(/[$}[\]]|undefined|function|NaN/);
      }),
      { numRuns: 5000 },
    );
  });
});

describe("tokens", () => {
  const rows = readDoc("tokens.md")
    .split("\n")
    .filter((line) => line.startsWith("| `---"));
  const spans = (cell) => [...cell.matchAll(/`(?:---)?([^`]+)`/g)].map(([, code]) => code);
  const promised = rows
    .map((row) => row.split("|").slice(1).map(spans))
    .flatMap(([tokens, names]) => tokens.map((token) => [token, names]));

  test.each(atLeastOne(promised))("%s makes the utilities that the docs promise", (token, names) => {
    const offered = flavour.utilityNames(withTokens({ [token]: "1px" }));
    for (const name of names) {
      expect(bodyOf(name)).toBeUndefined();
      expect(bodyOf(name, { [token]: "1px" })).toContain(`var(---${token})`);
      expect(offered).toContain(name.replace("/50", ""));
    }
  });

  test.each([
    ["p-md", { "spacing-md": "1px" }, "padding: var(---spacing-md)"],
    ["max-w-md", { "spacing-md": "1px" }, "max-width: var(---container-md)"],
    ["w-md", { "spacing-md": "1px" }, "width: var(---container-md)"],
    ["p-0.5", { "spacing-0_5": "1px" }, "padding: var(---spacing-0_5)"],
    ["text-text", { "color-text": "red" }, "color: var(---color-text)"],
    ["text-text-muted", { "color-text-muted": "red" }, "color: var(---color-text-muted)"],
    ["text-muted", { "text-muted": "#666", "color-muted": "red" }, "color: var(---color-muted)"],
    ["text-md", { "font-size-md": "1px" }, "font-size: var(---font-size-md)"],
    [
      "text-lg",
      { "text-lg": "1px" },
      "font-size: var(---text-lg); line-height: var(--al-leading,var(---font-size-lg--line-height))",
    ],
    ["bg-center", { "color-center": "red" }, "background-position: center"],
    ["rounded-full", { "radius-full": "99px" }, "border-radius: var(---radius-full)"],
  ])("%s with %o", (name, added, body) => {
    expect(bodyOf(name, added)).toBe(body);
  });

  test("a shadow is tinted wherever its colour stands, and through aliases", () => {
    const added = { "shadow-card": "var(---raised)", raised: "red 0 1px, inset 0 calc(1px + 1em) var(---color-black)" };
    expect(bodyOf("shadow-card", added)).toContain(
      "0 1px var(--al-shadow-color), inset 0 calc(1px + 1em) var(--al-shadow-color);",
    );
  });

  test.each(["var(---shadow-card)", "var(--elsewhere)"])("a shadow of %s is kept untinted", (value) => {
    expect(bodyOf("shadow-card", { "shadow-card": value })).toMatch(
      /^--al-shadow-tinted: initial;.*var\(---shadow-card\)/,
    );
  });

  test("a shadow of none stays out of the list that it shares with rings", () => {
    expect(bodyOf("shadow-sm", { "shadow-sm": "none" })).toMatch(/^--al-shadow: initial;/);
  });

  test("an animation brings the built-in keyframes that it names", () => {
    const { snippets } = flavour.utility("animate-slow", withTokens({ "animate-slow": "al-spin 3s infinite" }));
    expect(snippets).toEqual([expect.stringMatching(/^@keyframes al-spin /)]);
  });
});
