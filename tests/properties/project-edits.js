// Random projects and edits. The names are few, so that files keep meeting each other's symbols and paths.
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { page, writeFiles } from "../support/project.js";

const pick = (...values) => fc.constantFrom(...values);
const mostly = (usual, rare, weight = 12) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const some = (arbitrary, most, gap = "") =>
  fc.array(arbitrary, { minLength: 1, maxLength: most }).map((list) => list.join(gap));

/** A template literal whose holes are arbitraries. */
const text = (strings, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: strings }, ...values));

const GLOBAL = pick("$$card", "$$cart", "$$hero", "ui$$note", "svg$$--icon");
const LOCAL = pick("$box", "$bar");
const SHARED = pick(
  "flex",
  "p-4",
  "bg-brand",
  "md:grid",
  "wide:p-2",
  "btn",
  "tx$bold",
  "animate-spin",
  "ui$$button",
  "bg-primary",
);
const NAME = fc.oneof(GLOBAL, GLOBAL, LOCAL, SHARED, text`wide:${GLOBAL}`);
const COLOUR = pick("red", "blue", "var(---color-brand)", "var(---color-sky-500)");
const ASSET = pick("logo.svg", "../logo.svg", "../art/mark.svg");

const DECLARATION = mostly(
  fc.oneof(
    text`color: ${COLOUR};`,
    text`&:hover { color: ${COLOUR}; }`,
    text`+ ${NAME};`,
    text`~ ${NAME};`,
    text`background: url(${ASSET});`,
    pick("animation: fade 1s;", "#{md} { margin: 0; }", "user-select: none;"),
  ),
  pick("color: (red;", "#{wide} { margin: 0; }", "&-x { top: 0; }"),
  30,
);
const BODY = some(DECLARATION, 2, " ");
const CLASSES = some(text`${pick("~", "~", "+", "=", "")}${NAME}`, 3, " ");
const USE = fc.oneof(
  { arbitrary: text`<p class="${CLASSES}">é</p>`, weight: 3 },
  text`<sketch use="~${GLOBAL}" />`,
  pick('<a id="#top" href="#\\#top">x</a>', "<p>plain</p>", "\n"),
);
const MARKUP = fc.oneof(
  { arbitrary: USE, weight: 5 },
  text`<p class="~$box" _${LOCAL}="${BODY}"></p>`,
  text`<b ${GLOBAL}="${BODY}"></b>`,
  text`<sketch ${GLOBAL}="${fc.oneof(BODY, pick(""))}">${USE}</sketch>`,
  fc.oneof(
    text`<style ${GLOBAL}="${BODY}">h1 { color: ${COLOUR}; }</style>`,
    text`<style>p { @--apply ${NAME}; }</style>`,
    text`<script>p.classList.add("\\~${NAME}")</script>`,
    text`<i {@media print}&="${BODY}"></i>`,
  ),
  pick("<!-- style -->", "<!-- sketch -->", "<!-- style: page -->", "<!-- sketch: page -->"),
);
const HTML = fc.tuple(some(MARKUP, 4), fc.boolean()).map(([body, isDocument]) => (isDocument ? page(body) : body));

const SHEET = some(
  fc.oneof(
    text`:root { ---color-brand: ${pick("teal", "pink")}; }`,
    text`body { @--apply ${NAME}; }`,
    text`html { background: url(${ASSET}); }`,
  ),
  2,
);
const IMPORTING = text`${mostly(pick(""), pick('@import "../styles/base.css";', '@import "../src/site.css";'), 3)}${SHEET}`;
const LIBRARY = some(
  fc.oneof(
    text`.${pick("btn", "bold", "flex")} { color: ${COLOUR}; }`,
    pick(".btn.active { top: 0; }", "@keyframes fade { to { opacity: 0; } }", "hr { margin: 0; }"),
  ),
  2,
);
const PROXYMAP = pick(
  [{ source: "src", target: "out" }],
  [{ source: "src", stylesheet: "site.css" }],
  [{ source: "src", extensions: { html: ["data-class"] } }],
  [{ source: "src/blog", target: "out" }, { source: "src/docs" }],
);
const CONFIG = fc.record(
  {
    proxymap: PROXYMAP,
    salt: pick("one", "two"),
    cascade: pick("layers", "specificity"),
    link: pick(false, "/site.css"),
    flavour: mostly(pick(true), pick(false), 4),
    safelist: pick(["~$$hero"], ["~md:flex"]),
    include: pick(["extra/**/*.html"], ["extra"], ["extra/part.html"]),
    exclude: pick(["src/blog"], ["**/about.html"]),
    theme: pick("minimal", "dark"),
    vendors: pick("none", ["-webkit-"]),
  },
  { requiredKeys: [] },
);

