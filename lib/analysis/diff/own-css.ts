import type { Project } from "../../project/project.ts";
import { compiledText } from "../page/compiled-text.ts";
import type { Pages } from "../page/pages.ts";
import type { ReadSheet } from "../page/sheets.ts";
import { type CssChange, changesBetween, type Line, linesOf } from "./css-changes.ts";
import { type Versions, withLf } from "./page-pairs.ts";

/** A change to a `.css` source, to a source's `<style>` blocks and stylesheet links, or to a file in Sass or the like. */
export interface StylesheetChange {
  path: string;
  status: "added" | "removed" | "changed";
  /** Empty where the CSS is in a language that Alchira does not read. */
  changes: CssChange[];
}

/** The texts of the stylesheets that another tool compiles, by path. */
export type HostSheets = ReadonlyMap<string, string>;

interface OwnCss {
  lines: Line[];
  /** The text that could not be read. */
  opaque: string;
}

const NONE: OwnCss = { lines: [], opaque: "" };
const HOLDS_CSS = /<(?:style|link)\b/i;

export function ownCssChanges(versions: Versions, hostSheets: readonly [HostSheets, HostSheets]): StylesheetChange[] {
  const { before, after } = versions;
  const pathsOf = (project: Project): string[] =>
    project.sourcePaths().filter((path) => /\.css$/i.test(path) || HOLDS_CSS.test(project.textOf(path) ?? ""));
  const isSame = (path: string): boolean =>
    withLf(before.project.textOf(path) ?? "") === withLf(after.project.textOf(path) ?? "");
  const read = versions
    .paired(pathsOf(before.project), pathsOf(after.project))
    // What a rule applies is reported as a change to that symbol.
    .filter(([from, to]) => from !== to || !isSame(to ?? ""))
    .map(([from, to]) => ({ path: to ?? from ?? "", earlier: ownCssOf(before, from), later: ownCssOf(after, to) }));
  const unread = [...new Set(hostSheets.flatMap((it) => [...it.keys()]))].map((path) => {
    const [earlier = NONE, later = NONE] = hostSheets.map((it) => ({
      lines: [],
      opaque: squeezed(it.get(path) ?? ""),
    }));
    return { path, earlier, later };
  });
  const isEmpty = ({ lines, opaque }: OwnCss): boolean => !lines.length && !opaque;
  return [...read, ...unread].flatMap(({ path, earlier, later }): StylesheetChange[] => {
    const changes = changesBetween(earlier.lines, later.lines);
    if (!changes.length && earlier.opaque === later.opaque) return [];
    return [{ path, status: isEmpty(earlier) ? "added" : isEmpty(later) ? "removed" : "changed", changes }];
  });
}

const squeezed = (css: string): string =>
  css
    .replace(/\/\*.*?\*\//gs, "")
    .replace(/\s+/g, " ")
    .trim();

function ownCssOf({ project, sheets }: Pages, path: string | undefined): OwnCss {
  if (path === undefined) return NONE;
  const source = compiledText(project, path);
  const css: OwnCss = { lines: [], opaque: "" };
  const add = ({ parts, unseen }: ReadSheet, text: string): void => {
    css.lines = css.lines.concat(linesOf(parts));
    if (unseen.length) css.opaque += squeezed(text);
  };
  const linked = sheets.linked(path);
  if (linked) add(linked, source.text);
  // Groups: the start tag of a `<style>` and its content. Comments and links match as a whole.
  const found = linked ? [] : source.text.matchAll(/<!--.*?-->|(<style\b[^>]*>)(.*?)<\/style\b|<link\b[^>]*>/gis);
  for (const { index, 0: whole, 1: tag, 2: content = "" } of found) {
    if (!source.segmentAt(index)?.isCopy) continue;
    if (tag) add(sheets.block(path, source, index + tag.length), content);
    else if (/^<link\b.*\bstylesheet\b/is.test(whole))
      css.lines.push({ context: "", property: squeezed(whole), value: "" });
  }
  return css;
}
