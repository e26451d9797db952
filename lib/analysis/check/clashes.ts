import { clashingDefinition } from "../../diagnostics/catalogue/strings.ts";
import type { Place, Problem } from "../../diagnostics/problem.ts";
import { findClashes } from "../../emit/shared-names/clashes.ts";
import type { Project } from "../../project/project.ts";
import type { Block } from "../../style/nodes.ts";

/** The CSS names that two files in one stylesheet define differently. Keyframes get private names instead. */
export function clashingNames(paths: readonly string[], project: Project): Problem[] {
  const wanted = new Set(paths);
  const headOf = ({ path, start, head }: Block): Place => ({ path, start, end: start + head.length });
  return project.setup.entries.flatMap((entry) => {
    const bundle = project.bundle(entry);
    const clashes = findClashes(bundle.used, bundle.globalStyles);
    return [...clashes].flatMap(([name, definitions]) => {
      const winner = definitions.at(-1);
      const winning = winner?.nodes.at(-1);
      if (!winning || name.startsWith("@keyframes")) return [];
      const losers = definitions.filter(({ content }) => content !== winner?.content);
      const nodes = losers.flatMap((it) => it.nodes).filter(({ path }) => wanted.has(path));
      return nodes.map((node) => clashingDefinition(headOf(node), name, headOf(winning)));
    });
  });
}
