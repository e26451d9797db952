import type { Stages } from "../../project/stages.ts";
import { plainBody } from "../../scan/body.ts";
import { decode } from "../../scan/decode.ts";
import { canonicalName, isLoader } from "../../scan/language/symbol-name.ts";
import type { Body } from "../../scan/types.ts";
import { CONFIG_PATH } from "../../setup/config.ts";
import { type JsonFile, readJsonc } from "../../setup/jsonc.ts";
import { HASHRULES_PATH, type Setup } from "../../setup/setup.ts";
import type { Piece } from "../../style/css-pieces.ts";
import type { StyleNode } from "../../style/nodes.ts";
import type { Library, StyleSymbol } from "../../symbols/types.ts";
import type { Occurrence } from "./occurrence.ts";
import { Recorder, spanIn } from "./recorder.ts";

/** The occurrences in each setup file: stylesheets, libraries, what they import, hashrules and the config. */
export function setupOccurrences(
  { setup, table }: Stages,
  hostSheets: ReadonlyMap<string, string>,
): Map<string, Occurrence[]> {
  const libraryOf = new Map<string, Library | undefined>();
  for (const [index, { name, nodes }] of setup.libraries.entries()) {
    for (const path of [name.path, ...nodes.flatMap(pathsIn)]) libraryOf.set(path, table.libraries[index]);
  }
  const found = new Map<string, Occurrence[]>();
  for (const [path, text] of hostSheets) {
    const recorder = new Recorder(path, {}, table);
    // A line comment would hide the start of the declaration after it.
    recorder.css(plainBody(text.replace(/(?<=^|\s)\/\/.*/g, (comment) => " ".repeat(comment.length))));
    found.set(
      path,
      recorder.occurrences.filter(({ kind }) => kind === "token"),
    );
  }
  for (const [path, text] of setup.texts) {
    if (text === undefined) continue;
    const library = libraryOf.get(path);
    const recorder = new Recorder(path, library ? { library: { name: library, reachesOwnOrder: true } } : {}, table);
    const body = plainBody(text.replace(/^\uFEFF/, " "));
    if (path === HASHRULES_PATH) readHashrules(text, recorder);
    else if (path === CONFIG_PATH) readConfig(text, setup.config, recorder);
    else if (library) recorder.css(body, (piece) => readLibraryHead(piece, text, library, recorder));
    else if (!/\.jsonc?$/.test(path)) recorder.css(body);
    found.set(path, recorder.occurrences);
  }
  return found;
}

/** The global stylesheets, and all that the libraries hold. */
export function setupSymbols({ setup, table }: Stages): StyleSymbol[] {
  return [
    ...Object.values(setup.sheets),
    ...[...setup.appended.values()].flat(),
    ...table.libraries.flatMap(({ symbols, common }) => [...symbols.values(), ...(common ? [common] : [])]),
  ];
}

function pathsIn(node: StyleNode): string[] {
  return node.kind === "block" ? [node.path, ...new Set(node.children.flatMap(pathsIn))] : [node.path];
}

function stringAt(text: string, file: JsonFile<unknown>, ...keys: (string | number)[]): Body | undefined {
  const { start, end } = file.placeOf(...keys);
  return text[start] === '"' ? decode(text, start + 1, end - 1, { entities: false, escapes: true }) : undefined;
}

function readHashrules(text: string, recorder: Recorder): void {
  // Errors in this file were reported when the set-up was loaded.
  const file = readJsonc(HASHRULES_PATH, text, {}, () => {});
  for (const [name, { start, end }] of file.keys()) {
    recorder.add("hashrule", name.normalize("NFC"), "definition", { start: start + 1, end: end - 1 });
    const condition = stringAt(text, file, name);
    if (!condition) continue;
    recorder.hashrules(condition);
    recorder.tokens(condition, condition.text);
  }
}

function readConfig(text: string, config: Setup["config"], recorder: Recorder): void {
  const { theme, themes = [] } = config.value;
  for (const [position, entry] of [theme, ...themes].entries()) {
    for (const key of Object.keys((typeof entry === "object" && entry.tokens) || {})) {
      const keys = [...(position ? ["themes", position - 1] : ["theme"]), "tokens", key];
      const start = text.lastIndexOf(`"${key}"`, config.placeOf(...keys).start - 1) + 1;
      if (start) recorder.add("token", key.replace(/^-{2,3}/, ""), "definition", { start, end: start + key.length });
      const value = stringAt(text, config, ...keys);
      if (value) recorder.tokens(value, value.text);
    }
  }
  for (const name of Object.keys(config.value.collections ?? {})) {
    const layout = stringAt(text, config, "collections", name, "layout");
    const loader = Number(isLoader(layout?.text[0]));
    if (layout) recorder.prefixedName(layout.text.slice(loader), layout, loader, "insert");
  }
  for (const position of config.value.safelist?.keys() ?? []) {
    const item = stringAt(text, config, "safelist", position) ?? plainBody("");
    for (const { index, 0: word } of item.text.matchAll(/\S+/g)) {
      const loader = Number(isLoader(word[0]));
      recorder.prefixedName(word.slice(loader), item, index + loader, "safelist");
    }
  }
}

function readLibraryHead({ start, masked, closer }: Piece, text: string, library: Library, recorder: Recorder): void {
  if (closer !== "{") return;
  const span = (index: number, { length }: string) => spanIn(plainBody(text), start + index, start + index + length);
  // `@keyframes spin` or `@-webkit-keyframes spin`.
  const animation = /^(@(?:-\w+-)?keyframes\s+)(\S+)$/i.exec(masked);
  const keyframes = library.keyframes.get(animation?.[2] ?? "");
  if (keyframes) {
    recorder.add("symbol", keyframes.name, "definition", span(animation?.[1]?.length ?? 0, animation?.[2] ?? ""));
    recorder.owner = keyframes;
  }
  if (masked.startsWith("@")) return;
  // Each class in the selector: `card` and `wide` in `.card > .wide`.
  for (const { index, 1: written = "" } of masked.matchAll(/\.(?!\d)([\w\u0080-\uFFFF-]+)/g)) {
    const at = span(index + 1, written);
    const name = canonicalName(
      library.group + "$".repeat(library.order) + unescapeIdentifier(text.slice(at.start, at.end)),
    );
    const symbol = library.symbols.get(name);
    const isFirst = !/[.&]/.test(masked.slice(masked.lastIndexOf(",", index) + 1, index));
    if (symbol && isFirst) recorder.owner = symbol;
    recorder.add("symbol", name, symbol && isFirst ? "definition" : "reference", at);
  }
}

/** Undoes CSS escapes: `w-1\/2` gives `w-1/2`, and `\32 xl` gives `2xl`. */
function unescapeIdentifier(written: string): string {
  return written.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_found, hex?: string, character = "") =>
    hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff)) : character,
  );
}
