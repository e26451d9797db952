import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { build, createProject } from "../../lib/index.ts";
import { page, readFiles, scratch } from "../support/project.js";

const FILES = {
  "src/index.html": page(`<p id="#top" class="~$a +$$b +p-1 ~md:flex" _$a="+ $$c; color: red"></p><!-- sketch -->`),
  "src/a/page.html": page(`<p class="=$$c ~$a ~kit" _$a="background: url(x.png)"></p>`, "<!-- style -->"),
  "src/b.html": `<sketch _$$b="~ i$$--dot; margin: 0" /><style _$$c="top: 0">@keyframes c { to { top: 1px } }</style>`,
  "src/Z.html": `<sketch i$$--dot><svg id="#dot" class="~sm:grid"></svg></sketch>`,
  "src/é.jsx": `export const view = <p className="~$$b ~$a ~hover:underline" _$a="left: 0" />;`,
  "alchira/libraries/one.css": ".kit { order: 1 }",
  "alchira/libraries/1.two.css": ".kit { @--apply kit; order: 2 }",
};

test("the order of files changes no byte", async () => {
  const root = scratch({ "src/.keep": "" });
  const outcome = async (paths) => {
    const project = await createProject({ root });
    for (const path of paths) {
      project.update(path, FILES[path]);
      project.css();
    }
    return [project.css(), project.diagnostics(), Object.keys(FILES).map((path) => project.transform(path))];
  };
  const paths = Object.keys(FILES);
  const expected = await outcome(paths);
  expect(expected[1]).toEqual([]);
  const shuffled = fc.shuffledSubarray(paths, { minLength: paths.length });
  const property = fc.asyncProperty(shuffled, async (order) => {
    expect(await outcome(order)).toEqual(expected);
  });
  await fc.assert(property, { seed: 7, numRuns: 40 });
});

test("the project's location changes no byte", async () => {
  const outputIn = async (folder) => {
    const root = join(
      scratch(Object.fromEntries(Object.entries(FILES).map(([path, text]) => [join(folder, path), text]))),
      folder,
    );
    await build({ root, sourcemap: true });
    return readFiles(join(root, "dist"));
  };
  const expected = await outputIn("plain");
  expect(Object.keys(expected)).toContain("a/page.html");
  const name = fc.constantFrom(
    "a b",
    "(x)",
    "[id]",
    "é",
    ".hidden",
    "{a,b}",
    "src",
    "dist",
    "node_modules",
    "!not",
    "#1",
  );
  const property = fc.asyncProperty(fc.array(name, { minLength: 1, maxLength: 3 }), async (names) => {
    expect(await outputIn(join(...names))).toEqual(expected);
  });
  await fc.assert(property, { seed: 7, numRuns: 15 });
});
