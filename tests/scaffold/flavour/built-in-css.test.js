import { expect, test } from "vitest";
import { plainBody } from "../../../lib/scan/body.ts";
import { parseStyle } from "../../../lib/style/parse.ts";
import { parseBuiltIn } from "../../../lib/symbols/built-in-css.ts";
import { flavour } from "../../../scaffold/flavour/index.ts";

const withPostcss = (text) => parseStyle({ path: "", body: plainBody(text) }, ({ message }) => expect.fail(message));

test("every utility reads as PostCSS reads it", () => {
  const bodies = flavour.utilityNames(flavour.tokens).map((name) => flavour.utility(name, flavour.tokens).body);
  expect(bodies.length).toBeGreaterThan(5000);
  for (const body of bodies) expect(parseBuiltIn(body), body).toEqual(withPostcss(body));
});

test.each([
  "",
  "top: 0;",
  "top: 0 !important",
  "top: 1px /* a */ 2px",
  "margin: 0  1px",
  'content: "a; b: c"',
  "top: 0 ",
])("so does %j, which a token's value may lead to", (body) => expect(parseBuiltIn(body)).toEqual(withPostcss(body)));
