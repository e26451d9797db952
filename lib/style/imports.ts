import { badImport } from "../diagnostics/catalogue/style.ts";
import type { Place } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { plainBody } from "../scan/body.ts";
import { maskNested } from "./css-text.ts";
import { atRuleName, type Report, type Statement, type StyleNode } from "./nodes.ts";
import { findInPackages } from "./packages.ts";
import { countStatements, parseStyle } from "./parse.ts";
import { isRelativeUrl, resolveUrl } from "./urls.ts";

export interface SheetReader {
  /** A file's text; nothing if it is missing or outside the project. */
  read(path: string): string | undefined;
  /** A path as the disk spells it. */
  spell(path: string): string;
  /** Whether a file is emitted in its own right, which makes an import of it a mere editor hint. */
  standsAlone(path: string): boolean;
  lenient?: boolean;
  report: Report;
}

/** `@import url(a.css) print` or `@import "a.css" print`. One of groups 1 to 5 is the URL, and group 6 is `print`. */
const IMPORT = /^@import\s*(?:url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)|"([^"]*)"|'([^']*)')\s*(.*)$/is;

/** Parses a stylesheet with its local imports inlined. */
export function readSheet(path: string, reader: SheetReader): StyleNode[] {
  const { lenient = false, report } = reader;
  const inlined = { files: 0, length: 0, statements: 0 };

  function hasRoomFor(text: string): boolean {
    inlined.length += text.length;
    if (++inlined.files > LIMITS.imports || inlined.length > LIMITS.fileSize) return false;
    inlined.statements += countStatements(text);
    return inlined.statements <= LIMITS.statements;
  }

  function read(file: string, chain: string[]): StyleNode[] {
    const nodes = parseStyle({ path: file, body: plainBody(reader.read(file) ?? ""), lenient }, report);
    return nodes.flatMap((node) =>
      node.kind === "statement" && atRuleName(node.head) === "import" ? inline(node, [...chain, file]) : [node],
    );
  }

  function inline(statement: Statement, chain: string[]): StyleNode[] {
    const match = IMPORT.exec(statement.head);
    const url = match?.slice(1, 6).find((group) => group !== undefined) ?? "";
    // `#constants.css` looks like a fragment, but the setup folder's files are named so.
    const fileUrl = url.replace(/(^|\/)#/, "$1%23");
    if (!isRelativeUrl(fileUrl)) return [statement];
    const near = reader.spell(resolveUrl(fileUrl, statement.path));
    if (reader.standsAlone(near)) return [];
    const file = reader.read(near) === undefined ? findInPackages(url, statement.path, reader.read) : near;
    if (typeof file !== "string") report(badImport(statement, url, file.reason));
    else if (chain.includes(file)) report(badImport(statement, url, `it is a cycle: ${[...chain, file].join(" → ")}`));
    else if (chain.length > LIMITS.depth || !hasRoomFor(reader.read(file) ?? "")) {
      report(badImport(statement, url, "the imports are past the limits on their depth, number or size"));
    } else return underConditions(read(file, chain), match?.[6] ?? "", statement);
    return [];
  }

  return read(path, []);
}

/** `layer(_) supports(_) print`, with its brackets' content masked. Each of the three groups is optional. */
const IMPORT_CONDITIONS = /^(layer(?:\(_*\))?(?![\w-]))?\s*(supports\(_*\))?\s*(.+)?$/dis;

/** Wraps imported nodes in what followed the URL. The layer goes innermost, as it exists only if the conditions hold. */
function underConditions(nodes: StyleNode[], conditions: string, { path, start, end }: Place): StyleNode[] {
  const [, ...spans] = IMPORT_CONDITIONS.exec(maskNested(conditions))?.indices ?? [];
  const [layer, supports, media] = spans.map((span) => span && conditions.slice(...span));
  const heads = [
    layer && `@layer ${layer.slice("layer(".length, -1)}`.trim(),
    supports && `@supports ${supports.slice("supports".length)}`,
    media && `@media ${media}`,
  ];
  return heads.reduce<StyleNode[]>(
    (children, head) => (head ? [{ kind: "block", path, start, end, head, children }] : children),
    nodes,
  );
}
