// A small site that uses most of the language. Each start tag has a line of its own, so a line names an element.

const page = (title, head, main) => `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${title}</title>${head}</head>
<body class="~$$page">
<sketch use="~$$header" />
<main class="~mx-auto ~p-4 ~md:p-8">
${main}
</main>
<sketch use="~$$footer" />
</body>
</html>
`;

const FILES = {
  "alchira/configure.jsonc": '{ "cascade": "specificity" }',
  "alchira/hashrules.jsonc": `{
  "tablet": "@media (min-width: 600px)",
  "wide": "@media (min-width: 1000px)",
  "night": "@media (prefers-color-scheme: dark)"
}`,
  "alchira/#constants.css": `:root {
  ---color-brand: teal;
  ---color-ink: navy;
  ---color-paper: ivory;
  ---color-link: var(---color-brand);
  ---size-gap: 12px;
}
@media (prefers-color-scheme: dark) { :root { ---color-ink: silver; ---color-paper: black; } }`,
  "alchira/#elements.css": `*, ::before { box-sizing: border-box; }
html { font-size: 16px; }
h1, h2 { line-height: 1.2; margin: 0 0 8px; }
p { margin: 0 0 1em; }
a { color: var(---color-link); }
a:hover { color: maroon; }
button { font: inherit; }
li + li { margin-top: 4px; }
@keyframes pulse { from { opacity: 0.5; } }`,
  "alchira/#extends.css": "footer a { text-decoration-color: gray; }\n[data-flag] { outline-offset: 2px; }",
  "alchira/libraries/kit.css": `.chip { padding: 2px 6px; color: purple; }
.chip.sale { color: crimson; }
.stack > * + * { margin-top: var(---size-gap); }`,
  "src/site.css": `@import "print.css";
@layer base { td { padding: 4px; color: olive; } }
.lead { font-size: 1.25em; color: indigo; }
#contact label { font-weight: 600; }
table { border-spacing: 2px; color: gray; }`,
  "src/print.css": ".note { letter-spacing: 1px; color: sienna; }",
  "src/parts/buttons.html": `<sketch $$base="padding: 8px 16px; border-radius: 4px;" />
<sketch $$btn="+ $$base; color: white; background: var(--fill, var(---color-brand)); &:hover { background: navy; } &:focus-visible { outline-offset: 3px; } &[size=s] { padding: 4px; } &[size=l] { padding: 20px; }" />
<sketch $$calm="color: blue; margin-left: 1px;" />`,
  "src/parts/loud.html": '<sketch $$loud="color: red; font-weight: 700;" />',
  "src/parts/layout.html": `<sketch $$page="color: var(---color-ink); background: var(---color-paper); font-family: serif; line-height: 1.5;" />
<sketch $$card="padding: var(---size-gap); border: 1px solid silver; h2 { font-size: 20px; } p { color: gray; } &:hover h2 { color: teal; } #{tablet} { padding: 24px; }" />
<sketch $$header="">
<header class="~flex ~gap-4 ~$bar" _$bar="padding: 8px; #{wide} { padding: 16px; } > a { font-weight: 600; }">
<a href="/index.html" class="~text-lg">Tea shop</a>
<nav class="~hidden ~tablet:flex ~gap-2">
<a href="/shop.html" class="~hover:text-red-600">Shop</a>
<a href="/contact.html" class="+text-ink">Contact</a>
</nav>
</header>
</sketch>
<sketch $$footer="">
<footer class="~p-4 ~text-sm ~night:text-gray-400">
<p>Since 1999
<a href="/about.html">About</a>
</p>
</footer>
</sketch>`,
  "src/index.html": page(
    "Home",
    '<link rel="stylesheet" href="site.css">',
    `<section class="~$hero ~stack" _$hero="padding: 32px; text-align: center; --fill: green; &::before { content: 'New'; color: orange; }">
<h1 class="~text-xl ~tablet:text-2xl ~wide:text-4xl">Fresh tea</h1>
<p class="lead ~text-brand">Picked
<em>today</em>
</p>
<button class="~$$btn" size="s">Order</button>
<button class="~$$btn +p-2" style="color: yellow">Later</button>
</section>
<p class="~$$calm ~$$loud">Open daily</p>
<span class="~$live" _$live="animation: pulse 9s paused;">Live</span>`,
  ),
  "src/shop.html": page(
    "Shop",
    "<style>.price { color: green; font-size: 18px; } article:last-child .price { font-weight: 700; }</style>",
    `<div class="~grid ~gap-4">
<article class="~$$card">
<h2 class="~text-lg">Green</h2>
<p class="price ~text-red-600">4.00</p>
<span class="sale ~chip">Sale</span>
</article>
<article class="~$$card +p-2" data-flag>
<h2>Black</h2>
<p class="price +text-brand">3.00
<small>a bag</small>
</p>
<span class="~chip">New</span>
<button class="~$$btn =bg-red-600">Buy</button>
</article>
</div>`,
  ),
  "src/about.html": page(
    "About",
    '<link rel="stylesheet" href="alchira.css"><link rel="stylesheet" href="site.css">',
    `<h1 class="~font-bold">About &amp; history</h1>
<ul class="~$list" _$list="padding-inline-start: 20px; li { color: brown; } li:first-child { font-style: italic; }">
<li class="~text-blue-600">One</li>
<li class="note">Two</li>
<li dir="rtl" class="~ps-4 ~pr-2">Three</li>
</ul>
<table class="~text-sm">
<tr>
<td class="~p-2">1999</td>
<td style="padding: 6px">First shop</td>
</tr>
</table>`,
  ),
  "src/contact.html": page(
    "Contact",
    '<link rel="stylesheet" href="site.css" media="(min-width: 600px)">',
    `<form id="contact" class="~flex ~flex-col ~gap-2 ~text-brand">
<label class="~font-normal">Name
<input class="~$field" _$field="padding: 4px; border: 1px solid gray; &:focus { border-color: teal; }">
</label>
<p class="note ~$$calm" {@media (min-width: 600px)}&="margin-top: 3px;">We answer in a day</p>
<button class="~$$btn ~$$loud">Send</button>
</form>`,
  ),
  "src/blog/post.html": page(
    "Post",
    '<!-- style --><style>@import "../print.css"; blockquote { margin: 8px !important; color: teal; }</style>',
    `<article class="~$prose" _$prose="font-size: 1.1rem; letter-spacing: 0.02em; p { margin-bottom: 12px; } code { font-size: 14px; color: crimson; }">
<h1>Brewing</h1>
<p>Use
<code>80 °C</code>
<strong class="~night:text-red-600">soft water</strong>
</p>
<blockquote class="~m-4 ~shadow-md">
<p class="note">Patience</p>
</blockquote>
</article>`,
  ),
};

/** A start tag at the start of a line, other than the head's and our own. */
export const TAG = /^<(?!head>|sketch)[a-z][a-z\d]*/gm;

/**
 * The site, with a number on each tag, by which a browser can tell it through any edit. The commands under test get
 * the site `unmarked`.
 */
export function markedSite() {
  let count = 0;
  const marked = Object.entries(FILES).map(([path, text]) => [
    path,
    text.replace(TAG, (tag) => `${tag} data-n="${count++}"`),
  ]);
  return Object.fromEntries(marked);
}

export function unmarked(files) {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace(/ data-n="\d+"/g, "")]));
}

/** `path:line` for each tag's number. */
export function linesByNumber(files) {
  const places = Object.entries(files).flatMap(([path, text]) =>
    text.split("\n").flatMap((line, index) => {
      const number = / data-n="(\d+)"/.exec(line)?.[1];
      return number ? [[number, `${path}:${index + 1}`]] : [];
    }),
  );
  return new Map(places);
}

export const pagesOf = (files) => Object.keys(files).filter((path) => files[path].startsWith("<!doctype"));
