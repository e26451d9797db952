/** What tells the strings of a language from its code, comments and regular expressions. */
export interface Language {
  /** Patterns for what loads nothing, even if it has quotes in it. */
  ignored: readonly string[];
  /** Patterns for strings. The first and last character of a match are taken for delimiters. */
  strings: readonly string[];
  /** Data, in which all that is not ignored is text. */
  isData?: true;
  /** Matches the start of a string in which `$name` is a variable. */
  interpolates?: RegExp;
}

const pattern = String.raw;

const SLASH_COMMENTS = [pattern`\/\/.*`, pattern`\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))`];
/** `# note`, but not the `#{` of an interpolation or the `#[` of PHP's attributes. */
const HASH_COMMENT = pattern`#(?<![\w$&]#)(?![{[]).*`;
/** `/a"b/` where a value is expected. */
const REGEXP = pattern`\/(?<=(?:[(,=~:[!&|?]|\b(?:when|if|return|match|split))[ \t]{0,9}\/)(?![ *=/])(?:[^\\/\n]|\\.){1,500}\/`;

const DOUBLE = pattern`"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"`;
/** The quote in `don't` opens none, and that in Python's `f'{a}'` does. */
const SINGLE = pattern`'(?<![a-zA-Z]{3}'|\b(?![rbfuRBFU]{1,2}')[a-zA-Z]+')[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'`;
const LONG_DOUBLE = pattern`"[^"\\]*(?:\\[\s\S][^"\\]*)*"`;
const LONG_SINGLE = pattern`'(?<![a-zA-Z]')[^'\\]*(?:\\[\s\S][^'\\]*)*'`;
const TRIPLE = pattern`"""[\s\S]*?"""|'''[\s\S]*?'''`;
const BACKTICKS = pattern`\x60[^\x60]*\x60`;
/** `'"'` or `'\''`, where single quotes hold one character and may also stand alone, as in Rust's `&'a str`. */
const CHARACTER = pattern`'\\?.'`;
/** `<<~HTML … HTML`, or PHP's `<<<HTML … HTML`. */
const HEREDOC = pattern`<<(?:[<~-] ?["']?|["']|(?=[A-Z]))(?<label>[A-Za-z_]\w*)\b[\s\S]*?(?:\n[ \t]*\k<label>\b|$(?![\s\S]))`;
/** What follows Ruby's `%w` or Elixir's `~s`: `(a b)`, `[a b]`, `{a b}` or `|a b|`. */
const BRACKETED = pattern`(?:\((?:[^()]|\([^()]*\)){0,9999}\)|\[(?:[^[\]]|\[[^[\]]*\]){0,9999}\]|\{[^{}]{0,9999}\}|\|[^|\n]*\|)`;
/** An interpolation may hold quotes of its own: `"a #{b ? "c" : "d"}"`. */
const INTERPOLATED = pattern`"[^"\\#]*(?:(?:\\[\s\S]|#\{[^{}\n]*\}|#)[^"\\#]*)*"`;
/** A line that starts with this mark, and the lines that are indented below it. */
const commentBlock = (mark: string): string =>
  pattern`^(?<indent>[ \t]*)(?:${mark}).*(?:\r?\n(?:\k<indent>[ \t].*|(?=\r?\n)))*`;

export const SCRIPT: Language = { ignored: [...SLASH_COMMENTS, REGEXP], strings: [DOUBLE, SINGLE, BACKTICKS] };
export const JSON_DATA: Language = { ignored: [], strings: [], isData: true };
/** `title: About ~grid`. Without quotes, only its key tells prose from a list of classes. */
const PROSE_FIELD = pattern`^[ \t-]{0,200}(?:(?:sub)?title|description|summary|excerpt|caption|alt): +(?![~+="'[{|>]).*`;
export const YAML: Language = {
  ignored: [pattern`#(?<!\S#).*`, PROSE_FIELD],
  // The last is an item of `[~flex, ~p-2]`, or a value of `{ a: ~flex, b: ~p-2 }`.
  strings: [DOUBLE, SINGLE, pattern`[[ ,](?=[~+=])(?:[^\n,[\]{}"'#]|\[[^\s\]]*\]){1,2000}(?=[,\]}])(?<=[[{].{0,2000})`],
  isData: true,
};
export const PHP: Language = {
  ignored: [...SLASH_COMMENTS, HASH_COMMENT],
  strings: [HEREDOC, LONG_DOUBLE, LONG_SINGLE],
  interpolates: /^(?!'|<<< ?')/,
};
export const RUBY: Language = {
  ignored: [HASH_COMMENT, pattern`^=begin\b[\s\S]*?^=end`, REGEXP, `%r${BRACKETED}`],
  strings: [HEREDOC, INTERPOLATED, SINGLE, `(?<=%[wWqQiI]?)${BRACKETED}`],
};
export const ELIXIR: Language = {
  ignored: [
    HASH_COMMENT,
    pattern`@\w*doc +(?:~[sS])?(?:${TRIPLE}|${DOUBLE})`,
    pattern`~[rR](?:${DOUBLE}|\/(?:[^\\/]|\\.){0,500}\/|${BRACKETED})`,
  ],
  strings: [TRIPLE, INTERPOLATED, SINGLE, `(?<=~[sSwW])${BRACKETED}`],
};
export const C_SHARP: Language = {
  ignored: [...SLASH_COMMENTS, CHARACTER],
  // `@"a ""b"""`, and `$"a {(b ? "c" : "d")}"`.
  strings: [
    TRIPLE,
    pattern`(?<=@\$?)"(?:[^"]+|"")*"`,
    pattern`(?<=\$)"(?:[^"\\{\n]|\\.|\{[^{}\n]*\}|\{){0,9999}"`,
    DOUBLE,
  ],
};
/** What Jinja, Liquid, Handlebars, Go's templates and their like share. */
export const TEMPLATE_TAG: Language = {
  ignored: [pattern`\/\*[\s\S]*?\*\/`, pattern`(?<=^[ \t]*|\{%-?[ \t]*)#\s.*`],
  strings: [pattern`(?<=&quot);.{0,5000}?&(?=quot;)`, LONG_DOUBLE, LONG_SINGLE, BACKTICKS],
};

