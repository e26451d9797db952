import { expect, test } from "vitest";
import { classWordsIn, otherStringsIn } from "../../../lib/scan/class-words.ts";
import { hostFor, NO_HOST } from "../../../lib/scan/hosts/hosts.ts";

const ASTRO = `---
const looks = { wide: "a b" }, title = "no class";
---
<Card class="c ~d" iconClass="e" class:list={[looks[size], { f: size === "g" }]} alt="some text" />
<script>menu.classList.remove("h")</script>`;

test("the words of every class position are listed, though none has a loader", () => {
  const words = classWordsIn("a.astro", ASTRO, { host: hostFor("a.astro") });
  expect(words.map(({ word, kind }) => `${word} ${kind}`)).toEqual([
    "a inferred",
    "b inferred",
    "c attribute",
    "~d attribute",
    "e inferred",
    "h lookup",
  ]);
  expect(words.filter(({ start, end, word }) => ASTRO.slice(start, end) !== word)).toEqual([]);
});

test.each([
  ["a.astro", ASTRO, ["no class", "g", "some text"]],
  ["forms.py", `Input(attrs={"class": "flex p-2"})  # "grid"`, ["class", "flex p-2"]],
])("the other strings of %s are listed apart", (path, text, expected) => {
  const strings = otherStringsIn(path, text, { host: hostFor(path) ?? NO_HOST });
  expect(strings.map((words) => words.map(({ word }) => word).join(" "))).toEqual(expected);
});
