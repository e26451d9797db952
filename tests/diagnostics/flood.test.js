import { expect, test } from "vitest";
import { renderList } from "../../lib/diagnostics/flood.ts";

const many = (count, severity, code) =>
  Array.from({ length: count }, (_, index) => {
    const path = index % 3 ? "a.html" : "b.html";
    return { severity, code, message: "Oops", path, line: index + 1, column: 1, excerpt: "", notes: [] };
  });

test("a few findings are all shown, in their order", () => {
  const shown = renderList([...many(99, "warning", "AL301"), ...many(1, "error", "AL201")]);
  expect([shown.length, shown.at(-1)]).toEqual([100, expect.stringContaining("error AL201")]);
});

test("in a flood the error comes first, every code is shown, and the rest is counted", () => {
  const shown = renderList([
    ...many(3016, "warning", "AL301"),
    ...many(1, "warning", "AL306"),
    ...many(1, "error", "AL201"),
  ]);
  expect(shown.slice(0, 3).map((text) => /AL\d+/.exec(text)[0])).toEqual(["AL201", "AL306", "AL301"]);
  expect(shown).toHaveLength(19);
  expect(shown.at(-1)).toContain("3,000 more of warning AL301, in 2 files, most in a.html");
});

test("a flood of hints hides no warning", () => {
  const shown = renderList([...many(500, "hint", "AL780"), ...many(90, "warning", "AL301")]);
  expect(shown.filter((text) => text.includes("warning AL301:"))).toHaveLength(90);
});
