import { posix } from "node:path";
import { Lines } from "../diagnostics/lines.ts";
import type { Edit } from "../diagnostics/problem.ts";
import { inlineCss, vueStyleElement } from "../emit/inline-css.ts";
import type { UsedStyles } from "../emit/used-styles.ts";
import { NO_CLASS_EDITS } from "../link/class-edits.ts";
import { editsOf, type Linked, needsStylesheet } from "../link/linked.ts";
import { insertInOutput, orderEdits, splice } from "../link/splice.ts";
import type { Placeholder } from "../scan/types.ts";
import { type Entry, outputPath, stylesheetPath } from "../setup/entries.ts";
import type { Setup } from "../setup/setup.ts";
import { isRelativeUrl, relativeUrl, resolveUrl } from "../style/urls.ts";
import type { SourceFile } from "../symbols/types.ts";
import { type Bundle, placesSketches } from "./bundle.ts";
import type { MadePage } from "./composed-pages.ts";
import { withMergeImports } from "./merge-edits.ts";
import { documentOf } from "./output-head.ts";

/**
 * What turns a source into its output: the edits to its classes, and all others, with placeholders filled and the
 * `<link>` added.
 */
export type Rewrite = Pick<Linked, "classEdits" | "edits">;

/** The rewrite of a page that has no source: it applies to an empty text. */
export function pageRewrite({ file, path, linked }: MadePage, bundle: Bundle): Rewrite {
  return bundledRewrite({ ...file, path, text: "" }, bundle, linked);
}

export function bundledRewrite(file: SourceFile, bundle: Bundle, linked: Linked): Rewrite {
  const { setup } = bundle.stages;
  const fills = linked.placeholders.length > 0 && bundle.hasRoomFor(linked);
  return rewriteOf(
    file,
    fills ? { ...linked, edits: fillPlaceholders(file, linked, bundle) } : linked,
    bundle.entry,
    setup,
  );
}

/** The rewrite of a linked source. It leaves placeholders as `linked` has them, as filling those takes a bundle. */
export function rewriteOf(file: SourceFile, linked: Linked, entry: Entry, setup: Setup): Rewrite {
  const rewrite = withLink(file, linked, entry, setup);
  const edits = withMergeImports(file, rewrite, entry);
  return edits ? { classEdits: NO_CLASS_EDITS, edits } : rewrite;
}

function withLink(file: SourceFile, linked: Linked, entry: Entry, setup: Setup): Rewrite {
  const { classEdits, edits } = linked;
  if (linked.composed) return { classEdits: NO_CLASS_EDITS, edits: composedEdits(file, linked, entry, setup) };
  const link = linkEdit(file, linked, entry, setup);
  const { insertions, placeholders, styleBlocks } = file.scan.markup;
  const fitted = insertions.length + placeholders.length + styleBlocks.length ? withLineEndsOf(file, edits) : edits;
  return { classEdits, edits: link ? orderEdits([...fitted, link]) : fitted };
}

/** A layout or a component may bring the head, so only the output shows whether it is a document. */
function composedEdits(file: SourceFile, linked: Linked, entry: Entry, setup: Setup): Edit[] {
  const edits = file.text ? editsOf({ ...linked, edits: withLineEndsOf(file, linked.edits) }) : linked.edits;
  const text = splice(file.text, edits);
  const link = linkEdit(
    { ...file, text, scan: { ...file.scan, document: documentOf(file.path, text, setup) } },
    linked,
    entry,
    setup,
  );
  return link ? insertInOutput(edits, link.start, link.text) : edits;
}

function withLineEndsOf({ text }: SourceFile, edits: readonly Edit[]): Edit[] {
  const lines = new Lines(text);
  return edits.map((edit) => (edit.text ? { ...edit, text: lines.fit(edit.text, edit.start) } : edit));
}

