import { posix, resolve } from "node:path";
import { missingAsset } from "../diagnostics/catalogue/files.ts";
import { cssSourceMap } from "../emit/source-map.ts";
import { staysInside } from "../files/disk.ts";
import { encodeEdited } from "../files/encode.ts";
import type { Encoding } from "../files/encoding.ts";
import { below, isWithin, under } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { applyEdits, NO_CLASS_EDITS } from "../link/class-edits.ts";
import { editsOf } from "../link/linked.ts";
import { splice } from "../link/splice.ts";
import { writesItself } from "../project/composed-pages.ts";
import type { Source } from "../project/read-source.ts";
import { pageRewrite, type Rewrite } from "../project/rewrite.ts";
import type { Workspace } from "../project/workspace.ts";
import { type Entry, isMirrored, outputPath } from "../setup/entries.ts";
import type { Report } from "../style/nodes.ts";
import { encodePath } from "../style/urls.ts";
import type { Content } from "./content.ts";
import { HashedName } from "./hashed-names.ts";
import { mergeOutputs } from "./merge-outputs.ts";

/** A file that a build makes. */
export interface Output {
  /** From the entry's target. */
  path: string;
  /** While this stays the same object, so does the content. Without one, the content must be made to know. */
  version: object | undefined;
  /** Compared as well as `version`, which stays the same when a source is only saved in another encoding. */
  encoding?: Encoding | undefined;
  /** The same for the stylesheet's hashed name, which any output may hold. */
  linksTo?: string | undefined;
  /** Undefined for a released source, whose output is staged already. */
  content: (() => Content) | undefined;
}

/** Everything that belongs in an entry's target, the stylesheet first. */
export function outputsOf(workspace: Workspace, entry: Entry, sourcemap: boolean, report: Report): Output[] {
  // Where no page is written, no link could follow a new name.
  const isHashed = workspace.project.setup.config.value.hash && !workspace.options.cssOnly;
  const hashed = isHashed ? new HashedName(workspace, entry) : undefined;
  const stylesheets = stylesheetOutputs(workspace, entry, hashed?.path ?? entry.stylesheet, sourcemap);
  const merge = mergeOutputs(workspace, entry).map((it) => ({ ...it, version: undefined }));
  if (workspace.options.cssOnly) return [...stylesheets, ...merge];
  return [
    ...stylesheets,
    ...merge,
    ...sourceOutputs(workspace, entry, hashed),
    ...pageOutputs(workspace, entry, hashed),
    ...assetOutputs(workspace, entry, report),
  ];
}

function stylesheetOutputs({ project }: Workspace, entry: Entry, path: string, sourcemap: boolean): Output[] {
  const printed = project.bundle(entry).stylesheet();
  if (!sourcemap) return [{ path, version: printed, content: () => printed.css }];
  const comment = `\n/*# sourceMappingURL=${encodePath(posix.basename(path))}.map */\n`;
  return [
    { path, version: printed, content: () => printed.css + comment },
    {
      path: `${path}.map`,
      version: undefined,
      content: () => cssSourceMap(printed, under(entry.target, path), project.lines()),
    },
  ];
}

function sourceOutputs(workspace: Workspace, entry: Entry, hashed?: HashedName): Output[] {
  return workspace.pathsOf(entry).flatMap((from) => sourceOutput(workspace, entry, from, hashed) ?? []);
}

/** What a source becomes under its own name, if anything. */
export function sourceOutput(
  { project, sources }: Workspace,
  entry: Entry,
  from: string,
  hashed?: HashedName,
): Output | undefined {
  const path = below(entry.source, from);
  if (project.isReleased(from)) return { path, version: undefined, content: undefined };
  const source = sources.get(from);
  const file = project.files.get(from);
  if (!source || (file && !writesItself(file, project.stages.linker))) return undefined;
  const linked = file && project.stages.linker.file(file);
  const content = (): Content => {
    const rewrite = file && project.rewrite(file, entry);
    if (!hashed) return sourceContent(project.root, source, file?.text, rewrite);
    const text = project.textOf(from) ?? "";
    const edits = [...hashed.follow(from, text, rewrite ? editsOf(rewrite) : [])];
    return sourceContent(project.root, source, text, { classEdits: NO_CLASS_EDITS, edits });
  };
  // A placeholder's content depends on every other file.
  const version = linked?.placeholders.length ? undefined : (linked ?? source);
  return { path, version, encoding: source.encoding, linksTo: source.encoding && hashed?.path, content };
}

/** The pages that the entry's sources make under other names. */
function pageOutputs({ project }: Workspace, entry: Entry, hashed?: HashedName): Output[] {
  const pages = [...project.pages().values()].filter(({ path }) => isMirrored(entry, path));
  return pages.map((page) => ({
    path: below(entry.source, page.path),
    version: page.linked.placeholders.length ? undefined : page.linked,
    linksTo: hashed?.path,
    content() {
      const { edits } = pageRewrite(page, project.bundle(entry));
      return splice("", hashed?.follow(page.path, "", edits) ?? edits);
    },
  }));
}

/** A source as it is rewritten, or else a copy of it. */
function sourceContent(root: string, { path, encoding }: Source, text = "", rewrite?: Rewrite): Content {
  if (!encoding || !rewrite || !(rewrite.edits.length || rewrite.classEdits.words.length))
    return { copyOf: resolve(root, path) };
  if ("bytes" in encoding) return encodeEdited(text, editsOf(rewrite), encoding);
  return applyEdits(text, rewrite);
}

/** Whether a `url()` may bring a file into the output: it must be a visible file in the project. */
export function isPublishable(disk: ProjectFiles, path: string): boolean {
  return disk.kindOf(path) === "file" && !/(?:^|\/)\./.test(path) && staysInside(disk.root, path);
}

/** Files that the CSS names, and that the source does not hold: a font beside `#at-rules.css`. */
function assetOutputs({ project, disk }: Workspace, entry: Entry, report: Report): Output[] {
  return [...project.bundle(entry).assets()].flatMap(([written, at]) => {
    const path = disk.spell(written);
    if (isMirrored(entry, path) || !isWithin(".", path)) return [];
    if (!isPublishable(disk, path)) {
      report(missingAsset(at, path));
      return [];
    }
    const content = (): Content => ({ copyOf: resolve(project.root, path) });
    return [{ path: below(entry.target, outputPath(entry, path)), version: undefined, content }];
  });
}
