import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { onDemandPackages } from "../../scripts/bundle-plugins.mjs";
import { atLeastOne } from "../support/cases.js";
import { alchira, page, REPO, readFiles, scratch } from "../support/project.js";

const require = createRequire(import.meta.url);
const shapeOf = (exported) => [typeof exported, Object.keys(exported).sort()];

test.each(atLeastOne(onDemandPackages()))("the command's copy of %s exports what the package does", (name) => {
  expect(shapeOf(require(join(REPO, `dist/cli/packages/${name}.cjs`)))).toEqual(shapeOf(require(name)));
});

// The command has stand-ins for parse5's entity decoder and for PostCSS's source maps and colours; the library has the
// real ones. These inputs would reach them.
const ENTITIES = "&amp; &#x41; &notin; &not &";
const MAP = { version: 3, sources: ["other.scss"], names: [], mappings: "AAQA;AACA" };
const mapComment = (url) => `/*# sourceMappingURL=${url} */`;
const INLINE_MAP = mapComment(`data:application/json;base64,${btoa(JSON.stringify(MAP))}`);
const styled = (body) => page(`<p class="~$a" _$a="${body}">`);

/** Builds with the library, and expects the same from both bundles: that of `build`, and that of the other commands. */
async function buildBothWays(files) {
  const [forLibrary, forCommand] = [scratch(files), scratch(files)];
  const { diagnostics } = await build({ root: forLibrary });
  const status = diagnostics.some(({ severity }) => severity === "error") ? 1 : 0;
  for (const command of ["build", "check"]) {
    const run = alchira(forCommand, command);
    expect(run.status, run.stderr).toBe(status);
    for (const { path, line, column, severity, code, message } of diagnostics)
      expect(run.stdout + run.stderr).toContain(`${path}:${line}:${column} ${severity} ${code}: ${message}`);
  }
  const written = readFiles(forLibrary);
  expect(readFiles(forCommand)).toEqual(written);
  return { written, places: diagnostics.map(({ path, line, code }) => `${path}:${line} ${code}`) };
}

test("the command reads entities as the library does, wherever parse5 reads for it", async () => {
  const parts = [
    `<!doctype html PUBLIC "${ENTITIES}">`,
    `<!-- ${ENTITIES} -->`,
    `<?bogus ${ENTITIES}>`,
    `<svg><![CDATA[${ENTITIES}]]></svg>`,
    `<script>${ENTITIES}<!--<script>${ENTITIES}</script>--></script>`,
    ...["title", "textarea", "xmp", "iframe"].map((name) => `<${name}>${ENTITIES}</${name} a="${ENTITIES}">`),
  ];
  const html = parts.map((part) => `${part}${ENTITIES}<p class="~flex" title="${ENTITIES}"></p>`).join("\n");
  const { written, places } = await buildBothWays({ "src/a.html": html });
  expect(places).toEqual([]);
  expect(written["dist/a.html"].split(ENTITIES)).toHaveLength(html.split(ENTITIES).length);
  expect(written["dist/a.html"]).not.toContain("~flex");
});

test("the command passes over source-map comments as the library does", async () => {
  const { written, places } = await buildBothWays({
    "alchira/#elements.css": `a { order: 1 }\n${INLINE_MAP}`,
    "alchira/#constants.css": `:root { --a: 1 }\n${mapComment("data:application/json;unknown,{")}`,
    "src/a.css": `b { @--apply flex; }\n${mapComment("a.css.map")}`,
    "src/a.css.map": JSON.stringify(MAP),
    "src/a.html": styled(`order: 2; b, i { u, s { order: 3 } } ${INLINE_MAP}`),
  });
  expect(places).toEqual([]);
  expect(written["dist/alchira.css"]).toMatch(/order:1.*order:2.*order:3/s);
  expect(written["dist/a.css"]).toContain("display:flex");
});

test("the command reports CSS syntax errors as the library does, at their place in the file itself", async () => {
  const { places } = await buildBothWays({
    "alchira/#elements.css": `a { order: 1 }\nb { order 2 }\n${INLINE_MAP}`,
    "alchira/libraries/block.css": ".a { order: 1",
    "alchira/libraries/bracket.css": ".b { order: (1 }",
    "alchira/libraries/comment.css": ".c { order: 1 } /* open",
    "alchira/libraries/string.css": ".d { content: 'open }",
    "src/a.html": styled("order 1"),
  });
  expect(places).toEqual([
    "alchira/#elements.css:2 AL201",
    ...["block", "bracket", "comment", "string"].map((name) => `alchira/libraries/${name}.css:1 AL201`),
    "src/a.html:5 AL201",
  ]);
});
