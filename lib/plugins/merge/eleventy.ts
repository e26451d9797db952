import type { Table } from "../../merge/join.ts";
import { mergeTable } from "../../merge/module.ts";
import { once } from "../../once.ts";
import type { PluginSession } from "../shared/plugin-session.ts";

/** Eleventy has no bundler, so its filters and shortcodes import the package's own `cn`. This gives that the table. */
export function shareMergeTable({ project }: PluginSession): void {
  (globalThis as Record<symbol, () => Table>)[Symbol.for("alchira.merge")] = once(() => mergeTable(project.bundle()));
}
