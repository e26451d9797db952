import type { Code } from "../protocol.ts";

/**
 * Each named group is a kind of syntax that the stylesheet colours. A `comment` is the language's own.
 *
 *            value                  keyword                name
 *     css    "text"  #fff  1.5rem   @media  &  +  $card    the color of color: red
 *     html   the "a" of id="a"      the div of <div>       the id of id="a"
 */
const PATTERNS: Readonly<Record<Code["language"], RegExp>> = {
  css: /(?<comment>\/\*[\s\S]*?\*\/)|(?<value>"[^"\n]*"|'[^'\n]*'|(?<![\w-])(?:#[\da-f]{3,8}\b|-?\.?\d[\d.]*[a-z%]*))|(?<keyword>@[\w-]+|&|(?<=^\s*|[;{]\s*)[+~](?= )|(?<![\w-])[\w-]*\$[\w$-]+)|(?<name>(?<![\w-])[\w-]+(?=: ))/gim,
  html: /(?<comment><!--[\s\S]*?-->)|(?<keyword>(?<=<\/?)[\w:.-]+)|(?<name>(?<=\s)[^\s<>="']+(?==["'{`]))|(?<value>(?<==)(?:"[^"]*"|'[^']*'))/g,
};
/** Longer code is shown plain, as highlighting it would be slow. */
const MOST_COLOURED = 50_000;

export function highlight({ language, text }: Code): (Node | string)[] {
  if (text.length > MOST_COLOURED) return [text];
  const nodes: (Node | string)[] = [];
  let done = 0;
  let attribute = "";
  for (const { 0: found, index, groups = {} } of text.matchAll(PATTERNS[language])) {
    const syntax = Object.keys(groups).find((name) => groups[name] !== undefined);
    if (syntax === "name") attribute = found;
    nodes.push(text.slice(done, index));
    done = index + found.length;
    // An attribute such as `$card` or `#{md}&` holds a style body, which is highlighted as CSS.
    if (language === "html" && syntax === "value" && /\$|.&$/.test(attribute)) {
      const quote = found.charAt(0);
      nodes.push(quote, ...highlight({ language: "css", text: found.slice(1, -1) }), quote);
      continue;
    }
    const span = document.createElement("span");
    span.dataset.syntax = syntax;
    span.textContent = found;
    nodes.push(span);
  }
  return [...nodes, text.slice(done)];
}
