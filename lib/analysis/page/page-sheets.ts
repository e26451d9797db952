import { posix } from "node:path";
import { under } from "../../files/paths.ts";
import type { Project } from "../../project/project.ts";
import { outputPath, stylesheetPath } from "../../setup/entries.ts";
import { isRelativeUrl, resolveUrl } from "../../style/urls.ts";
import type { PageElement } from "./element.ts";
import type { MappedText } from "./mapped-text.ts";
import type { Sheet } from "./sheet.ts";
import type { ReadSheet, Sheets } from "./sheets.ts";

export interface PageSheets {
  /** In the order of the cascade. */
  sheets: Sheet[];
  /** Whether Alchira's stylesheet is among them. */
  hasOurs: boolean;
  /** The stylesheets that could not be read. */
  unseen: string[];
}

/** The stylesheets that a page's `<link>` and `<style>` elements bring. */
export function sheetsOf(
  { path, source, elements }: { path: string; source: MappedText; elements: readonly PageElement[] },
  project: Project,
  sheets: Sheets,
): PageSheets {
  const entry = project.entryFor(path);
  const file = project.files.get(path);
  const linked = project.pages().get(path)?.linked ?? (file && project.stages.linker.file(file));
  const base = elements.find(({ name, attributes }) => name === "base" && attributes.has("href"));
  const from = baseOf(base?.attributes.get("href"), outputPath(entry, path), entry.target);
  const found: PageSheets = { sheets: [], hasOurs: false, unseen: [] };
  const add = ({ sheet, unseen }: ReadSheet): void => {
    found.sheets.push(sheet);
    found.unseen.push(...unseen);
  };
  const addOurs = (sheet: Sheet): void => {
    found.sheets.push(sheet);
    found.hasOurs = true;
  };

  function addLinked(href: string, media: string | undefined): void {
    const output = outputAt(href, from, entry.target);
    const ours = stylesheetPath(entry);
    // Where a site is mounted is unknown, so of a rooted or remote URL only the file name can be compared.
    const isOurs = isRelativeUrl(href)
      ? output === ours
      : posix.basename(resolveUrl(href, "")) === posix.basename(ours);
    const parts = output ? posix.relative(entry.target, output).split("/") : [];
    // On a site that is mounted at `/docs/`, `/docs/app.css` is `app.css`.
    const paths = parts
      .map((_, skipped) => parts.slice(skipped))
      .slice(0, isRelativeUrl(href) || isOurs ? 1 : undefined);
    const own = paths.map((it) => sheets.linked(posix.join(entry.source, ...it), media)).find(Boolean);
    if (output !== ours && own) add(own);
    else if (isOurs || href === project.setup.config.value.link) addOurs(sheets.ours(entry));
    else found.unseen.push(`the stylesheet ${href}`);
  }

  for (const element of elements) {
    const { name, attributes, compiled, inTemplate, computed } = element;
    if (inTemplate || !compiled || !/^(?:text\/css)?$/i.test(attributes.get("type") ?? "")) continue;
    const media = attributes.get("media")?.trim();
    if (name === "link" && isStylesheetLink(element)) {
      if (computed.includes("href")) found.unseen.push("a stylesheet whose URL a template prints");
      else addLinked(attributes.get("href")?.trim() ?? "", media);
    } else if (name === "style") {
      const placeholders = linked && !source.segmentAt(compiled.start)?.isCopy ? linked.placeholders : [];
      const placeholder = placeholders.find(({ kind }) => kind === "style");
      if (placeholder) addOurs(file && placeholder.pageOnly ? sheets.oursFor(file) : sheets.ours(entry));
      else add(sheets.block(path, source, compiled.end, media));
    }
  }
  return found;
}

function isStylesheetLink({ attributes }: PageElement): boolean {
  const relations = (attributes.get("rel") ?? "").toLowerCase().split(/\s+/);
  return relations.includes("stylesheet") && !relations.includes("alternate") && !attributes.has("disabled");
}

/** The output file that a URL names, where the site is served from its root. Undefined for a remote one. */
function outputAt(url: string, from: string, target: string): string | undefined {
  if (isRelativeUrl(url)) return resolveUrl(url, from);
  return /^\/(?!\/)/.test(url) ? resolveUrl(url.slice(1), under(target, "_")) : undefined;
}

/** The file that a page's relative URLs start from. A folder gets a dummy file name. */
function baseOf(href: string | undefined, page: string, target: string): string {
  return (href && outputAt(href.replace(/(?:^|\/)\.\.?$/, "$&/").replace(/\/$/, "/_"), page, target)) || page;
}
