import { atRuleName, type Condition, type Definition, layerOpenedBy, type Rule } from "../style/nodes.ts";
import { BUILT_IN } from "../symbols/table.ts";

/**
 * Layers rank by where they are first named. So a sheet's `@layer a, b;` may move to the top of the stylesheet only if
 * nothing before it in that sheet names a layer. These are the ones that may not.
 */
export function lateLayerStatements(sheet: readonly (Rule | Definition)[]): Definition[] {
  const first = sheet.findIndex((part) => !isLayerStatement(part) && namesLayer(part));
  return first < 0 ? [] : sheet.slice(first).filter(isLayerStatement);
}

function isLayerStatement(part: Rule | Definition): part is Definition {
  const isStatement = part.kind === "definition" && part.node.kind === "statement";
  return isStatement && atRuleName(part.node.head) === "layer" && !part.conditions.length;
}

function namesLayer(part: Rule | Definition): boolean {
  return !!layerOpenedBy(part) || (part.kind === "definition" && /^@import.*[\s"')]layer\b/i.test(part.node.head));
}

/** Statements that rank the authors' layers as their rules would, and then our `own` above them all. */
export function layerStatements(parts: readonly (Rule | Definition)[], own: readonly string[]): Definition[] {
  const authored = new Map<string, { conditions: readonly Condition[]; names: string }>();
  for (const part of parts) {
    const opened = layerOpenedBy(part);
    if (opened?.names) authored.set([...opened.conditions.map(({ text }) => text), opened.names].join("{"), opened);
  }
  const layers = [...authored.values(), ...own.map((names) => ({ conditions: [], names }))];
  const statements: Definition[] = [];
  for (const { conditions, names } of layers) {
    const last = statements.at(-1);
    if (last && !last.conditions.length && !conditions.length) last.node.head += `, ${names}`;
    else
      statements.push({
        kind: "definition",
        conditions,
        node: { kind: "statement", ...BUILT_IN, head: `@layer ${names}` },
      });
  }
  return statements;
}
