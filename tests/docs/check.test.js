import { expect, test } from "vitest";
import { found, site, styled } from "../analysis/check/support.js";
import { atLeastOne } from "../support/cases.js";
import { alchira, scratch } from "../support/project.js";
import { blocksOf, PAGES } from "./pages.js";

const text = new Map(PAGES).get("docs/check.md");
const PROJECTS = { style: styled, page: site, "class list": (list) => site(`<p class="${list}">`) };

test("the manual shows what check prints", () => {
  const [{ file, code }, transcript] = blocksOf(text);
  const { stdout, stderr } = alchira(scratch({ [file]: code }), "check");
  expect(`$ alchira check\n${stderr}${stdout}`).toBe(transcript.code);
});

const rows = [...text.matchAll(/^\| In a (.*?) \|.*\n((?:\|.*\n)+)/gm)].flatMap(([, place, table]) =>
  [...table.matchAll(/^\| `(.*)` \| (AL\d+) \|(?: `(.*)`)?/gm)].map(([, ...cells]) => [...cells, place]),
);

test.each(atLeastOne(rows))("`%s` is %s", (written, code, meant, place) => {
  const findings = found(PROJECTS[place](written));
  expect(findings).toEqual([expect.stringContaining(code)]);
  expect(/ [-~]> (.*)/.exec(findings[0])?.[1]).toBe(meant);
});
