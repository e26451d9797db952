/** One way to write a string. */
export interface StringSyntax {
  /** The text that ends it, or a pattern with the `g` flag. */
  close: string | RegExp;
  /** What keeps the closer from ending it: a backslash, or writing it twice. */
  escape?: "backslash" | "doubled";
  /** What opens code inside it, up to the matching `}`. */
  hole?: "#{" | "{$" | "{";
  /** It is passed over, as it can hold no class names. */
  isPattern?: boolean;
}

/** As much of a programming language as it takes to find its strings, and the end of its code. */
export interface ServerLanguage {
  /**
   * Matches a comment or a character literal (group `skipped`), the opener of a string (group `string`), markup
   * (group `stray`), a bracket, or the first character of a closer.
   */
  mark: RegExp;
  stringAfter: (opener: string) => StringSyntax;
}

const marks = (skipped: string, string: string, stray = "(?!)"): RegExp =>
  new RegExp(String.raw`(?<skipped>${skipped})|(?<string>${string})|(?<stray>${stray})|[{}()[\]?]`, "g");

const BLOCK_COMMENT = String.raw`\/\*[\s\S]*?(?:\*\/|$)`;
const LABEL = String.raw`[\w\u0080-\uFFFF]`;

export const PHP: ServerLanguage = {
  mark: marks(
    // `?>` ends a line comment, but no other. `#[` opens an attribute.
    String.raw`${BLOCK_COMMENT}|(?:\/\/|#(?!\[))[^\n]*?(?=\?>|\n|$)`,
    // A quote, `<<<HTML` or `<<<'HTML'`.
    String.raw`["'\x60]|<<<[ \t]*["']?${LABEL}+["']?(?=\r?\n)`,
  ),
  stringAfter(opener) {
    if (opener === "'") return { close: opener, escape: "backslash" };
    if (opener.length === 1) return { close: opener, escape: "backslash", hole: "{$" };
    return { close: new RegExp(String.raw`\n[ \t]*${opener.replace(/[<\s"']/g, "")}(?!${LABEL})`, "g") };
  },
};

export const CSHARP: ServerLanguage = {
  // `'"'` is a character. `$"…"` interpolates, `@"…"` has no escapes, and nor has `"""…"""`.
  mark: marks(
    String.raw`${BLOCK_COMMENT}|@\*[\s\S]*?(?:\*@|$)|\/\/.*|'(?:[^'\\\n]|\\.\w{0,8})'`,
    String.raw`(?<!\$)\$*"{3,}|[$@]{0,2}"`,
    // Razor lets markup stand in code: `@Show(@<b>Hi</b>)`, `@:Hi`, or a tag where a statement would start.
    String.raw`@[<:]|<\/[a-zA-Z]|<(?=[a-zA-Z!])(?<=(?:[{};:\n]|\*[@/])[ \t]{0,200}<)`,
  ),
  stringAfter(opener) {
    if (opener.endsWith('"""')) return { close: opener.replaceAll("$", "") };
    return {
      close: '"',
      escape: opener.includes("@") ? "doubled" : "backslash",
      ...(opener.includes("$") && { hole: "{" }),
    };
  },
};

const PAIRS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

export const ELIXIR: ServerLanguage = {
  mark: marks(
    // `?"` is a character, but `valid?}` ends a name.
    String.raw`#(?!\{).*|(?<!\w)\?\\?\S`,
    // A quote or three, or a sigil: `~p"/users"`, `~w(a b)`. A backtick is no Elixir, but may delimit a style.
    String.raw`(?:~[a-zA-Z]+)?(?:"""|'''|["'\x60])|~(?:[a-z]|[A-Z]+)[([{</|]`,
    // `</p`, `<br>` or `<a class=`.
    String.raw`<\/[a-zA-Z.:]|<[a-zA-Z.:][\w.-]*(?:\s*\/?>|\s+[\w:$-]+=)`,
  ),
  stringAfter(opener) {
    const quote = opener.replace(/^~[a-zA-Z]+/, "");
    const hole = !/^~[A-Z]|`/.test(opener) && { hole: "#{" as const };
    return { close: PAIRS[quote] ?? quote, escape: "backslash", isPattern: /^~r/i.test(opener), ...hole };
  },
};

/** Only the strings, which Ruby shares with the other languages between `<%` and `%>` that have `"#{name}"`. */
export const RUBY: ServerLanguage = {
  mark: marks(String.raw`#(?!\{).*`, `["']`),
  stringAfter: (close) => ({ close, escape: "backslash", ...(close === '"' && { hole: "#{" }) }),
};
