import { Worker } from "node:worker_threads";
import {
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type Position,
  type Range,
} from "vscode-languageserver";
import { unusedHashrule, unusedSymbol, unusedToken } from "../diagnostics/catalogue/check.ts";
import type { Finding, Location } from "../diagnostics/diagnostic.ts";
import type { CheckerMessage } from "./checker.ts";
import type { Documents } from "./documents.ts";
import type { Fix } from "./features/code-actions.ts";
import type { Change } from "./projects.ts";

/** Editors fade these out. */
const UNUSED: string[] = [unusedSymbol.code, unusedToken.code, unusedHashrule.code];

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
} as const;

/** Publishes what the checking thread finds, and keeps it for the quick fixes. */
export class Diagnostics {
  readonly #documents: Documents;
  readonly #worker = new Worker(new URL("checker.js", import.meta.url));
  readonly #published = new Map<string, { uri: string; version: number | undefined; findings: Finding[] }>();

  constructor(connection: Connection, documents: Documents) {
    this.#documents = documents;
    this.#worker.on("error", (error) => connection.window.showErrorMessage(`Alchira's checks have stopped: ${error}`));
    this.#worker.on("message", (report: CheckerMessage) => {
      if (report.kind === "failure") return connection.console.error(report.message);
      const { file, version, findings } = report;
      const before = this.#published.get(file)?.uri;
      // A client may spell a URI in its own way, and knows a file that it has closed by that spelling.
      const uri = documents.at(file) || !before ? documents.uriOf(file) : before;
      if (before && before !== uri) connection.sendDiagnostics({ uri: before, diagnostics: [] });
      this.#published.set(file, { uri, version, findings });
      connection.sendDiagnostics({ uri, version, diagnostics: findings.map((it) => this.#toDiagnostic(file, it)) });
    });
  }

  tell(change: Change): void {
    this.#worker.postMessage(change);
  }

  /** A fix for text that has changed since would land in the wrong place, so there is none until the next check. */
  fixesIn(file: string): Fix[] {
    const { version, findings = [] } = this.#published.get(file) ?? {};
    const document = this.#documents.at(file);
    if (version !== document?.version) return [];
    return findings.flatMap((finding) => {
      const { replacement: newText } = finding;
      if (newText === undefined) return [];
      const diagnostic = this.#toDiagnostic(file, finding);
      const title = newText ? `Change to ${newText}` : `Remove ${document?.getText(diagnostic.range) ?? "this"}`;
      return { title, finding, diagnostic, edit: { range: diagnostic.range, newText } };
    });
  }

  #toDiagnostic(file: string, finding: Finding): Diagnostic {
    const { code, severity, message, help, notes } = finding;
    return {
      source: "alchira",
      code,
      severity: SEVERITIES[severity],
      message: help ? `${message}\n${help}` : message,
      ...(UNUSED.includes(code) && { tags: [DiagnosticTag.Unnecessary] }),
      range: this.#rangeOf(file, finding),
      relatedInformation: notes.map((note) => ({
        message: note.message,
        location: { uri: this.#documents.uriOf(note.path), range: this.#rangeOf(note.path, note) },
      })),
    };
  }

  #rangeOf(file: string, { line, column, endLine, endColumn }: Location): Range {
    // We give a byte-order mark no column, but a client that sends one does.
    const mark = Number(this.#documents.at(file)?.getText().startsWith("\uFEFF") ?? false);
    const position = (row: number, at: number): Position => ({
      line: row - 1,
      character: at - 1 + (row === 1 ? mark : 0),
    });
    return { start: position(line, column), end: position(endLine, endColumn) };
  }
}
