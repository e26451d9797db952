import { posix } from "node:path";
import type { Node } from "jsonc-parser";
import { unknownAlias } from "../../diagnostics/catalogue/vocabulary.ts";
import { isHint, type Problem } from "../../diagnostics/problem.ts";
import { isWithin } from "../../files/paths.ts";
import { checkTokens } from "./checks.ts";
import { readClutter } from "./clutter.ts";
import type { TokenDocument } from "./documents.ts";
import { asHint, type FileToken, member, NO_VALUE } from "./json.ts";
import { filesOf, type OpenSource, resolveSources, sourcesOfAllSets } from "./resolver.ts";
import { activeSets, studioIn } from "./studio.ts";
import { readW3c } from "./w3c.ts";

export interface Reading {
  tokens: Map<string, FileToken>;
  problems: Problem[];
}

/** The tokens of some files, weakest file first. `theme` picks among a resolver's contexts and Tokens Studio's themes. */
export function readTokens(documents: readonly TokenDocument[], theme: string | undefined, open: OpenSource): Reading {
  const withSets = (hasSets: (root: Node) => boolean): Reading => read(documents, hasSets, theme, open);
  const asWritten = withSets(() => false);
  const hasMarks = (root: Node): boolean => !!(member(root, "$themes") ?? member(root, "$metadata"));
  if (documents.some(({ root }) => root && hasMarks(root))) {
    const inSets = withSets(hasMarks);
    if (documents.length > 1 || documents[0]?.format !== "w3c" || !asWritten.problems.every(isHint)) return inSets;
    // The file is just as valid if its sets are groups, and a project may use the names that this gives.
    const { tokens, problems } = leniently(inSets);
    return { tokens: new Map([...asWritten.tokens, ...tokens]), problems };
  }
  // Unknown aliases may lead into sets: those of a file without these marks, or those that a resolver's order omits.
  const countUnknown = ({ problems }: Reading): number =>
    problems.filter(({ code }) => code === unknownAlias.code).length;
  if (documents.length > 1 || !countUnknown(asWritten)) return asWritten;
  const inSets = withSets(() => true);
  return inSets.tokens.size && countUnknown(inSets) < countUnknown(asWritten) ? inSets : asWritten;
}

/** Leaves the faulty tokens out, and only hints at them. */
export function leniently({ tokens, problems }: Reading): Reading {
  return { tokens: new Map([...tokens].filter(([, { value }]) => value !== NO_VALUE)), problems: problems.map(asHint) };
}

function read(
  documents: readonly TokenDocument[],
  hasSets: (root: Node) => boolean,
  theme: string | undefined,
  open: OpenSource,
): Reading {
  const problems: Problem[] = [];
  const report = (problem: Problem): unknown => problems.push(problem);
  const rootsIn = (format: TokenDocument["format"]): Node[] =>
    documents.flatMap((it) => (it.format === format && it.root) || []);
  // A glob may match a resolver's files too, but the resolver says which of them count.
  const resolved = new Set(rootsIn("resolver").flatMap(filesOf));
  const studios = documents.flatMap(({ path, format }) => (format === "studio" ? posix.dirname(path) : []));
  const seen = new Set<string>();

  const roots = documents.flatMap(({ path, format, root }): Node[] => {
    if (!root || format === "clutter" || resolved.has(path)) return [];
    if (format === "resolver") {
      const unlisted = hasSets(root) ? sourcesOfAllSets(root, open, report) : [];
      return [...unlisted, ...resolveSources(root, theme, open, report)];
    }
    const folder = studios.find((it) => isWithin(it, path));
    if (folder === undefined) return hasSets(root) ? activeSets(studioIn(root), theme) : [root];
    if (seen.has(folder)) return [];
    seen.add(folder);
    return setsInFolder(folder, documents, theme);
  });
  const tokens = [...rootsIn("clutter").flatMap((root) => readClutter(root, report)), ...readW3c(roots, report)];
  return { tokens: checkTokens(tokens, report), problems };
}

/** In a folder of Tokens Studio's, each file is a set that is named by its path. */
function setsInFolder(folder: string, documents: readonly TokenDocument[], theme: string | undefined): Node[] {
  const files = new Map<string, Node>();
  for (const { path, root } of documents) {
    if (root && isWithin(folder, path)) files.set(posix.relative(folder, path).replace(/\.json$/, ""), root);
  }
  const sets = new Map([...files].filter(([name]) => !name.startsWith("$")));
  return activeSets({ sets, metadata: files.get("$metadata"), themes: files.get("$themes") }, theme);
}
