import ejs from "ejs";
import Handlebars from "handlebars";
import { Liquid } from "liquidjs";
import nunjucks from "nunjucks";
import { Engine } from "php-parser";
import { test } from "vitest";
import { expectAgreement, inTurn, oneOf, P, probesInHtml, upTo } from "./support.js";

const TEXT = [P, P, " ", "\n", "it's", '5"', "a < b", ">", "%", "?"];
/** What a string or a comment may hold, whatever its quotes. */
const NOISE = [" ", "a", "\n", ">", "<!--", "<textarea>", "(", "<b class=~n¤>"];
const string = (...more) =>
  oneOf(inTurn('"', upTo(4, ...NOISE, "'", ...more), '"'), inTurn("'", upTo(4, ...NOISE, '"', P, ...more), "'"));
const prose = (...more) => upTo(4, ...NOISE, "'", '"', P, ...more);

/** A page with a template's tags in text, between attributes and in values. */
const pageWith = (tag, ...more) =>
  upTo(
    8,
    ...TEXT,
    tag,
    tag,
    tag,
    inTurn("<i ", tag, ' class="~n¤"></i>'),
    inTurn('<i title="', tag, '" class="~n¤"></i>'),
    // A string in a class attribute is a class list, so a probe in it would rightly be found.
    inTurn(
      '<i class="',
      tag.map((it) => it.replaceAll("~n¤", "a")),
      ' ~n¤"></i>',
    ),
    ...more,
  );

test("HTML, against parse5", () => {
  const elements = ["textarea", "title", "xmp", "iframe", "noembed", "noscript", "template", "TEXTAREA"];
  const tags = elements.flatMap((name) => [`<${name}>`, `</${name}>`, `<${name} a />`]);
  const marks = [
    "<style>",
    "</style>",
    "<!--",
    "-->",
    "--!>",
    "<!-->",
    "<!a",
    "<![CDATA[",
    "]]>",
    "<i title='",
    "'>",
    "<i a=b/>",
    "</i a>",
  ];
  return expectAgreement("a.html", upTo(12, oneOf(...TEXT), P, oneOf(...tags), oneOf(...marks)), (text) =>
    // A tag that never ends is no tag to a browser, but it may be the first part of an included one.
    /<i title='(?![^']*'[^>]*>)/.test(text) ? Promise.reject() : probesInHtml(text),
  );
});

test("PHP, against php-parser", () => {
  const lines = prose("?>", "<?php ", "*", "\\", "EOT1", "-->");
  const value = oneOf(
    string("?>", "<?=", "\\\\", "/*", "//", "-->", "</textarea>"),
    '"\\"?>"',
    '"{$a["?>"]}"',
    "`a ?> '`",
    inTurn("<<<EOT\n", lines, "\nEOT"),
    inTurn("<<<'EOT'\n", lines, "\nEOT"),
    '<<<"EOT"\n  it\'s ?>\n  EOT',
    "$a->b ? 1 << 2 : ~$c",
  );
  const statement = oneOf(
    inTurn("$a = ", value, ";"),
    inTurn("/* ", lines, " */"),
    inTurn(oneOf("// ", "# "), upTo(3, "'", '"', "/*", "<<<A", P), oneOf("\n", "\n", "?><?php ")),
    '#[A("?>")] function f() {}',
    "\n",
  );
  const tag = oneOf(inTurn(oneOf("<?php ", "<?PHP\n", "<? "), upTo(3, statement), "?>"), inTurn("<?= ", value, " ?>"));
  const page = pageWith(tag, inTurn("<!-- ", tag, " -->"), inTurn("<textarea>", tag, "</textarea>"));
  const files = inTurn(page, oneOf("", inTurn("<?php ", upTo(3, statement)), inTurn("<?= ", value, ";")));
  return expectAgreement("a.php", files, (text) => {
    const tokens = new Engine({ lexer: { short_tags: true } }).tokenGetAll(text);
    return probesInHtml(tokens.map(([type, html]) => (type === "T_INLINE_HTML" ? html : "")).join(""));
  });
});

test("Nunjucks, against its renderer", () => {
  const value = string("%}", "}}", "{{", "{%", "\\\\");
  const tag = oneOf(
    inTurn(oneOf("{% ", "{%- "), "set a = ", value, " %}"),
    inTurn("{{ none({a: {b: ", value, "}}) }}"),
    inTurn("{# ", prose("{{", "%}"), " #}"),
    "{% if 2 > 1 %}{% endif %}",
  );
  const files = pageWith(tag, `{% raw %}{{ a }}${P}{% endraw %}`, `{% raw %}{{{% endraw %}`);
  return expectAgreement("a.njk", files, (text) => probesInHtml(nunjucks.renderString(text, { none: () => "" })));
});

test("Liquid, against LiquidJS", () => {
  const tag = oneOf(
    inTurn("{% assign a = ", string("{{", "}}"), " %}"),
    inTurn("{{ ", string(), " | slice: 0, 0 }}"),
    inTurn("{% comment %}", prose(), "{% endcomment %}"),
    inTurn("{% # ", upTo(3, "'", '"', " ", P), " %}"),
    "{%- if 2 > 1 -%}{% endif %}",
  );
  const liquid = new Liquid();
  return expectAgreement("a.liquid", pageWith(tag), (text) => probesInHtml(liquid.parseAndRenderSync(text)));
});

test("Handlebars, against its renderer", () => {
  const tag = oneOf(
    inTurn(oneOf("{{none ", "{{~none (none) a="), string("}}", "{{"), "}}"),
    inTurn("{{{none ", string("}}}"), "}}}"),
    inTurn("{{#if ", string(), "}}{{/if}}"),
    inTurn("{{! ", prose(), " }}"),
    inTurn("{{!-- ", prose("}}", "-- a"), oneOf(" --}}", " --~}}")),
  );
  const helpers = { none: () => "" };
  return expectAgreement("a.hbs", pageWith(tag), (text) => probesInHtml(Handlebars.compile(text)({}, { helpers })));
});

test("EJS, against its renderer", () => {
  const tag = oneOf(
    inTurn(oneOf("<% ", "<%_ "), "void ", string("\\\\"), oneOf(" %>", " -%>")),
    inTurn(oneOf("<%= ", "<%- "), "(`", prose(), "`, '') %>"),
    inTurn("<% // ", upTo(3, "'", '"', " ", "<b class=~n¤>"), " %>"),
    inTurn("<%# ", prose(), " %>"),
    "<% if (2 > 1) { %><% } %>",
  );
  return expectAgreement("a.ejs", pageWith(tag), (text) => probesInHtml(ejs.render(text)));
});
