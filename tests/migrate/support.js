import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import glob from "fast-glob";
import { compile } from "tailwindcss";
import { afterAll, beforeAll } from "vitest";
import { migrate } from "../../lib/migrate/migrate.ts";
import { loadModule } from "../../lib/migrate/tailwind/installed.ts";
import { launchBrowser } from "../support/browser.js";
import { REPO, scratch } from "../support/project.js";

const require = createRequire(import.meta.url);
const PACKAGES = { 3: "tailwindcss-3", 4: "tailwindcss" };

/** Every file below a folder, without following the links to packages. */
export function readFiles(root) {
  const paths = glob.sync("**", { cwd: root, dot: true, followSymbolicLinks: false }).sort();
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), "utf8")]));
}

/** A project with Tailwind and Alchira installed. */
export function app(files, major = 4, others = []) {
  const root = scratch(files);
  mkdirSync(join(root, "node_modules"), { recursive: true });
  const links = { tailwindcss: PACKAGES[major], alchira: "..", ...Object.fromEntries(others.map((it) => [it, it])) };
  for (const [name, folder] of Object.entries(links)) {
    symlinkSync(join(REPO, "node_modules", folder), join(root, "node_modules", name), "junction");
  }
  return root;
}

/** Migrates a Vite project with these files. */
export async function migrated(files, major = 4) {
  const usual = {
    "vite.config.js": "export default {};\n",
    "src/app.css": major === 4 ? '@import "tailwindcss";' : "@tailwind base;\n@tailwind utilities;",
    "src/main.js": 'import "./app.css";\n',
  };
  const root = app({ ...usual, ...files }, major);
  const report = await migrate({ root });
  const tasks = report.tasks.map(({ path, line, message }) => `${path}:${line} ${message}`);
  return { root, report, tasks, files: readFiles(root) };
}

/** What the project's Tailwind makes of a stylesheet. */
export async function tailwindCss(root, entry, major) {
  const files = readFiles(root);
  if (major === 3) {
    const config = require("tailwindcss-3/loadConfig")(join(root, "tailwind.config.cjs"));
    const content = config.content.map((glob) => join(root, glob));
    const processor = require("postcss")([require("tailwindcss-3")({ ...config, content })]);
    return (await processor.process(files[entry], { from: join(root, entry) })).css;
  }
  const loadStylesheet = async (id, base) => {
    const path = id === "tailwindcss" ? require.resolve("tailwindcss/index.css") : join(base, id);
    return { path, base: dirname(path), content: readFileSync(path, "utf8") };
  };
  const compiler = await compile(files[entry], { base: dirname(join(root, entry)), loadStylesheet, loadModule });
  const markup = Object.entries(files).filter(([path]) => !path.endsWith(".css"));
  return compiler.build(markup.flatMap(([, text]) => [...text.split(/[\s"`]+/), ...(text.match(/--[\w-]+/g) ?? [])]));
}

/** Gives a function that lists every computed style of a page: narrow and wide, light and dark. */
export function useStyles() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());
  return async (page) => {
    const tab = await browser.newPage();
    await tab.goto(page.startsWith("http") ? page : pathToFileURL(page).href);
    const styles = {};
    for (const [width, colorScheme] of [400, 1100].flatMap((it) => [
      [it, "light"],
      [it, "dark"],
    ])) {
      await tab.setViewportSize({ width, height: 800 });
      await tab.emulateMedia({ colorScheme });
      for (const [key, value] of JSON.parse(await tab.evaluate(readStyles, colorScheme)))
        styles[`${width} ${colorScheme} ${key}`] = value;
    }
    await tab.close();
    return styles;
  };
}

function readStyles(scheme) {
  document.documentElement.classList.toggle("dark", scheme === "dark");
  for (const animation of document.getAnimations()) {
    if (animation instanceof CSSTransition) animation.finish();
    else animation.pause();
    if (animation.playState === "paused") animation.currentTime = 500;
  }
  const boxes = [...document.querySelectorAll("html, body, body :not(script)")].flatMap((tag, index) =>
    ["", "::before", ...(tag.placeholder ? ["::placeholder"] : [])].flatMap((pseudo) => {
      const style = getComputedStyle(tag, pseudo);
      const names =
        pseudo === "::before" && style.content === "none" ? [] : [...style].filter((it) => !it.startsWith("--"));
      return names.map((name) => [`${index} ${tag.localName}${pseudo} ${name}`, style.getPropertyValue(name)]);
    }),
  );
  return JSON.stringify(boxes);
}

export function differences(before, after) {
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  // A box's size mostly follows from some other difference, so that comes first.
  const isSize = (key) => Number(/(?:-size|-origin| width| height)$/.test(key));
  const differing = keys.filter((key) => before[key] !== after[key]).sort((a, b) => isSize(a) - isSize(b));
  return differing.map((key) => `${key}: ${before[key]} → ${after[key]}`);
}
