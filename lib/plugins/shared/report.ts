import { resolve } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { renderList } from "../../diagnostics/flood.ts";
import type { Severity } from "../../diagnostics/problem.ts";

/** A mistake in the input. Bundlers print an error's stack, so this one has none. */
export class BuildFailure extends Error {
  override name = "AlchiraError";
  /** Read by webpack. */
  readonly hideStack = true;
  /** Read by Rollup and Vite, whose overlay links to the place. */
  declare loc?: { file: string; line: number; column: number };
  declare id?: string;

  constructor(message: string) {
    super(message);
    this.stack = "";
  }
}

/** Throws every error at once. */
export function failOnErrors(diagnostics: readonly Diagnostic[], root: string): void {
  const first = diagnostics.find(({ severity }) => severity === "error");
  if (!first) return;
  const failure = new BuildFailure(renderAll(diagnostics, "error").join("\n\n"));
  const file = resolve(root, first.path);
  throw Object.assign(failure, { id: file, loc: { file, line: first.line, column: first.column - 1 } });
}

export function renderAll(diagnostics: readonly Diagnostic[], severity: Severity): string[] {
  return renderList(diagnostics.filter((it) => it.severity === severity));
}

/** Makes a function that returns only the warnings that are new since its last call, so that a log has no repeats. */
export function newWarnings(): (diagnostics: readonly Diagnostic[]) => string[] {
  let shown = new Set<string>();
  return (diagnostics) => {
    const before = shown;
    shown = new Set(renderAll(diagnostics, "warning"));
    return [...shown].filter((warning) => !before.has(warning));
  };
}
