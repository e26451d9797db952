import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REPO, scratch } from "../support/project.js";
import { createApp } from "./support/app.js";

const INSTALLED = join(import.meta.dirname, "node_modules");
const CLEAN = { status: 0, stdout: "" };
const OPTIONS = { strict: true, noEmit: true, module: "preserve", target: "es2023", jsx: "preserve", types: [] };

function tsc(cwd) {
  const { status, stdout } = spawnSync(process.execPath, [join(REPO, "node_modules/typescript/bin/tsc")], {
    cwd,
    encoding: "utf8",
  });
  return { status, stdout };
}

/** Runs `tsc` in a project that has Alchira, these packages, and nothing else. */
function check(packages, files, options) {
  const root = scratch({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } }) });
  mkdirSync(join(root, "node_modules/@types"), { recursive: true });
  cpSync(join(INSTALLED, "alchira"), join(root, "node_modules/alchira"), { recursive: true });
  for (const name of packages) symlinkSync(join(INSTALLED, name), join(root, "node_modules", name), "junction");
  return tsc(root);
}

test.each([
  ["react", "@types/react", "className"],
  ["preact", "preact", "class"],
  ["solid-js", "solid-js", "class"],
])("alchira/jsx serves %s, and hides no mistake", (source, types, attribute) => {
  const view = `
    import "virtual:alchira.css";
    const Card = (props: { title: string; $open?: boolean }) => <p>{props.title}</p>;
    export const good = (
      <div ${attribute}="~$card" _$card="padding: 1rem" shop$$row={\`display: flex\`}>
        <sketch _$$badge="color: red"><b>New</b></sketch>
        <sketch use="~$$badge" />
        <svg _$icon="width: 1em"><path _$line="fill: red" /></svg>
        <style k$_spin>{"@keyframes spin { to { rotate: 1turn } }"}</style>
        <Card title="A" $open _$tone="color: red" />
      </div>
    );
    // @ts-expect-error
    export const misspelt = <div clas="a" />;
    // @ts-expect-error
    export const mistyped = <Card title="A" $open="yes" />;`;
  const files = { "env.d.ts": '/// <reference types="alchira/jsx" />', "view.tsx": view };
  expect(check([types], files, { jsxImportSource: source, noUncheckedSideEffectImports: true })).toEqual(CLEAN);
});

test("the plugins' types need no tool to be installed but their own", () => {
  const names = ["astro", "eleventy", "esbuild", "jest", "next", "nuxt", "rollup", "rspack", "svelte", "webpack"];
  const imports = names.map((name) => `import ${name} from "alchira/${name}"; console.log(${name});`);
  expect(check(["esbuild"], { "config.ts": imports.join("\n") })).toEqual(CLEAN);
});

test("each tool's config takes its plugin", () => {
  const app = createApp();
  const uses = {
    vite: ['import("vite").UserConfig', "{ plugins: [vite({ debug: true })] }"],
    astro: ['import("astro").AstroUserConfig', "{ integrations: [astro()] }"],
    next: ['import("next").NextConfig', "next({ reactStrictMode: true }, { strict: true })"],
    svelte: ['import("svelte/compiler").PreprocessorGroup', "svelte()"],
    webpack: ['import("webpack").Configuration', "{ plugins: [webpack()] }"],
    rspack: ['import("@rspack/core").Configuration', "{ plugins: [rspack()] }"],
    rollup: ['import("rollup").RollupOptions', "{ plugins: [rollup()] }"],
    esbuild: ['import("esbuild").BuildOptions', "{ plugins: [esbuild()] }"],
  };
  const lines = Object.entries(uses).map(
    ([name, [type, value]]) => `import ${name} from "alchira/${name}"; export const ${name}Config: ${type} = ${value};`,
  );
  const tsconfig = JSON.stringify({ compilerOptions: { ...OPTIONS, skipLibCheck: true } });
  app.write({ "config.ts": lines.join("\n"), "tsconfig.json": tsconfig });
  expect(tsc(app.root)).toEqual(CLEAN);
});
