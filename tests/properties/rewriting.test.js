import fc from "fast-check";
import { expect, test } from "vitest";
import { NO_FILES } from "../../lib/files/project-files.ts";
import { splice } from "../../lib/link/splice.ts";
import { Project } from "../../lib/project/project.ts";

const token = fc.constantFrom(
  "~flex",
  "+p-4",
  "=md:grid",
  "~w-1/2",
  "~$ünï",
  "~$eight8x",
  "~$日本語日本語日",
  "plain",
  "#id",
);
const tag = fc
  .tuple(fc.array(token, { maxLength: 4 }), fc.constantFrom(" ", "\u00A0", "\r\n"))
  .map(([tokens, gap]) => `<p class="${tokens.join(gap)}">`);
const other = fc.constantFrom(
  "é",
  "😀",
  "\uD800",
  "\uFEFF",
  '<sketch _$s><b class="~block"></sketch>',
  '<sketch use="~$s" />',
  "x".repeat(70_000),
);
const DECLARED = '<i _$ünï="top: 0" _$eight8x="top: 0" _$日本語日本語日="top: 0" class="~flex">';

test("overwriting tokens in place gives what splicing them gives", () => {
  const property = fc.property(fc.array(fc.oneof(tag, other), { maxLength: 8 }), fc.boolean(), (pieces, isAscii) => {
    const [path, whole] = ["a.html", pieces.join("") + DECLARED];
    const text = isAscii ? whole.replace(/[\u0080-\uFFFF]/g, " ") : whole;
    const project = new Project(NO_FILES, {});
    project.update(path, text);
    expect(project.transform(path)).toBe(splice(text, project.edits(path)));
  });
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
});
