import { dirname, resolve } from "node:path";
import type { ChildNode, Declaration, Root } from "postcss";
import { Refusal } from "../../analysis/refactor/refusal.ts";
import { projectPath } from "../../files/paths.ts";
import { splitOutside } from "../../style/css-text.ts";
import { parse } from "../css/parse.ts";
import type { Stylesheets } from "../css/stylesheets.ts";
import { conditionsIn, PROBE } from "./conditions.ts";
import { type Installed, packageFolder } from "./installed.ts";
import { preflightOfThree } from "./three-preflight.ts";
import { type Theme, themeOf } from "./three-theme.ts";
import type { Sources, Tailwind } from "./types.ts";

interface Config {
  theme: Theme;
  content: { files: unknown[]; relative?: boolean };
  corePlugins: string[];
  prefix: string;
  separator: string;
  important: boolean | string;
}

/** What we use of Tailwind 3's own modules, as its editor extension and Prettier plugin do. */
interface Context {
  changedContent: { content: string }[];
  getClassOrder(names: string[]): [string, bigint | null][];
}
type Generated = [sort: { layer: string }, node: ChildNode][];

export async function loadThree(
  root: string,
  installed: Installed,
  sheets: Stylesheets,
  configPath?: string,
): Promise<Tailwind> {
  const { require } = installed;
  const resolveConfig = require("./resolveConfig") as (config: object) => Config;
  const written = configPath ? (require("./loadConfig")(resolve(root, configPath)) as object) : { content: ["."] };
  const { prefix, important, separator, corePlugins } = resolveConfig(written);
  if (separator !== ":") throw new Refusal(`${configPath} has the separator "${separator}". Use ":" first.`);
  const plain = { ...written, prefix: "", important: false };
  const config = resolveConfig(plain);
  const context = require("./lib/lib/setupContextUtils").createContext(config) as Context;
  const { generateRules } = require("./lib/lib/generateRules");
  const generate = (name: string): Generated => generateRules(new Set([name]), context);
  const theme = themeOf(config.theme, resolveConfig({ content: ["."] }).theme);

  const hasAutoprefixer = packageFolder("autoprefixer", root) !== undefined;

  function compile(name: string, withKeyframes = false): Root | undefined {
    const nodes = generate(name).map(([, node]) => node.clone());
    if (!nodes.length) return undefined;
    // Tailwind's trees come from another copy of PostCSS, so they pass as text.
    const own = require("postcss").root().append(nodes) as Root;
    own.walkAtRules(withKeyframes ? "defaults" : /^(?:defaults|keyframes)$/, (node) => void node.remove());
    if (hasAutoprefixer) own.walkDecls("transition-property", withPrefixedFilter);
    return parse(String(withValues(own)));
  }

  function withValues(css: Root): Root {
    require("./lib/lib/evaluateTailwindFunctions").default(context)(css);
    return css;
  }

  const forBase = {
    ...plain,
    content: [{ raw: "block" }],
    safelist: [],
    corePlugins: corePlugins.filter((it) => it !== "preflight"),
  };
  const processor = require("postcss")([require("./lib/index.js")(forBase)]);
  // A plugin's keyframes come with its utilities. Tailwind warns if it finds no name at all, so it is given `block`.
  const { css } = await processor.process("@tailwind base; @tailwind components; @tailwind utilities;", {
    from: undefined,
  });
  const baseNodes = parse(css).nodes.filter((node) => node.type !== "rule" || node.selector !== ".block");
  const clearsHelpers = (node: ChildNode): boolean =>
    node.type === "rule" && /^(?:\*, ::before|::backdrop)[^{]*\{\s*--tw-/.test(String(node));
  const hasPreflight = corePlugins.includes("preflight") && sheets.hasBase;
  const base = {
    before: [hasPreflight ? preflightOfThree(config.theme) : "", ...baseNodes.filter((it) => !clearsHelpers(it))].join(
      "\n",
    ),
    after: "",
    helpers: baseNodes.filter(clearsHelpers).join("\n"),
  };

  return {
    major: 3,
    version: installed.version,
    hasPreflight,
    sources: sourcesOf(root, config, configPath),
    safelist: context.changedContent.map(({ content }) => content),
    theme,
    ownVariants: ["hover", "dark", ...Object.keys(config.theme.screens ?? {})],
    cautions:
      typeof important === "string"
        ? [`Utilities are not scoped to \`${important}\`. Use \`=\` where one must win.`]
        : [],
    respell: (word) => respell(word, prefix, important === true, sheets),
    accepts: (name) => generate(name).length > 0,
    compile,
    conditionsOf: (variant) => conditionsIn(compile(`${variant}:${PROBE}`), variant),
    isComponent: (name) =>
      sheets.ownClasses.get(name) === "components" || generate(name).some(([{ layer }]) => layer === "components"),
    sort(names) {
      const [known, withProbe] = [
        new Map(context.getClassOrder([...names])),
        (name: string) => [...splitOutside(name, ":").slice(0, -1), PROBE].join(":"),
      ];
      // The project's own classes are not in the context. A component comes first, and a utility after Tailwind's.
      const stand = (name: string): string =>
        known.get(name) !== null ? name : sheets.ownClasses.get(name) === "components" ? "" : withProbe(name);
      const order = new Map(context.getClassOrder([...new Set(names.map(stand))].filter(Boolean)));
      return names.toSorted((a, b) => Number((order.get(stand(a)) ?? -1n) - (order.get(stand(b)) ?? -1n)));
    },
    evaluate: (call) => {
      try {
        return /^a\{b:(.*)\}$/s.exec(String(withValues(parse(`a{b:${call}}`))))?.[1];
      } catch {
        return undefined;
      }
    },
    base: () => base,
    keyframes: (names) => {
      const own = [...theme].flatMap(([name, { isOwn }]) => (isOwn && name.startsWith("animate-") ? name : []));
      const found: ReturnType<Tailwind["keyframes"]> = new Map();
      for (const name of [...names, ...own]) {
        compile(name, true)?.walkAtRules(
          "keyframes",
          (node) => void found.set(node.params, { css: String(node), isStock: false }),
        );
      }
      return found;
    },
  };
}

/** Autoprefixer adds this for older Safari. Alchira prefixes properties, but not those that a transition lists. */
function withPrefixedFilter(list: Declaration): void {
  if (/ backdrop-filter$/.test(list.value)) list.value += ", -webkit-backdrop-filter";
}

const PSEUDO_ELEMENT = /^(?:before|after|first-letter|first-line|placeholder|backdrop)$/;
/** `*`, `prose-a`, `[&>p]` or `[&_p]`: a variant that selects other tags. */
const SELECTS_OTHERS = /^(?:\*|prose-.*|\[&[^\]]*[>+~_].*)$/s;
const IS_CONTEXT = /^(?:dark|print|rtl|ltr|\d?[smlx][mdgl]|(?:min|max|motion|supports)-.*|\[?@.*)$/s;

/** Takes the prefix off, and turns the variants round where that matters: 3 reads them from the right, and 4 from the left. */
function respell(word: string, prefix: string, isImportant: boolean, { ownClasses }: Stylesheets): string | undefined {
  const variants = splitOutside(word, ":");
  const [, lead = "", rest = ""] = /^(!?-?)(.*)$/s.exec(variants.pop() ?? "") ?? [];
  const isBare = rest.startsWith("[") || ownClasses.has(rest);
  if (!isBare && !rest.startsWith(prefix)) return undefined;
  const utility = lead + (isBare ? rest : rest.slice(prefix.length));
  const isForced = isImportant && !/^(?:!|group\b|peer\b)/.test(utility) && ownClasses.get(rest) !== "components";
  const elements = variants.filter((it) => PSEUDO_ELEMENT.test(it));
  const others = variants.filter((it) => !elements.includes(it));
  const turned = others.some((it) => SELECTS_OTHERS.test(it)) ? others.filter((it) => !IS_CONTEXT.test(it)) : [];
  const ordered = others.map((it) => (turned.length && !IS_CONTEXT.test(it) ? turned.pop() : it));
  return [...ordered, ...elements, isForced ? `!${utility}` : utility].join(":");
}

function sourcesOf(root: string, { content }: Config, configPath = "."): Sources {
  const base = content.relative ? dirname(resolve(root, configPath)) : root;
  const globs = content.files.filter((it) => typeof it === "string");
  const from = (glob: string): string => projectPath(root, resolve(base, glob.replace(/^!/, "")));
  return {
    include: globs.filter((it) => !it.startsWith("!")).map(from),
    exclude: globs.filter((it) => it.startsWith("!")).map(from),
    isAutomatic: false,
  };
}