function fillPlaceholders(file: SourceFile, linked: Linked, bundle: Bundle): Edit[] {
  const { setup, linker } = bundle.stages;
  const tweaks = setup.config.value.tweaks ?? {};
  const printed = new Map<boolean, string>();

  function usedFor({ pageOnly }: Placeholder): UsedStyles | undefined {
    if (!pageOnly) return undefined;
    const placesAll = linked.placeholders.some((it) => it.kind === "sketch" && !it.pageOnly);
    return bundle.usedBy([linked, ...(placesAll ? bundle.shared.templates : [])], placesSketches(linked));
  }

  function style(placeholder: Placeholder): string {
    const print = () => bundle.print(outputPath(bundle.entry, file.path), usedFor(placeholder));
    const safe = printed.get(placeholder.pageOnly) ?? inlineCss(print().css, file.path);
    printed.set(placeholder.pageOnly, safe);
    // As children, JSX would read the braces as expressions, and a server would escape the quotes.
    if (placeholder.inJsx) return `<style dangerouslySetInnerHTML={{ __html: ${JSON.stringify(safe)} }} />`;
    if (placeholder.inVueTemplate && tweaks["styles-prefix"] === undefined) return vueStyleElement(safe);
    // Astro would confine the rules to this one component.
    const opener = tweaks["styles-prefix"] ?? (/\.astro$/i.test(file.path) ? "<style is:global>" : "<style>");
    const withAttributes = opener.replace(/<style\b/i, (name) => name + (placeholder.attributes ?? ""));
    return withAttributes + safe + (tweaks["styles-suffix"] ?? "</style>");
  }

  function sketches({ pageOnly }: Placeholder): string {
    const { sketches: attached } = pageOnly ? bundle.usedBy([linked], true) : bundle.shared;
    const pieces = attached.flatMap((symbol) => linker.template(symbol)?.pieces ?? []);
    const markup = pieces.filter((piece) => typeof piece === "string").join("");
    return markup && (tweaks["sketch-prefix"] ?? "") + markup + (tweaks["sketch-suffix"] ?? "");
  }

  // Attached markup holds ids, so only a page's first place for it is filled.
  const firstForSketches = linked.edits.find(({ placeholder }) => placeholder?.kind === "sketch");
  return linked.edits.map((edit) => {
    const { start, end, placeholder } = edit;
    if (placeholder?.kind === "style") return { start, end, text: style(placeholder) };
    if (!placeholder) return edit;
    const text = edit === firstForSketches ? sketches(placeholder) : "";
    return { start, end, text: placeholder.inJsx ? `<>${text}</>` : text };
  });
}

function linkEdit({ path, text, scan }: SourceFile, linked: Linked, entry: Entry, setup: Setup): Edit | undefined {
  const { link = true } = setup.config.value;
  if (!scan.document || link === false || entry.bundled || !needsStylesheet(linked)) return undefined;
  const { headEnd, stylesheetLinks, base } = scan.document;
  const page = base ? pathUnderBase(base, outputPath(entry, path), entry.target) : outputPath(entry, path);
  const stylesheet = stylesheetPath(entry);
  // Where a site is mounted is unknown, so of a rooted or remote URL only the file name can be compared.
  const isOurs = (href: string): boolean =>
    href === link ||
    (isRelativeUrl(href)
      ? resolveUrl(href, page) === stylesheet
      : posix.basename(resolveUrl(href, "")) === posix.basename(stylesheet));
  if (stylesheetLinks.some(isOurs)) return undefined;

  const automatic = isJekyllLayout(entry, path) ? jekyllUrl(entry) : stylesheetUrl(page, stylesheet);
  const tag = linkTag(link === true ? automatic : link);
  // If `</head>` is on a line of its own, the link gets one too. From `"  <title>A</title>\n"`, the pattern takes the
  // last line's indent, the gap after its text, and its line end.
  const before = text.slice(Math.max(headEnd - 500, 0), headEnd);
  const [, indent = "", gap = "", lineEnd = ""] = /^([ \t]*)\S.*((\r\n?|\n)[ \t]*)$(?![\s\S])/m.exec(before) ?? [];
  const at = headEnd - gap.length;
  return { start: at, end: at, text: lineEnd + indent + tag };
}

/** Jekyll shows a layout at the URL of each page that uses it, so no relative URL is right. */
function isJekyllLayout({ isForJekyll }: Entry, path: string): boolean {
  return isForJekyll === true && /(?:^|\/)_(?:layouts|includes)\//.test(path);
}

function jekyllUrl({ stylesheet }: Entry): string {
  return `{{ '/${relativeUrl("_", stylesheet).replaceAll("'", "%27")}' | relative_url }}`;
}

let last = { folder: "", stylesheet: "", url: "" };

/** Pages come folder by folder, so the last one's URL is usually the next one's. */
function stylesheetUrl(page: string, stylesheet: string): string {
  const folder = posix.dirname(page);
  if (folder !== last.folder || stylesheet !== last.stylesheet)
    last = { folder, stylesheet, url: relativeUrl(page, stylesheet) };
  return last.url;
}

/** The path that a page's relative URLs start from, where it has a `<base>`. */
function pathUnderBase(base: string, page: string, target: string): string {
  if (/^[#?]/.test(base)) return page;
  // Drops the query, and gives a folder a dummy file name: `/docs/?a` becomes `/docs//_`, and `..` becomes `../_`.
  const file = base.replace(/[?#].*/s, "").replace(/(?:^|\/)\.\.?$|\/$/, "$&/_");
  if (isRelativeUrl(base)) return resolveUrl(file, page);
  // We cannot know at which URL the site is served. If `<base href="/x/blog/">` ends in the page's own folder, it is
  // taken to be that folder. Any other is taken to be the site's root.
  const folder = posix.relative(target, posix.dirname(page));
  return posix.dirname(resolveUrl(file, "")).endsWith(`/${folder}`) ? page : posix.join(target, "_");
}

export function linkTag(url: string): string {
  return `<link rel="stylesheet" href="${url.replace(/[&"<>]/g, (it) => `&#${it.charCodeAt(0)};`)}">`;
}
