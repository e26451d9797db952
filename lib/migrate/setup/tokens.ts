import { tailwindTokens } from "../../grammar/like-tailwind.ts";
import { tokensIn } from "../../symbols/tokens.ts";
import type { Tailwind } from "../tailwind/types.ts";
import { tokenName } from "./token-names.ts";

const READ = /var\(\s*--([\w-]+)/g;
/** Any mention of a variable. The first group is there if it only reads it, as `var(--a)` and `bg-(--a)` do. */
const MENTION = /(\(\s*(?:[a-z-]+:)?|getPropertyValue\(["'`])?(?<![\w-])--([a-z][\w-]*)(?![\w(-])/g;

/** Tailwind's theme as tokens, and the variables with two dashes that the project still reads or sets. */
export class ThemeTokens {
  /** Each token that could be written, without its dashes. */
  readonly all = new Map<string, { value: string; isOwn: boolean; followsTag: boolean }>();
  readonly #theme: Tailwind["theme"];
  readonly #hasVariables: boolean;
  readonly #read = new Set<string>();
  /** Those that the project sets again, as under `.dark`. Their tokens follow them. */
  readonly #set = new Set<string>();

  /** `texts` are the project's files, without their `@theme` blocks. */
  constructor({ theme, major }: Tailwind, texts: Iterable<string>) {
    this.#theme = theme;
    this.#hasVariables = major === 4;
    for (const text of texts) this.noteMentions(text);
    for (const [variable, { value, isOwn, isInline }] of theme) {
      const name = tokenName(variable);
      const follows = this.#set.has(variable) && !isInline;
      const own = follows ? `var(--${variable})` : this.#withTokens(value, variable);
      if (name) this.all.set(name, { value: own, isOwn, followsTag: follows || (isInline && own.includes("var(")) });
    }
  }

  noteMentions(text: string): void {
    for (const [, reads, name = ""] of this.#hasVariables ? text.matchAll(MENTION) : []) {
      if (this.#theme.has(name)) (reads ? this.#read : this.#set).add(name);
      // `var(--color-${name})`
      if (!name.endsWith("-") || !reads) continue;
      for (const [other, { isOwn }] of this.#theme) if (isOwn && other.startsWith(name)) this.#read.add(other);
    }
  }

  /** With no `used`, it has the whole palette. */
  css(used?: ReadonlySet<string>): string {
    const variables = this.#variables();
    const builtIn = tailwindTokens();
    const bare = (value = ""): string => value.replace(/[\s"']+|(?<=\b0)px/g, "");
    const wanted = new Set([...(used ?? this.all.keys()), ...tokensIn([...variables.values()].join())]);
    for (const [name, { isOwn }] of this.all) if (isOwn || !name.startsWith("color-")) wanted.add(name);
    for (const name of wanted) for (const other of tokensIn(this.all.get(name)?.value ?? "")) wanted.add(other);
    const tokens = [...this.all].filter(
      ([name, { value }]) => wanted.has(name) && bare(value) !== bare(builtIn.get(name)),
    );
    const declared = (followsTag: boolean): [string, string][] =>
      tokens.flatMap(([name, token]) => (token.followsTag === followsTag ? [[`-${name}`, token.value]] : []));
    const inLayer = rule(":root, :host", [...variables]).replace(/^(?=.)/gm, "  ");
    return [
      rule(":root, :host", declared(false)),
      rule(
        "/* On every tag, so that each follows a variable that is set further down the page. */\n:root, *",
        declared(true),
      ),
      inLayer && `/* Variables of the theme that the project names with two dashes. */\n@layer theme {\n${inLayer}\n}`,
    ]
      .filter(Boolean)
      .join("\n\n");
  }

  #variables(): Map<string, string> {
    const statics = [...this.#theme].flatMap(([name, { isStatic }]) => (isStatic ? name : []));
    const names = new Set([...this.#read, ...this.#set, ...statics]);
    for (const { value, isOwn } of this.#hasVariables ? this.all.values() : []) {
      for (const [, name = ""] of isOwn ? value.matchAll(READ) : []) names.add(name);
    }
    const variables = new Map<string, string>();
    for (const name of names) {
      const { value = "", isInline, hasNoVariable } = this.#theme.get(name) ?? {};
      // In `--font-sans: var(--font-sans)`, the variable is the page's own.
      if (!value || hasNoVariable || value.includes(`var(--${name})`) || value.includes("--theme(")) continue;
      const token = this.#set.has(name) || (isInline && value.includes("var(")) ? undefined : tokenName(name);
      variables.set(name, token ? `var(---${token})` : value);
      for (const [, other = ""] of token ? [] : value.matchAll(READ)) names.add(other);
    }
    return variables;
  }

  #withTokens(value: string, self: string): string {
    const own = value.replace(/\s+/g, " ");
    if (!this.#hasVariables) return own;
    return own.replace(READ, (found, name: string) => {
      const token = name !== self && this.#theme.has(name) && !this.#set.has(name) && tokenName(name);
      return token ? `var(---${token}` : found;
    });
  }
}

function rule(head: string, variables: readonly [string, string][]): string {
  return variables.length ? `${head} {\n${variables.map(([name, value]) => `  --${name}: ${value};\n`).join("")}}` : "";
}

/** What a theme says of the page's own font, where the reset would not know it. */
export function fontDefaults({ theme }: Tailwind): string {
  const tags = { "": ["sans", ":where(html)"], "mono-": ["mono", ":where(pre, code, kbd, samp)"] };
  const rules = Object.entries(tags).map(([lead, [font, selector]]) => {
    const declarations = ["family", "feature-settings", "variation-settings"].flatMap((part) => {
      const [named, companion] = [theme.get(`default-${lead}font-${part}`), theme.get(`font-${font}--font-${part}`)];
      const value = (named?.isOwn ? named : companion)?.value;
      return value ? `font-${part}: ${value}` : [];
    });
    return declarations.length ? `${selector} { ${declarations.join("; ")} }` : "";
  });
  return rules.filter(Boolean).join("\n");
}
