import type { Project } from "../../project/project.ts";
import { canonicalName } from "../../scan/language/symbol-name.ts";
import type { Preview } from "../../scan/types.ts";
import { Trace } from "../../symbols/trace.ts";
import type { SourceFile, StyleSymbol } from "../../symbols/types.ts";
import type { Address } from "./protocol.ts";

/** What the sketchpad can show a preview of. */
export type Subject =
  | { kind: "symbol"; symbol: StyleSymbol }
  /** A `<sketch>` without a name. */
  | { kind: "sketch"; file: SourceFile; sketch: Preview; position: number };

export function sketchesIn(file: SourceFile): Subject[] {
  return file.scan.previews
    .toSorted((a, b) => a.tag.start - b.tag.start)
    .map((sketch, index) => ({ kind: "sketch", file, sketch, position: index + 1 }));
}

export function findSubject(project: Project, { kind, name, file: path }: Address): Subject | undefined {
  const file = path === undefined ? undefined : project.files.get(path);
  if (kind === "sketch") return file && sketchesIn(file)[Number(name) - 1];
  const symbol = project.stages.table.find(canonicalName(name), { ...(file && { file }) }, new Trace());
  return symbol && { kind, symbol };
}

export function addressOfSubject(subject: Subject): Address {
  if (subject.kind === "sketch") return { kind: "sketch", name: String(subject.position), file: subject.file.path };
  const { symbol } = subject;
  return { kind: "symbol", name: symbol.name, file: symbol.kind === "local" ? symbol.file.path : undefined };
}

export function nameOf(subject: Subject): string {
  return subject.kind === "symbol" ? subject.symbol.name : `Sketch ${subject.position}`;
}
