// Generates one shop twice: with `~p-4` for Alchira, and with `p-4` for its peers.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const SPACES = "4 2 6 3 8 1 0 5 12 10 16 24 20".split(" ");
const HUES = "slate gray blue emerald rose amber violet sky".split(" ");
const SHADES = "600 100 900 50 500 700 200 300 400 800".split(" ");
const WORDS = "fresh bread leaves the oven at six and reaches your door before the first coffee cools".split(" ");

const product = (heads, tails) => heads.split(" ").flatMap((head) => tails.map((tail) => `${head}-${tail}`));
const COLOURS = product(HUES.join(" "), SHADES);

/** How often a tag has one of each group. A tag takes one at most, so that no class overrides another. */
const GROUPS = [
  [0.6, product("text", COLOURS)],
  [0.55, product("p px py pb pt", SPACES)],
  [0.55, ["block", "flex", "inline-block", "grid", "inline-flex"]],
  [0.5, product("mb mt my mx m", SPACES)],
  [0.45, product("bg", COLOURS)],
  [0.4, product("text", ["base", "sm", "lg", "xs", "xl", "2xl"])],
  [0.35, product("gap", SPACES)],
  [0.3, product("font", ["semibold", "medium", "normal", "bold"])],
  [0.3, product("rounded", ["lg", "md", "full", "sm"])],
  [0.2, product("items", ["center", "end", "start"])],
  [0.2, product("justify", ["center", "between", "end", "start"])],
  [0.15, product("w", ["full", ...SPACES])],
];

function createDice() {
  let state = 2463534242;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  // Early choices are the common ones, as in real markup.
  const choose = (list) => list[Math.floor(next() * next() * list.length)];
  return {
    choose,
    classes: () => GROUPS.filter(([share]) => next() < share).map(([, names]) => choose(names)),
    text: () => Array.from({ length: 4 + Math.floor(next() * 8) }, () => choose(WORDS)).join(" "),
    colour: () => `#${(0x1000000 + Math.floor(next() * 0xffffff)).toString(16).slice(1)}`,
  };
}

/** One card in both spellings, and for the peers its scoped CSS. */
function card(dice, index, scoped) {
  const tags = ["h3", "p", "p", "p", `a href="/items/${index}?size=2&amp;gift=no"`, `button type="submit"`];
  const children = tags.map((tag) => ({ tag, classes: dice.classes(), text: dice.text() }));
  const own = dice.classes();
  const name = `item-${index}`;
  const body = `max-height: ${dice.choose(SPACES)}00px; caret-color: ${dice.colour()}; &:focus-within { border-color: ${dice.colour()}; } & > h3 { top: ${dice.choose(SPACES)}px; }`;
  const wide = `min-width: ${dice.choose(SPACES)}px;`;
  const render = (loader, more, attributes) => {
    const list = (classes) => classes.map((it) => loader + it).join(" ");
    const lines = children.map(
      ({ tag, classes, text }) => `    <${tag} class="${list(classes)}">${text}</${tag.split(" ")[0]}>`,
    );
    return `  <article class="${list(scoped ? [...own, more] : own)}"${scoped ? attributes : ""}>\n${lines.join("\n")}\n  </article>\n`;
  };
  return {
    alchira: render("~", `$${name}`, ` _$${name}="${body}" {@media (min-width: 48rem)}&="${wide}"`),
    plain: render("", name, ""),
    css: `.${name} { ${body} @media (min-width: 48rem) { ${wide} } }\n`,
  };
}

/**
 * Writes `folder/alchira/src` and `folder/plain/src`. With `scoped`, each card declares a style of its own. With
 * `global`, each page loads one style that they share.
 */
export function writeSite(folder, { pages, cards = 10, scoped = false, global = false }) {
  const dice = createDice();
  for (let page = 0; page < pages; page++) {
    const all = Array.from({ length: cards }, (_, index) => card(dice, index, scoped));
    const joined = (key) => all.map((it) => it[key]).join("");
    const bodies = {
      alchira: joined("alchira"),
      plain: joined("plain") + (scoped ? `<style>\n${joined("css")}</style>\n` : ""),
    };
    for (const [kind, body] of Object.entries(bodies)) {
      const file = join(folder, kind, "src", `aisle-${Math.floor(page / 100)}`, `shelf-${page}.html`);
      mkdirSync(dirname(file), { recursive: true });
      const head = `<head><meta charset="utf-8"><title>Bakery</title></head>`;
      const shared = global && kind === "alchira" ? ' class="~shop$$page"' : "";
      writeFileSync(file, `<!doctype html>\n<html lang="en">\n${head}\n<body${shared}>\n${body}</body>\n</html>\n`);
    }
  }
  if (global) writeFileSync(join(folder, "alchira/src/shared.html"), '<sketch shop$$page="margin: 0"></sketch>\n');
}
