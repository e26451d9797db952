// The inside of a style body. VS Code's own CSS grammar will not do: its rules run on past the quote that ends the
// attribute, and take the rest of the page with them.

const { raw } = String;

export const WORD = raw`[\p{L}\p{M}\p{N}_-]`;
export const SYMBOL = raw`[\p{L}\p{M}\p{N}_$./%-]*[\p{L}\p{M}\p{N}_%]`;
export const PREFIXES = `(?:[\\w@*-]+:)*`;

export const scopes = (...names) => Object.fromEntries(names.map((name, index) => [index + 1, { name }]));
export const SCOPE = {
  loader: "keyword.operator.loader.alchira",
  hashrule: "entity.name.function.hashrule.alchira",
  symbol: "entity.name.type.symbol.alchira",
  escape: "constant.character.escape.alchira",
};

/** What follows a half-typed construct: the end of its tag, or the next tag. */
export const BAIL_OUT = raw`(?=["'\x60]\s*/?>|</?[a-zA-Z][\w.:-]*(?:[\s>]|$))`;

export const HASHRULE = { match: raw`#\{[^{}\s]*\}`, name: SCOPE.hashrule };
export const TOKEN = { match: raw`(?<![\w-])---${WORD}+`, name: "variable.other.constant.token.alchira" };
export const PRIVATE_ID = { match: raw`\\{1,2}#${WORD}+`, name: "entity.other.attribute-name.id.alchira" };

/** `+ a b;`, but not the selector `+ p {`. */
export const directive = (keyword) => ({
  match: raw`(${keyword})([^;{}"'\x60]*+)(?!\{)`,
  captures: {
    1: { name: "keyword.control.directive.alchira" },
    2: { patterns: [{ match: `(${PREFIXES})(${SYMBOL})`, captures: scopes(SCOPE.hashrule, SCOPE.symbol) }] },
  },
});

const include = (name) => ({ include: `#${name}` });
const string = (quote) => ({ match: raw`${quote}(?!\s*/?>)(?:[^${quote}\\]|\\.)*${quote}`, name: "string.quoted.css" });
const STRINGS = [string('"'), string("'")];
const brackets = (open, close, patterns) => ({ begin: `\\${open}`, end: `\\${close}|${BAIL_OUT}`, patterns });
const PROPERTY = { match: raw`(?<![\w:.&-])[a-zA-Z-][\w-]*(?=\s*:)`, name: "support.type.property-name.css" };

/** A body that this quote ends. Inside brackets no quote does. */
export function bodyRules(quote = "") {
  const strings = STRINGS.filter(({ match }) => match[0] !== quote);
  return [
    { begin: raw`/\*`, end: raw`\*/|${BAIL_OUT}`, name: "comment.block.css" },
    directive(raw`(?<=^|[\s;{}"'\x60(\[])[+~](?=\s)|@--(?:apply|attach)\b`),
    HASHRULE,
    {
      // A selector or an at-rule's head: the next delimiter outside brackets is a `{`.
      match: raw`(?![\s;])(?:[^;{}\[\]()"'\x60]|\[[^\[\]]*\]|\((?:[^()]|\([^()]*\))*\))++(?=\{)`,
      captures: { 0: { patterns: [include("head")] } },
    },
    brackets("{", "}", [include("block")]),
    {
      begin: raw`(---${WORD}+)\s*:|(--${WORD}+)\s*:|([a-zA-Z-][\w-]*)\s*:`,
      beginCaptures: scopes(TOKEN.name, "variable.css", PROPERTY.name),
      end: raw`;|(?=[}\])\x60${quote}])|${BAIL_OUT}`,
      patterns: [...strings, include("value")],
    },
  ];
}

export const STYLE_REPOSITORY = {
  block: { patterns: bodyRules() },
  head: {
    patterns: [
      HASHRULE,
      PRIVATE_ID,
      ...STRINGS,
      { match: raw`@[\w-]+|[\w-]+@`, name: "keyword.control.at-rule.css" },
      { match: "&", name: "entity.name.tag.nesting.css" },
      { match: raw`(?<=\()[\w-]+(?=\s*[:<>=])`, name: PROPERTY.name },
      { match: raw`::?[a-zA-Z-]+`, name: "entity.other.attribute-name.pseudo-class.css" },
      include("number"),
      { match: raw`[.#]${WORD}+`, name: "entity.other.attribute-name.class.css" },
      { match: raw`(?<=\[)${WORD}+`, name: "entity.other.attribute-name.css" },
    ],
  },
  number: { match: raw`(?<![\w-])[+-]?(?:\d*\.)?\d+(?:[a-zA-Z]+|%)?`, name: "constant.numeric.css" },
  value: {
    patterns: [
      { match: raw`/\*.*?\*/`, name: "comment.block.css" },
      TOKEN,
      PRIVATE_ID,
      { match: `--${WORD}+`, name: "variable.css" },
      { match: raw`#\h{3,8}\b`, name: "constant.other.color.rgb-value.hex.css" },
      { match: raw`!\s*important`, name: "keyword.other.important.css" },
      { match: raw`[\w-]+(?=\()`, name: "support.function.misc.css" },
      brackets("(", ")", [...STRINGS, include("value")]),
      brackets("[", "]", []),
      include("number"),
      { match: raw`[a-zA-Z-][\w-]*`, name: "support.constant.property-value.css" },
    ],
  },
};
