import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ChildNode, Root } from "postcss";
import { projectPath } from "../../files/paths.ts";
import { parse } from "../css/parse.ts";
import { resolveImport, type Stylesheets } from "../css/stylesheets.ts";
import { tokenName } from "../setup/token-names.ts";
import { conditionsIn, PROBE } from "./conditions.ts";
import { directivesOf, type FourSettings, OWN_MARK, settingsOf } from "./four-input.ts";
import { type Installed, loadModule } from "./installed.ts";
import type { Base, Sources, Tailwind, ThemeValue } from "./types.ts";

interface Source {
  base: string;
  pattern: string;
  negated?: boolean;
}

/** What we use of Tailwind 4's own interface. 4.0 has `globs` where later versions have `sources`. */
interface Compiled {
  root: Source | "none" | null;
  sources?: Source[];
  globs?: Source[];
  build(names: string[]): string;
}

interface Design {
  theme: { entries(): Iterable<[string, { value: string; options: number }]> };
  candidatesToCss(names: string[]): (string | null)[];
  getClassOrder(names: string[]): [string, bigint | null][];
}

interface Api {
  compile(css: string, options: object): Promise<Compiled>;
  __unstable__loadDesignSystem(css: string, options: object): Promise<Design>;
}

/** The bits of a theme entry's `options`. */
const [INLINE, REFERENCE, DEFAULT, STATIC] = [1, 2, 4, 8];
const END_OF_INPUT = ".alchira-end";
const WITHOUT_PREFLIGHT = `@import "./theme.css" layer(theme); @import "./utilities.css" layer(utilities);`;
const STOCK_ANIMATIONS = ["animate-spin", "animate-ping", "animate-pulse", "animate-bounce"];

export async function loadFour(root: string, installed: Installed, sheets: Stylesheets): Promise<Tailwind> {
  const api = installed.require(installed.require.resolve("tailwindcss")) as Api;
  const settings = settingsOf(sheets);
  const optionsFor = (withOwnBodies: boolean): object => ({
    base: root,
    loadModule,
    loadStylesheet: async (id: string, base: string) => {
      const path = /^tailwindcss\b/.test(id) ? stockSheet(installed, id) : resolveImport(id, base, root);
      const content = path ? contentOf(path, withOwnBodies) : "";
      return { path, base: path ? dirname(path) : base, content };
    },
  });

  function contentOf(file: string, withOwnBodies: boolean): string {
    const own = sheets.all.get(projectPath(root, file));
    if (own) return directivesOf(own, withOwnBodies);
    if (dirname(file) !== installed.folder) return sheets.forTailwind.has(file) ? readFileSync(file, "utf8") : "";
    return file.endsWith("index.css") ? WITHOUT_PREFLIGHT : /preflight/.test(file) ? "" : readFileSync(file, "utf8");
  }

  const imports = (paths: string[]): string => paths.map((path) => `@import ${JSON.stringify(path)};`).join("");
  const input = imports(sheets.entries.map((path) => `./${path}`));
  // Alchira has the names of tw-animate-css built in.
  const animate = [...sheets.forTailwind].filter((file) => /[\\/]tw-animate-css[\\/]/.test(file)).slice(0, 1);
  const stockInput = imports(["tailwindcss", ...animate.map((file) => file.replaceAll("\\", "/"))]);
  const design = (css: string, withOwnBodies = true) =>
    api.__unstable__loadDesignSystem(css, optionsFor(withOwnBodies));
  const [full, hollow, stock] = [await design(input), await design(input, false), await design(stockInput)];
  const compiled = await api.compile(`${input} ${END_OF_INPUT} { a: b }`, optionsFor(true));
  const stockCompiled = await api.compile(stockInput, optionsFor(true));
  const base = baseOf(parse(compiled.build([])), parse(stockCompiled.build([])));
  const theme = themeOf(full, stock);
  const plain = await design(stockInput + tokensAsTheme(theme));

  const cssIn = (one: Design, name: string): string | undefined => one.candidatesToCss([name])[0] ?? undefined;
  const compile = (name: string): Root | undefined => {
    const css = cssIn(full, name);
    return css === undefined ? undefined : parse(css);
  };
  for (const name of sheets.ownClasses.keys()) {
    // It adds to a utility of Tailwind's or of a plugin's, so only Tailwind can say what the two make together.
    const declarations = cssIn(hollow, name)?.match(/[\w-]+: .*;/g) ?? [];
    if (declarations.some((it) => !it.startsWith(OWN_MARK))) sheets.leaveToTailwind(name);
  }

  return {
    major: 4,
    version: installed.version,
    hasPreflight: settings.hasPreflight,
    sources: sourcesOf(root, compiled),
    safelist: settings.safelist,
    theme,
    ownVariants: [...settings.variants, ...ownKeys(theme, "breakpoint-")],
    cautions: settings.cautions,
    respell: (word) => respell(word, settings),
    accepts: (name) => cssIn(full, name) !== undefined,
    compile,
    conditionsOf: (variant) => conditionsIn(compile(`${variant}:${PROBE}`), variant),
    isAltered: (name) => cssIn(full, name) !== cssIn(plain, name),
    isComponent: () => false,
    sort: (names) =>
      full
        .getClassOrder([...names])
        .sort(([, a], [, b]) => Number((a ?? -1n) - (b ?? -1n)))
        .map(([name]) => name),
    evaluate: (call) => {
      const name = `[--probe:${call.replaceAll("_", "\\_").replace(/\s+/g, "_")}]`;
      return /^\s*--probe: (.*?);$/ms.exec(cssIn(full, name) ?? "")?.[1];
    },
    base: () => base,
    keyframes: (names) => {
      const all = [...names, ...STOCK_ANIMATIONS, ...ownKeys(theme, "animate-").map((key) => `animate-${key}`)];
      const [own, stocked] = [keyframesIn(compiled.build(all)), keyframesIn(stockCompiled.build(all))];
      return new Map([...own].map(([name, css]) => [name, { css, isStock: stocked.get(name) === css }]));
    },
  };
}

