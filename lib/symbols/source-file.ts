import { placeIn } from "../diagnostics/problem.ts";
import type { Body, Declaration, Markup, Scan } from "../scan/types.ts";
import type { StyleSource } from "../style/parse.ts";
import type { DeclaredSymbol, SourceFile } from "./types.ts";

/** Makes a symbol of each declaration in a scanned file. `shared` is the kind that its `$$` symbols get. */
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

/** The markup that takes a symbol's props and content. A built-in component has it in a sketch beside its sample. */
export function componentMarkup({ kind, file, declaration }: DeclaredSymbol): Markup | undefined {
  const candidates = kind === "component" ? file.scan.declarations : [declaration];
  return candidates.find(({ template }) => template?.props)?.template;
}

/** Starts a built-in component's path, which is the same wherever the package is installed: `alchira:components/…`. */
export const BUILT_IN_SCHEME = "alchira:";

/** The CSS of a declaration: its body, those of its wrappers, and its snippet. */
export function bodiesOf({ body, wrappers, snippet }: Declaration): Body[] {
  return [body, ...wrappers.map((wrapper) => wrapper.body), ...(snippet ? [snippet] : [])];
}

/** A file's markup, and that of each sketch in it: templates, and the attributes and content of insertions. */
export function markupsOf({ scan }: SourceFile): Markup[] {
  const templates = [...scan.declarations, ...scan.previews].flatMap(({ template }) => template ?? []);
  const markups = new Set([scan.markup, ...templates]);
  for (const { insertions } of markups) {
    for (const { attributes, content } of insertions)
      for (const part of [attributes, content]) if (part) markups.add(part);
  }
  return [...markups];
}

export function styleSource({ path, ids }: SourceFile, body: Body): StyleSource {
  const withIds = (text: string): string =>
    text.replace(/\\{1,2}#([\p{L}\p{M}\p{N}_-]+)/gu, (found, name: string) => ids.get(name.normalize("NFC")) ?? found);
  return { path, body, withIds: ids.size ? withIds : undefined };
}
