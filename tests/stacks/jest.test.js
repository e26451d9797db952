import { expect, test } from "vitest";
import { expectFailedBuild } from "../integrations/support/pages.js";
import { createStack } from "./support/stack.js";

const createApp = () => createStack("jest", ["common", "react", "react-tests"]);
const JEST = "jest --cacheDirectory .cache";

async function failureOf(app) {
  const { status, output } = await app.run(JEST);
  expect(status).toBe(1);
  return output;
}

test("tests see computed styles, and the cache follows files that nothing imports", async () => {
  const app = await createApp();
  expect(await app.build(JEST)).toContain("2 passed");
  app.edit("src/kit.html", ">New<", ">Newer<");
  expect(await failureOf(app)).toContain("Unable to find an element with the text: New");
  app.edit("src/kit.html", "rgb(0, 0, 128)", "rgb(0, 0, 64)");
  expect(await failureOf(app)).toContain('+   "rgb(0, 0, 64)"');
  await expectFailedBuild(app, JEST);
});

test("a failure names the author's line, below a declaration that is removed", async () => {
  const app = await createApp();
  app.edit("src/Counter.test.jsx", ".not.toBeNull", ".toBeNull");
  const lines = app.read("src/Counter.test.jsx").split("\n");
  expect(await failureOf(app)).toContain(`Counter.test.jsx:${lines.findIndex((it) => it.includes("hidden")) + 1}:`);
});

test("wraps a preset's transformer, in workers, from a config that is a CommonJS function", async () => {
  const app = await createApp();
  const compilerOptions = { jsx: "react-jsx", allowJs: true, module: "commonjs", isolatedModules: true, rootDir: "." };
  const config = {
    preset: "ts-jest/presets/js-with-ts",
    testEnvironment: "jsdom",
    moduleNameMapper: { css$: "missing" },
  };
  app.write({
    "other.config.cjs": `module.exports = require("alchira/jest")(async () => (${JSON.stringify(config)}));`,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "src/typed.test.tsx": app
      .read("src/Counter.test.jsx")
      .replace("const { queryByRole }", "const { queryByRole }: any"),
    "babel.config.json": "{}",
  });
  expect(await app.build(`${JEST} --config other.config.cjs --maxWorkers 2`)).toContain("4 passed");
});

test("alchira/merge has the project's table", async () => {
  const app = await createApp();
  const assertion = 'expect(cn("+px-8 ~flex", "~px-2")).toBe(["_flex", "_px-2"].join(" "))';
  app.write({ "src/merge.test.jsx": `import { cn } from "alchira/merge"; test("merges", () => ${assertion});` });
  expect(await app.build(`${JEST} merge`)).toContain("1 passed");
});
