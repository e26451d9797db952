import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { createCn } from "../../lib/merge/join.ts";
import { mergeTable } from "../../lib/merge/module.ts";
import { indexOf } from "../analysis/support.js";
import { alchira, page, REPO, readFiles, scratch, writeFiles } from "../support/project.js";

/** `cn` on loads as written, which keep their spelling. */
function merged(lists, config = {}) {
  const { project } = indexOf({
    "alchira/configure.jsonc": JSON.stringify(config),
    "src/lists.json": JSON.stringify(lists),
    "src/kit.html": `<sketch $$card="padding: 1rem; color: red" $$sides="padding-left: 0; padding-right: 0" $$link="&:hover { color: red }" />`,
    "alchira/libraries/kit.css": ".open { color: red } .menu.open { order: 1 } .tint { color: tan }",
  });
  const table = mergeTable(project.bundle());
  return createCn(() => table)(...lists);
}

test.each([
  [["~px-4 ~disabled:px-1", "~px-2"], "~disabled:px-1 ~px-2"],
  [["+px-8", "~px-2"], "~px-2"],
  [["=px-8 ~pl-1", "~p-2"], "~p-2"],
  [["~p-4", "~px-2"], "~p-4 ~px-2"],
  [["~px-4", "~md:px-2"], "~px-4 ~md:px-2"],
  [["~hover:focus:p-1 ~md:dark:m-1", "~focus:hover:p-2 ~dark:md:m-2"], "~focus:hover:p-2 ~dark:md:m-2"],
  [["~text-sm ~text-red-500", "~text-lg"], "~text-red-500 ~text-lg"],
  [["~shadow-sm ~ring-2", "~shadow-lg"], "~ring-2 ~shadow-lg"],
  [["+shadow-xl ~shadow-red-500", "~shadow-none"], "~shadow-red-500 ~shadow-none"],
  [["~w-4 ~[height:1px]", "~size-[3px]"], "~size-[3px]"],
  [["~p-1! ~m-1", "~p-2 ~m-2!"], "~p-1! ~p-2 ~m-2!"],
  [["~p-1 ~text-black ~flex", "~$$card"], "~flex ~$$card"],
  [["~$$card", "~p-1"], "~$$card ~p-1"],
  [["~px-1", "~$$sides"], "~$$sides"],
  [["~$$link", "~hover:text-black"], "~hover:text-black"],
  [["~open ~tint", "~text-black"], "~open ~text-black"],
  [["~group mine ~flex", "mine ~unknown ~flex"], "~group mine mine ~unknown ~flex"],
])("%j gives %s", (lists, expected) => {
  expect(merged(lists)).toBe(expected);
});

test.each([
  [["~leading-none ~md:leading-6", "~text-xl"], "~md:leading-6 ~text-xl"],
  [["~text-sm", "~text-[13px]"], "~text-[13px]"],
])("only with `tailwind`, a size of text removes a line height: %j", (lists, expected) => {
  expect([merged(lists), merged(lists, { tailwind: true })]).toEqual([lists.join(" "), expected]);
  expect(merged(["~text-xl", "~leading-none"], { tailwind: true })).toBe("~text-xl ~leading-none");
  expect(merged(["~size-4 ~not-sr-only", "~sr-only"], { tailwind: true })).toBe("~size-4 ~sr-only");
});

test("it takes what clsx takes", () => {
  const cn = createCn(() => []);
  expect(cn(" a\n b", 0, 1, null, undefined, true, false, ["c", [{ d: 1, e: 0, "f g": true }]], "", () => {})).toBe(
    "a b 1 c d f g",
  );
  expect([cn(), cn("constructor __proto__")]).toEqual(["", "constructor __proto__"]);
});

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
const SCRIPT = `import { cn } from "alchira/merge";\nconsole.log(cn("+px-8 ~flex", "~px-2"));\n`;

test("the command writes the module, and points each import at it", () => {
  const root = scratch({
    "package.json": '{ "type": "module" }',
    "src/deep/a.js": SCRIPT,
    "src/kit.html": `<sketch $$clock props=""><script type="module">import { cn } from "alchira/merge"</script></sketch>`,
    "src/deep/made.html": page(`<sketch use="~$$clock" /><code>from "alchira/merge"</code>`),
    "src/only.ts": `export { cn } from 'alchira/merge'; const name = "alchira/merge";`,
    "src/index.html": page(`<script type="module">const { cn } = await import("alchira/merge")</script>`),
  });
  expect(alchira(root, "build", "--strict").status).toBe(0);
  expect(node(root, "dist/deep/a.js")).toMatchObject({ stdout: "_flex _px-2\n", stderr: "" });
  const output = readFiles(join(root, "dist"));
  expect(output["only.ts"]).toBe(`export { cn } from './alchira-merge.js'; const name = "alchira/merge";`);
  expect(output["index.html"]).toContain(`import("./alchira-merge.js")`);
  expect(output["deep/made.html"]).toContain(`from "../alchira-merge.js"</script><code>from "alchira/merge"`);
  expect(output).toHaveProperty(["alchira-merge.d.ts"]);
});

test("the module goes when its last import does", async () => {
  const root = scratch({ "src/a.js": SCRIPT });
  await build({ root });
  expect(Object.keys(readFiles(join(root, "dist")))).toEqual(["a.js", "alchira-merge.js", "alchira.css"]);
  writeFiles(root, { "src/a.js": `// ${SCRIPT}` });
  await build({ root });
  expect(Object.keys(readFiles(join(root, "dist")))).toEqual(["a.js", "alchira.css"]);
});

test("under --css-only, a source imports the module by its path", () => {
  const script = SCRIPT.replace("alchira/merge", "../static/alchira-merge.js");
  const root = scratch({ "package.json": '{ "type": "module" }', "src/a.js": script });
  expect(alchira(root, "build", "--css-only", "--out", "static", "--strict").status).toBe(0);
  expect(node(root, "src/a.js")).toMatchObject({ stdout: "~flex ~px-2\n", stderr: "" });
});

test("with no table it joins, and says so once", () => {
  const { stdout, stderr } = node(REPO, "--input-type=module", "--eval", `${SCRIPT}cn("a")`);
  expect(stdout).toBe("+px-8 ~flex ~px-2\n");
  expect(stderr.match(/removes none/g)).toHaveLength(1);
});
