import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { onDemandPackages } from "../../scripts/bundle-plugins.mjs";
import { REPO } from "../support/project.js";

const require = createRequire(import.meta.url);
const shapeOf = (exported) => [typeof exported, Object.keys(exported).sort()];

test.each(onDemandPackages())("the command's copy of %s exports what the package does", (name) => {
  expect(shapeOf(require(join(REPO, `dist/cli/packages/${name}.cjs`)))).toEqual(shapeOf(require(name)));
});
