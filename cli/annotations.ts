import { resolve } from "node:path";
import type { Finding } from "../lib/diagnostics/diagnostic.ts";
import { projectPath } from "../lib/files/paths.ts";

const encoded = (text: string, pattern: RegExp): string =>
  text.replace(pattern, encodeURIComponent).replace(/\p{Cc}/gu, " ");

/**
 * A diagnostic as a GitHub Actions annotation: `::error file=src/a.html,line=3,…::message`. Paths are from the
 * repository.
 */
export function annotation(diagnostic: Finding, root: string): string {
  const { severity, code, message, help, notes, path, line, column, endLine, endColumn } = diagnostic;
  const file = projectPath(process.env.GITHUB_WORKSPACE ?? process.cwd(), resolve(root, path));
  // GitHub takes columns only within one line, and its end column is inclusive.
  const columns = line === endLine && { col: column, endColumn: Math.max(endColumn - 1, column) };
  const properties = Object.entries({ file, line, endLine, ...columns, title: code })
    .map(([key, value]) => `${key}=${encoded(String(value), /[%\r\n:,]/g)}`)
    .join(",");
  const lines = [
    message,
    ...notes.map((note) => `${note.path}:${note.line}: ${note.message}`),
    ...(help ? [`help: ${help}`] : []),
  ];
  return `::${severity === "hint" ? "notice" : severity} ${properties}::${encoded(lines.join("\n"), /[%\r\n]/g)}`;
}