const PAGES = ["index", "about", "blog/post", "blog/2025/old", "docs/guide"].map((name) => `src/${name}.html`);
const FOLDERS = ["src/blog", "src/docs", "src/blog/2025", "src/.hidden", "src/about.html", "extra", "styles", "art"];
const ROOTS = ["src", "alchira", "alchira/libraries", "alchira/libraries/_", ".aside"];

const file = (paths, content) => fc.record({ kind: pick("write"), path: pick(...paths), content });
const WRITE_PAGE = file([...PAGES, "extra/part.html"], HTML);
const WRITE_OTHER = fc.oneof(
  file(["src/logo.svg", "logo.svg", "art/mark.svg", "src/docs/notes.txt"], pick("<svg></svg>", "<svg><g/></svg>")),
  file(["src/site.css", "src/alchira.css", "styles/base.css"], SHEET),
  file(["alchira/#constants.css", "alchira/#extends.css"], IMPORTING),
  file(["alchira/libraries/ui.css", "alchira/libraries/tx.1.type.css", "alchira/libraries/_/base.css"], LIBRARY),
  file(["alchira/hashrules.jsonc"], mostly(text`{ "wide": "@media (width >= ${pick(50, 60)}rem)" }`, pick("{"), 5)),
  file(
    ["alchira/configure.jsonc"],
    CONFIG.map((config) => JSON.stringify(config)),
  ),
  file(["tokens.json"], text`{ "color": { "brand": { "$type": "color", "$value": "${pick("#123", "#456")}" } } }`),
  file(["package.json"], pick('{ "name": "one" }', '{ "name": "two" }')),
  file([".gitignore", "src/.gitignore"], pick("", "blog/\n", "about.html\n")),
);
const ANY_PATH = mostly(pick(...PAGES, ...FOLDERS, "art/mark.svg", "alchira/configure.jsonc"), pick(...ROOTS), 4);
const EDIT = fc.oneof(
  { arbitrary: WRITE_PAGE, weight: 6 },
  { arbitrary: WRITE_OTHER, weight: 4 },
  fc.record({ kind: pick("remove"), path: ANY_PATH }),
  fc.record({ kind: pick("move"), path: pick(...PAGES), to: pick(...PAGES) }),
  fc.record({ kind: pick("move"), path: ANY_PATH, to: ANY_PATH }),
);

/** Steps of a few edits each. One that `mends` then deletes the files with errors, so that errors also go. */
export const HISTORY = fc.record({
  options: fc.record({ debug: fc.boolean(), sourcemap: fc.boolean(), cssOnly: mostly(pick(false), pick(true)) }),
  start: fc.array(fc.oneof(WRITE_PAGE, WRITE_OTHER), { maxLength: 10 }),
  steps: fc.array(fc.record({ edits: fc.array(EDIT, { minLength: 1, maxLength: 3 }), mends: fc.boolean() }), {
    minLength: 1,
    maxLength: 16,
    size: "max",
  }),
});

const REFERENCES = some(
  text`${pick("+", "+", "~")} ${fc.oneof(GLOBAL, GLOBAL, LOCAL)}; top: ${pick(0, "1px")};`,
  2,
  " ",
);
const KNOT = fc.oneof(
  USE,
  text`<b _${LOCAL}="${REFERENCES}" class="~${LOCAL}"></b>`,
  text`<sketch ${GLOBAL}="${fc.oneof(REFERENCES, pick(""))}">${USE}${pick("", "<!-- style -->")}</sketch>`,
  text`<sketch ${GLOBAL}="${REFERENCES}"><sketch use="~${GLOBAL}" /></sketch>`,
  MARKUP,
);

/** Edits to texts alone, dense in symbols that apply, attach and insert each other. No content is a removal. */
export const TEXT_EDITS = fc.array(
  fc.record({ path: pick(...PAGES), content: mostly(some(KNOT, 3), pick(undefined)) }),
  { minLength: 1, maxLength: 20, size: "max" },
);

/** Makes an edit on disk where it is possible, and gives the paths that a watcher would be told of. */
export function applyEdit(root, { kind, path, to, content }) {
  const at = (name) => join(root, name);
  const isFolder = (name) => existsSync(at(name)) && statSync(at(name)).isDirectory();
  /** Of a path whose folders are new, only the outermost new one is reported. */
  const outermostNew = (name) => (existsSync(at(dirname(name))) ? name : outermostNew(dirname(name)));

  if (kind !== "write" && !existsSync(at(path))) return [];
  if (kind === "remove") {
    rmSync(at(path), { recursive: true });
    return [path];
  }
  const written = to ?? path;
  const reported = outermostNew(written);
  const overlaps = to && (`${to}/`.startsWith(`${path}/`) || path.startsWith(`${to}/`));
  if (overlaps || !isFolder(dirname(reported))) return [];
  if (to || isFolder(written)) rmSync(at(written), { recursive: true, force: true });
  mkdirSync(dirname(at(written)), { recursive: true });
  if (to) renameSync(at(path), at(to));
  else writeFiles(root, { [path]: content });
  return to ? [path, reported] : [reported];
}
