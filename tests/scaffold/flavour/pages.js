import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as tailwindcss from "tailwindcss";
import { NO_FILES } from "../../../lib/files/project-files.ts";
import { Project } from "../../../lib/project/project.ts";
import { openTab } from "../../support/browser.js";

const readTailwind = (name) => readFileSync(createRequire(import.meta.url).resolve(`tailwindcss/${name}`), "utf8");
const THEME = readTailwind("theme.css");

// The only part of its reset that Tailwind's utilities need. Our page gets none.
const BORDER_RESET = "@layer base { *, ::before, ::after { border: 0 solid } }";

export const tailwind = await tailwindcss.__unstable__loadDesignSystem(THEME);

export const cssOf = (name) => tailwind.candidatesToCss([name])[0];

/** A class attribute's value with `~` before each name. */
export const loads = (classes) => classes.replace(/\S+/g, "~$&");

async function show(browser, html, css, options) {
  const tab = await openTab(browser, options);
  await tab.setContent(`<!doctype html><style>${css}</style><body>${html}`);
  return tab;
}

export async function openAlchira(browser, source, { cascade, config, ...options } = {}) {
  const project = new Project(NO_FILES, { out: ".", config: { cascade, link: false, ...config } });
  project.updateSource("index.html", source);
  const [html, { css }] = [project.transform("index.html") ?? source, project.bundle().stylesheet()];
  return { tab: await show(browser, html, css, options), diagnostics: project.diagnostics() };
}

export async function openTailwind(browser, html, { reset, ...options } = {}) {
  const base = reset ? `@layer base { ${readTailwind("preflight.css")} }` : BORDER_RESET;
  const classes = [...html.matchAll(/class="([^"]*)"/g)].flatMap(([, list]) => list.split(" "));
  const compiler = await tailwindcss.compile(`${base} ${THEME} @tailwind utilities;`);
  return show(browser, html, compiler.build(classes), options);
}

export const readDoc = (name) => readFileSync(new URL(`../../../docs/${name}`, import.meta.url), "utf8");

/** The rows of the table under a heading of docs/utilities.md; a cell is the list of its code spans. */
export function documented(heading) {
  const section = readDoc("utilities.md").split(`### ${heading}\n`)[1].split("\n#")[0];
  const rows = section.split("\n").filter((line) => line.startsWith("| `"));
  const spans = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
  return rows.map((row) => row.split("|").slice(1).map(spans));
}

/** Whether a name fits a pattern of the docs, where `*` stands for any text. */
export function fits(pattern, name) {
  const literal = pattern.replace(/[^\w*]/g, "\\$&");
  return new RegExp(`^${literal.replaceAll("*", ".*")}$`).test(name);
}
