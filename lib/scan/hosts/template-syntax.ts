export type Role = "print" | "control" | "comment";

/** One kind of template tag. */
export interface TemplateSyntax {
  /** Sticky. */
  open: RegExp;
  /** Found one after the other. Empty for a tag that is complete as it opens. */
  close: string[];
  role: Role;
  /** The bracket that nests inside the tag. */
  nests?: "{" | "(";
  /** The tag may hold markup, as a PHP block does. Any other that seems to is stray punctuation. */
  block?: boolean;
  /** Without its closer, the tag runs to the end of the file. */
  openEnded?: boolean;
}

const comment = (open: RegExp, ...close: string[]): TemplateSyntax => ({ open, close, role: "comment" });

/** `{{ }}` as Vue and Angular have it. */
export const INTERPOLATION: TemplateSyntax[] = [{ open: /\{\{/y, close: ["}}"], role: "print", nests: "{" }];

const MUSTACHES: TemplateSyntax[] = [
  comment(/\{\{~?!--/y, "--", "}}"),
  comment(/\{\{~?!(?!--)/y, "}}"),
  comment(/\{\{--/y, "--}}"),
  comment(/\{\{-? ?\/\*/y, "*/", "}}"),
  comment(/\{\{< ?highlight\b/y, "/highlight", "}}"),
  { open: /\{\{\{/y, close: ["}}}"], role: "print", nests: "{" },
  { open: /\{\{[-~]?\s*(?:[#/^]|(?:if|else|end|range|with|define|block)\b)/y, close: ["}}"], role: "control" },
  ...INTERPOLATION,
];

const STATEMENTS: TemplateSyntax[] = [
  comment(/\{%-?\s*comment\b/y, "endcomment", "%}"),
  comment(/\{%-?\s*highlight\b/y, "endhighlight", "%}"),
  // Neither a Markdown heading's `{#anchor}` nor a block that starts with a hashrule.
  comment(/\{#(?![\w-]+\}|\{)/y, "#}"),
  { open: /\{%-?\s*(?:cycle|echo|firstof)\b/y, close: ["%}"], role: "print" },
  { open: /\{%/y, close: ["%}"], role: "control", block: true },
];

export const EMBEDDED: TemplateSyntax[] = [
  comment(/<%!?--/y, "--%>"),
  comment(/<%#/y, "%>"),
  { open: /<%[=-](?!\s*(?:if|unless|else|elsif|end|case|when)\b)/y, close: ["%>"], role: "print", block: true },
  { open: /<%/y, close: ["%>"], role: "control", block: true },
];

const PHP: TemplateSyntax[] = [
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
  { open: /(?<![\w@])@php\b(?! ?\()/y, close: ["@endphp"], role: "control", block: true },
  { open: /(?<![\w@~+=:])@[a-zA-Z]+ ?\(/y, close: [")"], role: "control", nests: "(" },
  { open: /(?<![\w@~+=:])@(?:else|end[a-z]+)\b/y, close: [], role: "control" },
];

export const RAZOR: TemplateSyntax[] = [
  comment(/@\*/y, "*@"),
  { open: /(?<![\w@])@(?:if|for|foreach|while|switch|using) ?\(/y, close: [")"], role: "control", nests: "(" },
  { open: /(?<!@)@\(|(?<![\w@])@[\w.]+\(/y, close: [")"], role: "print", nests: "(" },
  { open: /(?<![\w@~+=:])@[a-zA-Z_][\w.]*/y, close: [], role: "print" },
  ...INTERPOLATION,
];
