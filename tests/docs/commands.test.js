import { expect, test } from "vitest";
import { PAGES } from "./pages.js";

/** `npx alchira`, `pnpm dlx alchira`, `npm install -D alchira` and their like. `npx --no-install alchira` does not match. */
const FETCHES =
  /\b(?:npx|bunx|dlx|npm (?:exec|i|install)|(?:pnpm|yarn|bun) add)(?: -(?!-no)[\w-]+)* (?:alchira|al)(?![\w/.-])/g;

test("no command in the manual can fetch the other alchira from npm", () => {
  expect("npx alchira init; npm install -D alchira".match(FETCHES)).toHaveLength(2);
  expect(PAGES.flatMap(([path, text]) => text.match(FETCHES)?.map((it) => `${path}: ${it}`) ?? [])).toEqual([]);
});
