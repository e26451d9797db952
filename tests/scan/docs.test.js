import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../lib/index.ts";
import { hostFor } from "../../lib/scan/hosts/hosts.ts";
import { atLeastOne } from "../support/cases.js";

const page = readFileSync(new URL("../../docs/hosts.md", import.meta.url), "utf8");
const examples = [...page.matchAll(/^```(\w+)\n([\s\S]*?)^```/gm)].map(([, extension, code]) => [code, extension]);

test.each(atLeastOne(examples))("the manual's example compiles: %s", (code, extension) => {
  const { html, css, diagnostics } = compile(code, { filename: `example.${extension}` });
  expect(diagnostics).toEqual([]);
  expect(html).not.toContain("_$");
  // A load that stays as written needs a rule under that name.
  for (const load of html.match(/(?<=["\s}])[~=][a-z$][\w-]*/g) ?? []) expect(css).toContain(`.\\${load}`);
  expect(css).not.toBe("");
});

test("every extension in the manual's table has a host", () => {
  const table = page.match(/^\|.*/gm).join("\n");
  const extensions = table.match(/(?<=`)\.[a-z][\w.]*(?=`)/g);
  expect(extensions.filter((extension) => !hostFor(`a${extension}`))).toEqual([]);
});
