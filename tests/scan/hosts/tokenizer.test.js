import fc from "fast-check";
import { parse } from "parse5";
import { expect, test } from "vitest";
import { summarise } from "../support.js";

/** Each start tag that stock parse5 finds, with the source of its attributes. */
function stockTags(text) {
  const tags = new Map();
  const visit = (node) => {
    const { startTag, attrs = {} } = node.sourceCodeLocation ?? {};
    if (startTag) {
      const attributes = Object.values(attrs).map((it) => text.slice(it.startOffset, it.endOffset));
      tags.set(startTag.startOffset, [startTag.startOffset, startTag.endOffset, attributes]);
    }
    for (const child of (node.content ?? node).childNodes ?? []) visit(child);
  };
  visit(parse(text, { sourceCodeLocationInfo: true, scriptingEnabled: false }));
  return [...tags.values()].sort((a, b) => a[0] - b[0]);
}

function ourTags(text) {
  const { tags } = summarise(text, "a.html", { keepTags: true }).scan;
  return tags.map(({ start, end, attributes }) => [start, end, attributes.map((it) => text.slice(it.start, it.end))]);
}

const PARTS = [
  "text & 1 < 2 > 0 😀",
  "\r\n",
  "<div>",
  "</div>",
  "</ <b>",
  "<BR/>",
  '<span a b=c D = \'e>"\' f="<g>" / h>',
  "<img src=a/b/ alt=''\r\n/>",
  "<!-- <b> -- > -->",
  "<!-->",
  "<!--->",
  "<!-- a --!>",
  "<!bogus <b>",
  "<![CDATA[ > <hr> ]]>",
  "<svg><![CDATA[ > <hr> ]]><g/></svg>",
  "<textarea><b></textareas></TEXTAREA >",
  "<title><!-- </title>",
  "<style>a > b { content: '<b>' }</style\n>",
  "<script>a <b; '</scrip'</script>",
  "<script><!-- <script> </script> <b> --></script>",
  "<script><!-- </script>",
  "<script/><b></script>",
  "<xmp><b></xmp>",
  "<iframe><b></iframe>",
  "<noscript><hr></noscript>",
  "<template><hr></template>",
];

test("finds the tags and attributes that stock parse5 finds in ordinary HTML", () => {
  const page = fc
    .array(fc.constantFrom(...PARTS), { maxLength: 20 })
    .map((parts) => `<!doctype html><body>${parts.join("")}`);
  fc.assert(
    fc.property(page, (text) => {
      expect(ourTags(text)).toEqual(stockTags(text));
    }),
    { seed: 1, numRuns: 500 },
  );
});
