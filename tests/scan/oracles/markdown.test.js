import { parse, postprocess, preprocess } from "micromark";
import { gfmTable } from "micromark-extension-gfm-table";
import { mdxjs } from "micromark-extension-mdxjs";
import { test } from "vitest";
import { expectAgreement, inTurn, oneOf, P, probesIn, upTo } from "./support.js";

// The scanner hands micromark only some sections of a text. Here it reads the whole.

const tokensOf = (text, ...extensions) =>
  postprocess(
    parse({ extensions })
      .document()
      .write(preprocess()(text, undefined, true)),
  ).map(([, token]) => token);
const probesUnder = (text, tokens, pattern) =>
  tokens.flatMap(({ type, start, end }) => (pattern.test(type) ? probesIn(text.slice(start.offset, end.offset)) : []));
const outside = (text, hidden) => probesIn(text).filter((it) => !hidden.includes(it));

const PREFIX = oneOf("", "", "", "", "", " ", "  ", "   ", "    ", "\t", "> ", "- ", "1. ", "> - ", "# ");
const FENCE = oneOf("```", "```", "````", "~~~", "```html", "~~~ `", "``` `");
const INLINE = upTo(4, P, P, "`", "``", "\\`", "a ", `\`${P}\``, "`a`", " | ", "[a](b)", "[a](`)", "*");
const WHOLE_FENCE = oneOf(
  ...["", "  ", "   ", "    "].map((indent) => ["```", P, "", "```"].map((it) => indent + it).join("\n")),
);
const linesOf = (...more) =>
  upTo(
    8,
    inTurn(
      oneOf(inTurn(PREFIX, oneOf(FENCE, INLINE, INLINE, ...more)), inTurn(PREFIX, INLINE), WHOLE_FENCE),
      oneOf("\n", "\n\n"),
    ),
  );

test("Markdown, against micromark", () => {
  const files = linesOf(oneOf("<div>", "</div>", "<pre>", "</pre>", "<!-- a -->", "---", "a | b\n-|-", "[a]: `"));
  return expectAgreement("a.md", inTurn("a\n\n", files), (text) => {
    const tokens = tokensOf(text, gfmTable());
    // There the scanner departs from CommonMark on purpose.
    const indented = tokens.filter(({ type }) => type === "codeIndented");
    if (indented.some(({ start, end }) => /`|~~~/.test(text.slice(start.offset, end.offset)))) throw new Error("skip");
    return outside(text, probesUnder(text, tokens, /^code(?:Text|Fenced)$/));
  });
});

test("MDX, against its parser", () => {
  const statement = oneOf(
    "import A from './a'",
    'import {\n\nB\n\n} from "b";',
    `export const c = (\n\n<p>it's\n\n${P}</p>\n\n)`,
    `export const d =\n\n${P}`,
    "export function e() {\n\nconst a = `\n\n`;\n\nreturn /\\(/\n}",
    `export const f = 1 /*\n\n${P}*/`,
  );
  const block = oneOf(
    inTurn(oneOf("\n", "\n# Title\n", "\n<A />\n"), statement),
    WHOLE_FENCE,
    inTurn(PREFIX, INLINE),
    inTurn(PREFIX, oneOf(FENCE, P)),
    inTurn("<A>", oneOf("", "\n"), INLINE, oneOf("", "\n"), "</A>"),
    oneOf("<A a={`b`} />", "<A a='`' />", "{'`'}", "\\{", `you can\nimport \`${P}\``, `{a && ${P}}`),
  );
  return expectAgreement("a.mdx", upTo(6, inTurn(block, oneOf("\n", "\n\n", "\n\n"))), (text) => {
    const tokens = tokensOf(text, mdxjs(), gfmTable());
    const comments = tokens.flatMap(({ estree }) => estree?.comments ?? []).flatMap(({ value }) => probesIn(value));
    return outside(text, [...probesUnder(text, tokens, /^code(?:Text|Fenced)$/), ...comments]);
  });
});