const PYTHON: Language = {
  // A docstring opens a file, or follows the colon of `def a():`.
  ignored: [
    HASH_COMMENT,
    pattern`(?=["']{3})(?<=(?:(?<![\s\S])(?:#.*\s+)*|\b(?:def|class) [\s\S]{0,500}?:[ \t]*\r?\n)\s*r?)(?:${TRIPLE})`,
  ],
  strings: [TRIPLE, DOUBLE, SINGLE],
};
const C_LIKE: Language = { ignored: [...SLASH_COMMENTS, CHARACTER], strings: [TRIPLE, DOUBLE, BACKTICKS] };
const WITH_DOLLARS: Language = {
  ignored: SLASH_COMMENTS,
  strings: [TRIPLE, pattern`"(?:[^"\\$\n]|\\.|\$\{[^{}\n]*\}|\$){0,9999}"`, SINGLE],
  interpolates: /^/,
};
const RUST: Language = {
  ignored: [...SLASH_COMMENTS, CHARACTER],
  strings: [pattern`(?<=\br(?<hashes>#+))"[\s\S]*?"(?=\k<hashes>)`, LONG_DOUBLE],
};
const SHELL_LIKE: Language = {
  ignored: [HASH_COMMENT],
  strings: [TRIPLE, HEREDOC, DOUBLE, SINGLE],
  interpolates: /^(?!')/,
};
const lineComments = (mark: string): Language => ({ ignored: [`${mark}.*`], strings: [TRIPLE, DOUBLE, SINGLE] });
const indented = (commentMark: string): Language => ({
  ignored: [commentBlock(commentMark)],
  strings: [DOUBLE, SINGLE, BACKTICKS, `(?<=%[wW])${BRACKETED}`],
});

const LANGUAGES: [extensions: string, language: Language][] = [
  ["json webmanifest", JSON_DATA],
  ["jsonc json5", SCRIPT],
  ["yaml yml", YAML],
  ["toml", { ignored: [HASH_COMMENT], strings: [TRIPLE, DOUBLE, SINGLE] }],
  ["py", PYTHON],
  ["rb cr", RUBY],
  ["ex exs", ELIXIR],
  ["go templ java swift c cc cpp h hpp zig gleam fs re res", C_LIKE],
  ["cs", C_SHARP],
  ["rs", RUST],
  ["kt kts scala groovy dart", WITH_DOLLARS],
  ["pl pm jl r nim coffee", SHELL_LIKE],
  ["inc module theme", PHP],
  ["lua elm hs purs", lineComments("--")],
  ["clj cljs cljc edn", { ignored: [";.*", `#${DOUBLE}`, pattern`\\.`], strings: [LONG_DOUBLE] }],
  ["erl", lineComments("%")],
  ["pug jade", indented(pattern`\/\/`)],
  ["haml slim", indented(pattern`-#|- #|\/`)],
  // Templates that have no host, and scripts that the config's `extensions` leaves out.
  [
    "jsp jspx ftl ftlh vm tpl latte edge eta marko riot webc tera gjs gts",
    { ignored: [pattern`<!--[\s\S]*?-->`], strings: [LONG_DOUBLE, SINGLE] },
  ],
  ["js mjs cjs jsx ts mts cts tsx", SCRIPT],
];

const BY_EXTENSION: ReadonlyMap<string, Language> = new Map(
  LANGUAGES.flatMap(([extensions, language]) => extensions.split(" ").map((it) => [it, language] as const)),
);

/** The language in which a file that has no host is searched for loads. A file with none is not read. */
export function languageOf(path: string): Language | undefined {
  return BY_EXTENSION.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
}
