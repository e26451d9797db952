import { plainBody } from "../../scan/body.ts";
import { scan } from "../../scan/scan.ts";
import type { Attribute, Body, Scan, Tag } from "../../scan/types.ts";
import { isCompiled, readingOf } from "../../setup/entries.ts";
import { cssPieces } from "../../style/css-pieces.ts";
import { bodiesOf } from "../../symbols/source-file.ts";
import { HOST_SHEET } from "../index/host-sheets.ts";
import { isInstalled } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";

/** What one file offers to the rest, whether it holds Alchira syntax or not. In doubt, a name counts as offered. */
export interface Survey {
  path: string;
  text: string;
  /** With every tag and class list. Undefined for a stylesheet, a file with no host, and someone else's code. */
  scan: Scan | undefined;
  /** The CSS that its author wrote for the browser, and not for Alchira. */
  hostCss: Body[];
  /** The classes that its CSS styles or its scripts look for. */
  classes: ReadonlySet<string>;
  /** The custom properties that it may set, with their dashes. */
  variables: ReadonlySet<string>;
  /** The URLs and package names of the stylesheets and scripts that it brings in. */
  stylesheets: string[];
  scripts: string[];
}

/** A copy of a library: `vendor/swiper.js` or `jquery.min.js`. */
const VENDORED = /(?:^|\/)(?:vendors?|third[-_]party)\/|[.-](?:min|bundle)\.\w+$/i;
/** A larger file without Alchira syntax is generated. */
const LARGEST_SCANNED = 500_000;
/** `.card` or `.md\:flex` in a selector. */
const CLASS = /\.((?:[\w\u0080-\uFFFF-]|\\.)+)/g;
/** A selector among other text, as in `query(".menu.open")`. Not `item.open`, or `.filter(` at the start of a line. */
const SELECTOR_IN_CODE = /(?<![\w$)\]?.])(?:\.[a-z_][\w-]*)+(?![\w(-])|getElementsByClassName\(\s*["'`]([\w-]+)/gi;
/** `--gap` anywhere but in `var(--gap)`. */
const SET_VARIABLE = /(?<![\w-]|var\(\s{0,20})--[\w\u0080-\uFFFF-]+/g;
/** `@import url("a.css")`, `@use "a"`, or a script's `import "a.css"`. The group that matches is the name. */
const STYLESHEET_IMPORT =
  /@(?:import|use|forward)\s+(?:url\(\s*)?["']?(?!sass:)([^\s"');]+)|(?:import|from|require\()\s*["']([^"'\n]+?(?:[./]s?css(?:\/\w+)?|\.less))["'?]/g;
/** `from "react"` or `import("lit")`, but not `from "./a.js"`. */
const PACKAGE_IMPORT = /\b(?:from|import\(?|require\()\s*["']([@\w][^"'\s]*)["']/g;

const surveys = new WeakMap<ProjectIndex["project"]["stages"], Map<string, Survey>>();

/** A file is surveyed again only after an edit to it or to the set-up. */
export function surveyOf(path: string, index: ProjectIndex): Survey {
  const { stages } = index.project;
  const known = surveys.get(stages) ?? new Map<string, Survey>();
  const text = index.textOf(path);
  const cached = known.get(path);
  const survey = cached?.text === text ? cached : take(path, text, index);
  surveys.set(stages, known.set(path, survey));
  return survey;
}

export const isStylesheet = (path: string): boolean => /\.css$/i.test(path) || HOST_SHEET.test(path);
export const isVendored = (path: string): boolean => VENDORED.test(path) || isInstalled(path);

function take(path: string, text: string, { project }: ProjectIndex): Survey {
  const isCss = isStylesheet(path);
  const isCode = !isCss && !project.isSetupPath(path) && isCompiled(project.setup.entries, path);
  const reading = isCode ? readingOf(project.setup.entries, path) : undefined;
  const isOwn = !isVendored(path) && (project.files.has(path) || text.length <= LARGEST_SCANNED);
  const keeps = { keepTags: true, keepStyles: true, keepPlainClasses: true };
  const scanned = reading && isOwn ? scan(path, text, reading.host, { ...reading, ...keeps }) : undefined;
  const css = isCss ? [plainBody(text)] : [...hostCssIn(scanned), ...(scanned?.declarations.flatMap(bodiesOf) ?? [])];
  const classes = new Set(css.flatMap(classesStyledBy));
  for (const { 0: selector, 1: name } of isCode ? text.matchAll(SELECTOR_IN_CODE) : []) {
    for (const found of name ? [name] : selector.split(".")) classes.add(found);
  }
  // Someone else's script is never rewritten, so any class that it may toggle has to stay plain.
  if (isCode && isVendored(path)) for (const [, word = ""] of text.matchAll(/["']([\w-]+)["']/g)) classes.add(word);

  const imported = (pattern: RegExp): string[] =>
    isCss || isCode ? [...text.matchAll(pattern)].map((groups) => groups.findLast(Boolean) ?? "") : [];
  const tags = scanned?.tags ?? [];
  const urlsOf = (picked: Tag[], name: string): string[] =>
    picked.flatMap((tag) => attributeText(tag, name, text) ?? []);
  const links = tags.filter((tag) => isStylesheetLink(tag, text));
  const scripts = tags.filter(({ name }) => /^script$/i.test(name));
  return {
    path,
    text,
    scan: scanned,
    hostCss: isOwn && /\.css$/i.test(path) && !project.isSetupPath(path) ? css : hostCssIn(scanned),
    classes,
    variables: new Set(text.includes("--") ? text.match(SET_VARIABLE) : []),
    stylesheets: [...urlsOf(links, "href"), ...imported(STYLESHEET_IMPORT)],
    scripts: [...urlsOf(scripts, "src"), ...imported(PACKAGE_IMPORT)],
  };
}

function hostCssIn(scanned: Scan | undefined): Body[] {
  return scanned?.hostStyles.filter((it) => it.language === "css" && !it.property).map(({ body }) => body) ?? [];
}

function classesStyledBy({ text }: Body): string[] {
  if (!text.includes("{")) return [];
  const heads = [...cssPieces(text)].filter(({ closer }) => closer === "{");
  const selectors = heads.map(({ start, masked }) => text.slice(start, start + masked.length)).join();
  return [...selectors.matchAll(CLASS)].map(([, name = ""]) => name.replace(/\\(.)/g, "$1"));
}

export function isStylesheetLink(tag: Tag, text: string): boolean {
  return /^link$/i.test(tag.name) && /\bstylesheet\b/i.test(attributeText(tag, "rel", text) ?? "");
}

/** An attribute, by its name in lower case. A bound one counts too: `:href` for `href`. */
export function attributeOf({ attributes }: Tag, name: string): Attribute | undefined {
  return attributes.find((it) => it.name.toLowerCase().replace(/^(?:[\w-]+)?:|^\[(?:attr\.)?|\]$/g, "") === name);
}

export function attributeText(tag: Tag, name: string, text: string): string | undefined {
  const value = attributeOf(tag, name)?.value;
  return value && text.slice(value.start, value.end);
}
