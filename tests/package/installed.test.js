import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { REPO, readFiles, writeFiles } from "../support/project.js";

/** A little above the size that docs/performance.md states, so that a large new dependency is noticed. */
const MOST_BYTES = 39_000_000;

const work = realpathSync(mkdtempSync(join(tmpdir(), "alchira-package-")));
const checkout = join(work, "checkout");
const { version, exports } = JSON.parse(readFileSync(join(REPO, "package.json"), "utf8"));
const tarball = join(work, `alchira-${version}.tgz`);
const tool = (name) => join(REPO, "node_modules/.bin", name);

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

// Packing builds, so it happens in a copy of the working tree, which is also the git URL.
beforeAll(() => {
  const paths = run(REPO, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const path of paths) if (path && existsSync(join(REPO, path))) cpSync(join(REPO, path), join(checkout, path));
  run(checkout, "git", "init", "--quiet");
  run(checkout, "git", "add", "--all");
  run(checkout, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "--quiet", "-m", "Copy");
  symlinkSync(join(REPO, "node_modules"), join(checkout, "node_modules"));
  run(checkout, "npm", "pack", "--pack-destination", work);
  rmSync(join(checkout, "node_modules"));
});

afterAll(() => rmSync(work, { recursive: true, force: true }));

test("publint finds nothing", () => {
  expect(run(work, tool("publint"), "run", tarball, "--strict")).toContain("All good");
});

test("every entry point's types resolve", () => {
  expect(run(work, tool("attw"), tarball, "--profile", "esm-only", "--format", "ascii")).toContain('"alchira"');
});

describe.each([
  ["a tarball", tarball],
  ["a git URL", `git+${pathToFileURL(checkout)}`],
])("installed from %s", (name, source) => {
  const app = join(work, name);
  const node = (...args) => run(app, process.execPath, ...args);
  const bin = (command, ...args) => run(app, join(app, "node_modules/.bin", command), ...args);

  beforeAll(() => {
    writeFiles(app, { "package.json": '{ "name": "app", "private": true, "type": "module" }' });
    run(app, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  });

  test("`init` makes a project that `build` builds", () => {
    expect(bin("al", "--version").trim()).toBe(version);
    bin("alchira", "init");
    bin("alchira", "build", "--strict");
    const { "index.html": html, "alchira.css": css } = readFiles(join(app, "dist"));
    const [, loaded] = /class="(_[\w-]+)/.exec(html);
    expect(css).toContain(`.${loaded}`);
    expect(html).not.toMatch(/<[^<>]*class="[^"]*~/);
  });

  test("what is loaded only on demand is there", () => {
    writeFiles(join(app, "old"), {
      "src/index.html": Buffer.from('<meta charset=latin1><p class="~$\xE9" _$\xE9="user-select: none">', "latin1"),
      ".browserslistrc": "safari 12",
    });
    bin("alchira", "build", "--root", "old", "--sourcemap");
    expect(readFiles(join(app, "old/dist"))["alchira.css"]).toContain("-webkit-user-select:none");
    bin("alchira", "check", "--root", "old");
  });

  test("the API runs, and has its types", () => {
    writeFiles(app, {
      "pages/a.html": '<p class="~grid">',
      "use.ts": `
        import { build, compile, createProject, type Diagnostic } from "alchira";
        const { html, diagnostics } = compile('<p class="~flex">');
        const found: Diagnostic[] = diagnostics;
        const { files } = await build({ source: "pages", out: "site" });
        const project = await createProject({ source: "pages" });
        console.log(JSON.stringify([html, found, files, project.css().includes("display:grid")]));
        // @ts-expect-error
        export const wrong = () => compile(1);`,
    });
    run(app, tool("tsc"), "use.ts", "--strict", "--module", "nodenext", "--target", "es2022");
    expect(JSON.parse(node("use.js"))).toEqual(['<p class="_flex">', [], ["site/alchira.css", "site/a.html"], true]);
  });

  test("every entry point loads, from a module and from CommonJS", () => {
    for (const entry of Object.keys(exports).filter((key) => exports[key].default)) {
      const specifier = JSON.stringify(entry.replace(".", "alchira"));
      node("--input-type=module", "--eval", `import ${specifier}`);
      node("--input-type=commonjs", "--eval", `require(${specifier})`);
    }
  });

  test("it stays within its stated size", () => {
    const entries = readdirSync(join(app, "node_modules"), { recursive: true, withFileTypes: true });
    const sizes = entries.filter((it) => it.isFile()).map((it) => statSync(join(it.parentPath, it.name)).size);
    const bytes = sizes.reduce((sum, size) => sum + size);
    console.log(`Installed from ${name}: ${(bytes / 1e6).toFixed(1)} MB`);
    expect(bytes).toBeLessThan(MOST_BYTES);
  });
});
