import { CSHARP, PHP, type ServerLanguage } from "./server-languages.ts";

export type Role = "print" | "control" | "comment";

/** One kind of template tag. */
export interface TemplateSyntax {
  /** Matches the opener. It must have the `y` flag. */
  open: RegExp;
  /** The texts that close it, each searched for after the one before. Empty for a tag such as `@else`. */
  close: string[];
  /** Another spelling of the closer. */
  orClose?: string;
  role: Role;
  /** The bracket that nests inside the tag. */
  nests?: "{" | "(";
  /** The tag may hold markup, as a PHP block does. Without this, markup before the closer means that it was no tag. */
  block?: boolean;
  /** Without its closer, the tag runs to the end of the file. */
  openEnded?: boolean;
  /** The language of its code, where quotes and comments need more than the rules that all templates share. */
  language?: ServerLanguage;
  /** The host cuts the tag at the first closer, even in a string. */
  endsAtFirst?: boolean;
  /** Members, calls and indexes that follow the opener belong to the tag, as in Razor. */
  chains?: boolean;
  /** It holds statements, and ends early where markup stands among them, as in Razor. */
  statements?: boolean;
}

const comment = (open: RegExp, ...close: string[]): TemplateSyntax => ({ open, close, role: "comment" });

/** `{{ }}` as Vue and Angular have it. */
export const INTERPOLATION: TemplateSyntax[] = [{ open: /\{\{/y, close: ["}}"], role: "print", nests: "{" }];

const MUSTACHES: TemplateSyntax[] = [
  // `{{!-- a --}}` and `{{! a }}` (Handlebars), `{{-- a --}}` (Blade), `{{/* a */}}` (Go), `{{< highlight >}}` (Hugo).
  { ...comment(/\{\{~?!(?=--)/y, "--}}"), orClose: "--~}}" },
  comment(/\{\{~?!(?!--)/y, "}}"),
  comment(/\{\{--/y, "--}}"),
  comment(/\{\{-? ?\/\*/y, "*/", "}}"),
  comment(/\{\{< ?highlight\b/y, "/highlight", "}}"),
  { open: /\{\{\{/y, close: ["}}}"], role: "print", nests: "{" },
  // `{{#each list}}`, `{{/each}}`, `{{- if .Ready }}`.
  { open: /\{\{[-~]?\s*(?:[#/^]|(?:if|else|end|range|with|define|block)\b)/y, close: ["}}"], role: "control" },
  // Not the end of `{% raw %}{{{% endraw %}`.
  { open: /\{\{(?!%-?\s*end)/y, close: ["}}"], role: "print", nests: "{" },
];

const STATEMENTS: TemplateSyntax[] = [
  comment(/\{%-?\s*comment\b/y, "endcomment", "%}"),
  comment(/\{%-?\s*highlight\b/y, "endhighlight", "%}"),
  // Neither a Markdown heading's `{#anchor}` nor a block that starts with a hashrule.
  comment(/\{#(?![\w-]+\}|\{)/y, "#}"),
  // Liquid's `{% # note %}`.
  comment(/\{%-?\s*#/y, "%}"),
  // `{% cycle "a", "b" %}`
  { open: /\{%-?\s*(?:cycle|echo|firstof)\b/y, close: ["%}"], role: "print" },
  { open: /\{%/y, close: ["%}"], role: "control", block: true },
];

const CUT = { block: true, endsAtFirst: true };

export const EMBEDDED: TemplateSyntax[] = [
  comment(/<%!?--/y, "--%>"),
  comment(/<%#/y, "%>"),
  // `<%= name %>`, but not Elixir's `<%= if ready do %>`.
  { open: /<%[=-](?!\s*(?:if|unless|else|elsif|end|case|when)\b)/y, close: ["%>"], role: "print", ...CUT },
  { open: /<%/y, close: ["%>"], role: "control", ...CUT },
];

const PHP_CODE = { close: ["?>"], block: true, language: PHP };
/** `<?= $name ?>`, `<?php echo $name ?>`. */
const PHP_PRINT: TemplateSyntax = { open: /<\?(?:=|(?:php)?\s+(?:echo|print)\b)/iy, role: "print", ...PHP_CODE };

const PHP_TAGS: TemplateSyntax[] = [
  PHP_PRINT,
  { open: /<\?php\s/iy, role: "control", ...PHP_CODE, openEnded: true },
  { open: /<\?/y, close: ["?>"], role: "control", block: true },
];

/** Every family that is unmistakable enough to be read in any markup, `.html` included. */
export const COMMON: TemplateSyntax[] = [
  ...MUSTACHES,
  ...STATEMENTS,
  ...EMBEDDED,
  ...PHP_TAGS,
  { open: /\$\{/y, close: ["}"], role: "print", nests: "{" },
];

/** In a file that PHP runs, its short tags are certain too: `<?=` needs no closer, and `<?` opens code. */
export const PHP_FILE: TemplateSyntax[] = [
  { ...PHP_PRINT, openEnded: true },
  { open: /<\?(?!php\s|xml)/iy, role: "control", ...PHP_CODE },
  ...COMMON,
];

// An `@` after a word is an address, and after a loader or a colon it is part of a prefix: `~@md:flex`.
export const BLADE: TemplateSyntax[] = [
  ...PHP_FILE,
  { open: /\{!!/y, close: ["!!}"], role: "print" },
  // `@php … @endphp`, then `@if ($ready)`, then `@else` and `@endif`.
  { open: /(?<![\w@])@php\b(?! ?\()/y, close: ["@endphp"], role: "control", ...CUT, language: PHP },
  { open: /(?<![\w@~+=:])@[a-zA-Z]+ ?\(/y, close: [")"], role: "control", nests: "(" },
  { open: /(?<![\w@~+=:])@(?:else|end[a-z]+)\b/y, close: [], role: "control" },
];

const CSHARP_CODE: Omit<TemplateSyntax, "open" | "role"> = { close: [")"], nests: "(", language: CSHARP };
/** After a loader or a colon only a call or an index is code, as `~@md:flex` is a prefix. */
const RAZOR_NAME = /(?<![\w@])@(?:(?<![~+=:]@)|(?=[\w.]+(?:\(|\[")))(?:await +)?[\p{L}_][\p{L}\p{N}_]*/uy;

export const RAZOR: TemplateSyntax[] = [
  comment(/(?<!@)@\*/y, "*@"),
  { open: /(?<![\w@])@(?:(?:code|functions)\s*)?\{/y, close: [], role: "control", statements: true },
  // `@if (ready)`, then `@(a + b)`, then `@Model.Name` and `@await Html.Show("a")`.
  { open: /(?<![\w@])@(?:if|for|foreach|while|switch|using) ?\(/y, role: "control", ...CSHARP_CODE },
  { open: /(?<!@)@\(/y, role: "print", ...CSHARP_CODE },
  { open: RAZOR_NAME, close: [], role: "print", chains: true },
  ...INTERPOLATION,
];
