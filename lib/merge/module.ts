import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { UsedStyles } from "../emit/used-styles.ts";
import { once } from "../once.ts";
import { packageRoot } from "../package-root.ts";
import type { Setup } from "../setup/setup.ts";
import type { SymbolTable } from "../symbols/table.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { Table } from "./join.ts";
import { tableOf } from "./table.ts";

interface Styled {
  used: UsedStyles;
  stages: { table: SymbolTable; setup: Setup };
}

const runtime = once(() => {
  const compiled = readFileSync(join(packageRoot(), "dist/lib/merge/join.js"), "utf8");
  return compiled.replace(/^\s*\/[/*].*\n/gm, "").replace(/^export /m, "");
});

/** For TypeScript, beside a module that is written to disk. */
export const MERGE_TYPES = `export type ClassValue = string | number | bigint | boolean | null | undefined | object;
export declare const cn: (...values: ClassValue[]) => string;
`;

export function importsMerge(files: Iterable<SourceFile>): boolean {
  return [...files].some(({ scan }) => scan.mergeImports.length > 0);
}

export function mergeTable({ used, stages }: Styled): Table {
  return tableOf(used.loads, stages.table, stages.setup.config.value.tailwind === true);
}

/**
 * The text of the module that `alchira/merge` stands for. `holder` is code that gives an object to keep the table in,
 * for a dev server that runs the module again while the earlier `cn` is still in use.
 */
export function mergeModule(bundle: Styled, holder = "{}"): string {
  return `${runtime()}const holder = ${holder};
holder.table = ${JSON.stringify(mergeTable(bundle))};
export const cn = createCn(() => holder.table);
`;
}
