import { placeIn } from "../diagnostics/problem.ts";
import type { Body, Scan } from "../scan/types.ts";
import type { StyleSource } from "../style/parse.ts";
import type { DeclaredSymbol, SourceFile } from "./types.ts";

/** `shared` is the kind of the file's `$$` symbols. */
export function createSourceFile(
  path: string,
  text: string,
  scan: Scan,
  idFor: (name: string) => string,
  shared: "global" | "component" = "global",
): SourceFile {
  const ids = new Map([...scan.ids].map((name) => [name, idFor(name)]));
  const file: SourceFile = { path, text, scan, symbols: new Map(), locals: new Map(), ids };
  for (const declaration of scan.declarations) {
    const { name, kind, at } = declaration;
    const scope = kind === "global" ? shared : "local";
    const symbol: DeclaredSymbol = { kind: scope, name, at: placeIn(path, at), file, declaration };
    const first = file.locals.get(name);
    // Tags with the same wrappers share one unnamed style.
    file.symbols.set(declaration, kind === "unnamed" && first ? first : symbol);
    if (scope === "local" && !first) file.locals.set(name, symbol);
  }
  return file;
}

export function globalsOf(file: SourceFile | undefined): DeclaredSymbol[] {
  return [...(file?.symbols.values() ?? [])].filter(({ kind }) => kind === "global");
}

export function styleSource({ path, ids }: SourceFile, body: Body): StyleSource {
  const withIds = (text: string): string =>
    text.replace(/\\{1,2}#([\p{L}\p{M}\p{N}_-]+)/gu, (found, name: string) => ids.get(name.normalize("NFC")) ?? found);
  return { path, body, withIds: ids.size ? withIds : undefined };
}