/** `tailwindcss`, `tailwindcss/theme` or `tailwindcss/theme.css`. */
function stockSheet({ folder }: Installed, id: string): string {
  return join(folder, `${/\/(\w+)/.exec(id)?.[1] ?? "index"}.css`);
}

function respell(word: string, { prefix, isImportant }: FourSettings): string | undefined {
  if (!word.startsWith(prefix)) return undefined;
  const name = word.slice(prefix.length);
  return isImportant && !/^(?:group|peer)\b|!/.test(name) ? `${name}!` : name;
}

function themeOf(full: Design, stock: Design): Map<string, ThemeValue> {
  const stocked = new Map(stock.theme.entries());
  const theme = new Map<string, ThemeValue>();
  for (const [name, { value, options }] of full.theme.entries()) {
    const same = stocked.get(name)?.value === value ? stocked.get(name) : undefined;
    // These are tw-animate-css's.
    if (same && !(same.options & DEFAULT)) continue;
    const flags = { isOwn: !(options & DEFAULT), isInline: !!(options & INLINE), isStatic: !!(options & STATIC) };
    theme.set(name.slice(2), { value, ...flags, hasNoVariable: !!(options & REFERENCE) });
  }
  return theme;
}

/** The part of the theme that tokens stand for. */
function tokensAsTheme(theme: ReadonlyMap<string, ThemeValue>): string {
  const blocks = [...theme].flatMap(([name, { value, isInline }]) =>
    tokenName(name) ? `@theme${isInline ? " inline" : ""} { --${name}: ${value}; }` : [],
  );
  return blocks.join("\n");
}

function ownKeys(theme: ReadonlyMap<string, ThemeValue>, namespace: string): string[] {
  return [...theme].flatMap(([name, { isOwn }]) =>
    isOwn && name.startsWith(namespace) ? name.slice(namespace.length) : [],
  );
}

function sourcesOf(root: string, compiled: Compiled): Sources {
  const all = [compiled.root ?? "none", ...(compiled.sources ?? compiled.globs ?? [])].filter((it) => it !== "none");
  const globs = (isNegated: boolean): string[] =>
    all.flatMap(({ base, pattern, negated = false }) =>
      negated === isNegated ? projectPath(root, resolve(base, pattern)) : [],
    );
  return { include: globs(false), exclude: globs(true), isAutomatic: compiled.root === null };
}

function baseOf(output: Root, stock: Root): Base {
  const stocked = new Set(stock.nodes.map(String));
  const isOfTailwind = (node: ChildNode): boolean =>
    node.type === "comment" ||
    stocked.has(String(node)) ||
    (node.type === "atrule" &&
      /^(?:keyframes |layer (?:theme|properties)\b|layer utilities$)/.test(`${node.name} ${node.params}`) &&
      (node.params !== "utilities" || !node.nodes?.length));
  const end = output.nodes.findIndex((node) => node.type === "rule" && node.selector === END_OF_INPUT);
  const print = (nodes: ChildNode[]): string =>
    nodes
      .flatMap((node) => (isOfTailwind(node) ? [] : `${node}${"nodes" in node && node.nodes ? "" : ";"}`))
      .join("\n");
  return { before: print(output.nodes.slice(0, end)), after: print(output.nodes.slice(end + 1)), helpers: "" };
}

function keyframesIn(css: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const node of parse(css).nodes) {
    if (node.type === "atrule" && node.name === "keyframes") found.set(node.params, String(node));
  }
  return found;
}
