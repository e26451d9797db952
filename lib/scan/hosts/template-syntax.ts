export type Role = "print" | "control" | "comment";

/** One kind of template tag. */
export interface TemplateSyntax {
  /** Matches the opener. It must have the `y` flag. */
  open: RegExp;
  /** The texts that close it, each searched for after the one before. Empty for a tag such as `@else`. */
  close: string[];
  role: Role;
  /** The bracket that nests inside the tag. */
  nests?: "{" | "(";
  /** The tag may hold markup, as a PHP block does. Without this, markup before the closer means that it was no tag. */
  block?: boolean;
  /** Without its closer, the tag runs to the end of the file. */
  openEnded?: boolean;
}

const comment = (open: RegExp, ...close: string[]): TemplateSyntax => ({ open, close, role: "comment" });

/** `{{ }}` as Vue and Angular have it. */
export const INTERPOLATION: TemplateSyntax[] = [{ open: /\{\{/y, close: ["}}"], role: "print", nests: "{" }];

const MUSTACHES: TemplateSyntax[] = [
  // `{{!-- a --}}` and `{{! a }}` (Handlebars), `{{-- a --}}` (Blade), `{{/* a */}}` (Go), `{{< highlight >}}` (Hugo).
  comment(/\{\{~?!--/y, "--", "}}"),
  comment(/\{\{~?!(?!--)/y, "}}"),
  comment(/\{\{--/y, "--}}"),
  comment(/\{\{-? ?\/\*/y, "*/", "}}"),
  comment(/\{\{< ?highlight\b/y, "/highlight", "}}"),
  { open: /\{\{\{/y, close: ["}}}"], role: "print", nests: "{" },
  // `{{#each list}}`, `{{/each}}`, `{{- if .Ready }}`.
  { open: /\{\{[-~]?\s*(?:[#/^]|(?:if|else|end|range|with|define|block)\b)/y, close: ["}}"], role: "control" },
  ...INTERPOLATION,
];

const STATEMENTS: TemplateSyntax[] = [
  comment(/\{%-?\s*comment\b/y, "endcomment", "%}"),
  comment(/\{%-?\s*highlight\b/y, "endhighlight", "%}"),
  // Neither a Markdown heading's `{#anchor}` nor a block that starts with a hashrule.
  comment(/\{#(?![\w-]+\}|\{)/y, "#}"),
  // `{% cycle "a", "b" %}`
  { open: /\{%-?\s*(?:cycle|echo|firstof)\b/y, close: ["%}"], role: "print" },
  { open: /\{%/y, close: ["%}"], role: "control", block: true },
];

export const EMBEDDED: TemplateSyntax[] = [
  comment(/<%!?--/y, "--%>"),
  comment(/<%#/y, "%>"),
  // `<%= name %>`, but not Elixir's `<%= if ready do %>`.
  { open: /<%[=-](?!\s*(?:if|unless|else|elsif|end|case|when)\b)/y, close: ["%>"], role: "print", block: true },
  { open: /<%/y, close: ["%>"], role: "control", block: true },
];

const PHP: TemplateSyntax[] = [
  // `<?= $name ?>`, `<?php echo $name ?>`.
  { open: /<\?(?:=|(?:php)?\s+(?:echo|print)\b)/y, close: ["?>"], role: "print", block: true },
  { open: /<\?php\s/y, close: ["?>"], role: "control", block: true, openEnded: true },
  { open: /<\?/y, close: ["?>"], role: "control", block: true },
];

/** Every family that is unmistakable enough to be read in any markup, `.html` included. */
export const COMMON: TemplateSyntax[] = [
  ...MUSTACHES,
  ...STATEMENTS,
  ...EMBEDDED,
  ...PHP,
  { open: /\$\{/y, close: ["}"], role: "print", nests: "{" },
];

// An `@` after a word is an address, and after a loader or a colon it is part of a prefix: `~@md:flex`.
export const BLADE: TemplateSyntax[] = [
  ...COMMON,
  { open: /\{!!/y, close: ["!!}"], role: "print" },
  // `@php … @endphp`, then `@if ($ready)`, then `@else` and `@endif`.
  { open: /(?<![\w@])@php\b(?! ?\()/y, close: ["@endphp"], role: "control", block: true },
  { open: /(?<![\w@~+=:])@[a-zA-Z]+ ?\(/y, close: [")"], role: "control", nests: "(" },
  { open: /(?<![\w@~+=:])@(?:else|end[a-z]+)\b/y, close: [], role: "control" },
];

export const RAZOR: TemplateSyntax[] = [
  comment(/@\*/y, "*@"),
  // `@if (ready)`, then `@(a + b)` and `@Html.Raw(a)`, then `@Model.Name`.
  { open: /(?<![\w@])@(?:if|for|foreach|while|switch|using) ?\(/y, close: [")"], role: "control", nests: "(" },
  { open: /(?<!@)@\(|(?<![\w@])@[\w.]+\(/y, close: [")"], role: "print", nests: "(" },
  { open: /(?<![\w@~+=:])@[a-zA-Z_][\w.]*/y, close: [], role: "print" },
  ...INTERPOLATION,
];
