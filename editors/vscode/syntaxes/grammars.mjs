// The TextMate grammars that are injected into the host languages. build.mjs writes them out as JSON.
import {
  BAIL_OUT,
  bodyRules,
  directive,
  HASHRULE,
  PREFIXES,
  PRIVATE_ID,
  SCOPE,
  STYLE_REPOSITORY,
  SYMBOL,
  scopes,
  TOKEN,
  WORD,
} from "./style.mjs";

const { raw } = String;

const BODY = "meta.embedded.body.alchira";
const LIST = "meta.class-list.alchira";
const OPENER = raw`["'\x60{\[(]`;
/** As in the compiler, `$card` and `shop$card` may be the host's own, unless the value reads as CSS. */
const OPENS_CSS = raw`=(?:\{?["'\x60]|[{\[(])\s*(?:$|["'\x60]|[\w-]+\s*:|[&@]|#\{|[+~]\s|/\*|[.>][^=]*\{)`;
const DECLARED = raw`(?:[_-]\$|${WORD}*\$\$\$?)${WORD}+(?==${OPENER})|${WORD}*\$${WORD}+(?=${OPENS_CSS})`;
const BRACES = raw`\{(?:[^{}]|\{[^{}]*\})*\}`;
const WRAPPER = raw`&?(?:(?:#|[\w-]+@)?${BRACES}&|[\w-]+@\((?:[^()]|\([^()]*\))*\)&)+(?==${OPENER})`;

const DELIMITERS = [
  [raw`\{\x60`, raw`\x60\}`],
  [raw`\{"`, raw`"\}`, '"'],
  [raw`\{'`, raw`'\}`, "'"],
  ['"', '"', '"'],
  ["'", "'", "'"],
  [raw`\x60`, raw`\x60`],
  [raw`\{`, raw`\}`],
  [raw`\[`, raw`\]`],
  [raw`\(`, raw`\)`],
];

/** One rule for each way to delimit the value. */
const styleAttributes = DELIMITERS.map(([open, close, quote]) => ({
  begin: raw`(?:(?<=\s|^)|\s+)(?:(${DECLARED})|(${WRAPPER}))(=)(${open})`,
  beginCaptures: {
    1: { name: "entity.name.type.declaration.alchira" },
    2: { name: "meta.wrapper.alchira", patterns: [{ include: "#head" }] },
    3: { name: "punctuation.separator.key-value.alchira" },
    4: { name: "punctuation.definition.string.begin.alchira" },
  },
  // A value that was never closed ends with its tag.
  end: raw`(${close})|(?=/?>\s*$(?<!\s>|\s>\s))|${BAIL_OUT}`,
  endCaptures: scopes("punctuation.definition.string.end.alchira"),
  contentName: BODY,
  patterns: bodyRules(quote),
}));

/** `<sketch icon$--dot>`. On any other tag, a name without a value is the host's. */
const bodilessDeclaration = {
  match: raw`(?<=<sketch|<sketch\s|<style|<style\s)\s*(${WORD}*\$\$?\$?${WORD}+)(?=[\s/>]|$)(?!\s*=)`,
  captures: scopes("entity.name.type.declaration.alchira"),
};

const load = (before, loaders) => ({
  match: raw`${before}([${loaders}])(?![\d.]+(?![\w$]))(${PREFIXES})(${SYMBOL})`,
  captures: scopes(SCOPE.loader, SCOPE.hashrule, SCOPE.symbol),
});
const LISTED_LOAD = load(raw`(?<=[\s"'\x60}>]|^)`, "~+=");
const ESCAPED_LOAD = {
  match: raw`(\\{1,2})([~=])(${PREFIXES})(${SYMBOL})`,
  captures: scopes(SCOPE.escape, SCOPE.loader, SCOPE.hashrule, SCOPE.symbol),
};

const quoted = (before, rule) =>
  ['"', "'"].map((quote) => ({ begin: `${before}(${quote})`, end: `${quote}|${BAIL_OUT}(?!${quote})`, ...rule }));
const ATTRIBUTE_NAME = scopes("entity.other.attribute-name.alchira");
const insertions = quoted(raw`(?:(?<=\s|^)|\s+)(&)=(?=.=\s*\d*~)`, {
  beginCaptures: ATTRIBUTE_NAME,
  patterns: [load("", "~")],
});
const descriptions = quoted(raw`(?:(?<=\s|^)|\s+)(&)=`, {
  beginCaptures: ATTRIBUTE_NAME,
  contentName: "comment.block.documentation.alchira",
});

/** `/* al *\/ "~flex"` */
const markedLiteral = {
  match: raw`(/\*\s*al\s*\*/)\s*((["'\x60])(?:(?!\3|\$\{).)*\3)`,
  captures: { 1: { name: "comment.block.alchira" }, 2: { name: "string.quoted.alchira", patterns: [LISTED_LOAD] } },
};

const OUTSIDE = `-comment -${BODY} -meta.wrapper.alchira`;
const NOT_PHP = "-meta.embedded.line.php -meta.embedded.block.php";
const either = (exclusions, ...selectors) => selectors.map((selector) => `L:${selector} ${exclusions}`).join(", ");

export const grammars = {
  // Not an injection: the language of the setup folder's stylesheets.
  setup: { patterns: [{ include: "#block" }], repository: STYLE_REPOSITORY },
  attributes: {
    // Without an extension of its own, a Lit or Angular template is only a string.
    // MDX gives its tags no scope at all.
    injectionSelector: [
      either(`${OUTSIDE} -string ${NOT_PHP}`, "meta.tag", "source.mdx -markup.code -markup.raw"),
      either(OUTSIDE, "string.template"),
    ].join(),
    patterns: [...styleAttributes, bodilessDeclaration, ...insertions, ...descriptions],
    repository: STYLE_REPOSITORY,
  },
  loads: {
    // Hosts do not say which attribute a string belongs to, so a load is known by its spelling.
    injectionSelector: either(
      OUTSIDE,
      "meta.tag string",
      "meta.attribute string",
      "meta.directive string",
      "source.mdx string.quoted",
    ),
    patterns: [LISTED_LOAD],
  },
  strings: {
    injectionSelector: either(`${OUTSIDE} -string.regexp -${LIST}`, "string"),
    patterns: [
      ESCAPED_LOAD,
      PRIVATE_ID,
      { ...TOKEN, match: raw`(?<=var\()${TOKEN.match}` },
      {
        match: raw`(?<=\sclass=)"[^"$]*(?:\$(?!\{)[^"$]*)*"`,
        captures: { 0: { name: LIST, patterns: [LISTED_LOAD] } },
      },
    ],
  },
  scripts: {
    injectionSelector: either(`${OUTSIDE} -string`, "source.js", "source.ts", "source.tsx"),
    patterns: [markedLiteral],
  },
  sheets: {
    injectionSelector: either(`${OUTSIDE} -string`, "source.css"),
    patterns: [directive(raw`@--(?:apply|attach)\b`), HASHRULE, TOKEN, PRIVATE_ID],
  },
};

export const grammarNamed = (name) => ({ scopeName: `alchira.${name}`, ...grammars[name] });
