import type { Project } from "../../project/project.ts";
import { tokensIn } from "../../symbols/tokens.ts";
import type { StyleSymbol } from "../../symbols/types.ts";
import { conditionOf } from "../index/readable-css.ts";
import { setupSymbols } from "../index/setup-occurrences.ts";
import { type Line, linesOf } from "./css-changes.ts";

/** What a project compiles to, under keys that mean the same in another version of it. */
export interface Snapshot {
  symbols: Map<string, { symbol: StyleSymbol; lines: Line[]; markup: string | undefined }>;
  /** Each value of each token, by its name with the dashes. */
  tokens: Map<string, Line[]>;
  hashrules: Map<string, string | undefined>;
}

export function keyOf(symbol: StyleSymbol): string {
  const isPrivate = symbol.kind === "local" || (symbol.kind === "library" && symbol.name === "");
  return `${symbol.kind} ${isPrivate ? symbol.at.path : ""} ${symbol.name}`;
}

/** `builtIn` lists the built-in symbols to include, since utilities are made on demand and cannot all be listed. */
export function snapshotOf(project: Project, builtIn: readonly StyleSymbol[]): Snapshot {
  const { setup, styles, linker } = project.stages;
  const all = new Set([
    ...setupSymbols(project.stages),
    ...[...project.files.values()].flatMap(({ symbols }) => [...symbols.values()]),
    ...builtIn,
  ]);
  const snapshot: Snapshot = { symbols: new Map(), tokens: new Map(), hashrules: new Map() };
  const addToken = (line: Line): unknown =>
    snapshot.tokens.set(line.property, [...(snapshot.tokens.get(line.property) ?? []), line]);
  for (const [name, value] of setup.tokensOnDemand) addToken({ context: ":root", property: `---${name}`, value });
  const themed = setup.themeRules.map((it) => ({
    ...it,
    kind: "rule" as const,
    properties: it.tokens,
    at: setup.config.placeOf(),
  }));
  linesOf(themed).forEach(addToken);

  for (const symbol of all) {
    const { rules, topLevel, dependencies } = styles.of(symbol);
    for (const { symbol: used } of dependencies) if (used.kind !== "sheet") all.add(used);
    const isToken = ({ property }: Line): boolean => symbol.kind === "sheet" && property.startsWith("---");
    const attached = dependencies.filter(({ how, symbol: { name } }) => how === "attach" && name);
    const lines = [
      ...linesOf([...rules, ...topLevel]),
      ...attached.map((it) => ({
        context: "&",
        property: `@--attach ${[...it.prefixes, it.symbol.name].join(":")}`,
        value: "",
      })),
    ];
    lines.filter(isToken).forEach(addToken);
    const template = "declaration" in symbol ? linker.template(symbol) : undefined;
    // Line ends may differ between a commit and its checkout.
    const markup = template?.pieces
      .map((it) => (typeof it === "string" ? it : it.kind))
      .join("")
      .replaceAll("\r\n", "\n");
    snapshot.symbols.set(keyOf(symbol), { symbol, lines: lines.filter((it) => !isToken(it)), markup });
  }
  for (const name of setup.hashrules.offered().map((it) => it.name)) {
    snapshot.hashrules.set(name, conditionOf(setup.hashrules, name));
  }
  return snapshot;
}

/** The tokens that some CSS reads, with their dashes. */
export function tokensRead(lines: readonly Line[]): string[] {
  return [...new Set(lines.flatMap(({ value }) => tokensIn(value)))].map((name) => `---${name}`);
}
