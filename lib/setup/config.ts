import { SETUP_FOLDER } from "../files/paths.ts";
import type { Schema } from "./jsonc.ts";
import { PAGES_SETTINGS, type PagesConfig } from "./pages-config.ts";
import { THEME_SETTINGS, type ThemeConfig } from "./theme-config.ts";

export const CONFIG_PATH = `${SETUP_FOLDER}/configure.jsonc`;

export interface ProxyConfig {
  source: string;
  target?: string;
  stylesheet?: string;
  extensions?: Record<string, string[] | { watch?: string[] }>;
}

/** `configure.jsonc`, once it has passed its schema. */
export interface Config extends ThemeConfig, PagesConfig {
  proxymap: ProxyConfig[];
  strict: boolean;
  salt: string;
  library: boolean;
  cascade: "specificity" | "layers" | "tailwind" | "tailwind-3";
  link: string | boolean;
  flavour: boolean;
  tailwind: boolean;
  reset: boolean;
  tokens: string | string[] | boolean;
  vocabulary: "open" | "closed";
  safelist: string[];
  classFunctions: string[];
  include: string[];
  exclude: string[];
  vendors: string | string[];
  tweaks: Partial<Record<`${"styles" | "sketch"}-${"prefix" | "suffix"}`, string>>;
}

const text = (description: string): Schema => ({ type: "string", description });
const flag = (description: string): Schema => ({ type: "boolean", description });
const TEXTS: Schema = { type: "array", items: { type: "string" } };

const PROXY: Schema = {
  type: "object",
  required: ["source"],
  properties: {
    source: text("The folder that is read, from the project root."),
    target: text("The folder that is written. By default, dist."),
    stylesheet: text("The stylesheet's name in the target. A file of that name in the source is appended to it."),
    extensions: {
      type: "object",
      description: "The extensions to compile, each with its class attributes. Other files are copied.",
      additionalProperties: {
        anyOf: [TEXTS, { type: "object", properties: { watch: TEXTS }, additionalProperties: false }],
      },
    },
  },
  additionalProperties: false,
};

/** Checks the config, and gives editors their completion. */
export const CONFIG_SCHEMA: Schema = {
  type: "object",
  properties: {
    $schema: text("This schema, for editors."),
    proxymap: { type: "array", items: PROXY, description: "What is built, and where to." },
    strict: flag("Makes every warning an error."),
    salt: text("Goes into every hashed name. By default, the package's name."),
    library: flag("For a package that is published compiled: keeps its classes and tokens apart from an app's."),
    cascade: {
      type: "string",
      enum: ["specificity", "layers", "tailwind", "tailwind-3"],
      description:
        "How the steps ~, + and = outrank each other: by specificity, or as native layers. The other two rank global CSS as Tailwind 4 and 3 do.",
    },
    link: {
      anyOf: [{ type: "string" }, { type: "boolean" }],
      description: "The stylesheet's URL in the <link> that pages get, or false for no link.",
    },
    flavour: flag("false turns the built-in utilities, tokens, hashrules, themes and components off."),
    tailwind: flag(
      "Gives Tailwind's meaning to the few names where ours differs: px-12 beats px-4, and hover needs a mouse.",
    ),
    reset: flag("Emits a reset, under which markup that was written for Tailwind is laid out as it was."),
    ...THEME_SETTINGS,
    ...PAGES_SETTINGS,
    tokens: {
      anyOf: [{ type: "string" }, TEXTS, { type: "boolean" }],
      description:
        "The design-token files or globs, from the project root, or false for none. By default, tokens.json.",
    },
    vocabulary: {
      type: "string",
      enum: ["open", "closed"],
      description: "closed: colours, spacing, font sizes and weights, radii and shadows must be tokens.",
    },
    safelist: {
      ...TEXTS,
      description: "Loads to emit though no source has them, such as ~md:flex. .flex is for a plain flex.",
    },
    classFunctions: {
      ...TEXTS,
      description: "More functions whose arguments are class lists, beside cva, cn and clsx.",
    },
    include: { ...TEXTS, description: "Globs of more files to read, from the project root." },
    exclude: { ...TEXTS, description: "Globs of files to leave out, from the project root." },
    vendors: {
      anyOf: [{ type: "string" }, TEXTS],
      description: 'Browser targets: a preset, a browserslist query, a list of prefixes, or "none".',
    },
    environment: text("Accepted, and has no effect."),
    sketchpad: { type: "object", additionalProperties: true, description: "Accepted, and has no effect." },
    tweaks: {
      type: "object",
      properties: {
        "styles-prefix": text("Replaces the <style> before an inlined stylesheet."),
        "styles-suffix": text("Replaces the </style> after an inlined stylesheet."),
        "sketch-prefix": text("Goes before the attached markup."),
        "sketch-suffix": text("Goes after the attached markup."),
        "reload-period": { type: "number", description: "Accepted, and has no effect." },
      },
      additionalProperties: false,
    },
  },
  additionalProperties: false,
};
