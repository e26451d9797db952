import { DiagnosticSeverity, languages, StatusBarAlignment, ThemeColor, window } from "vscode";
import type { Clients } from "./clients.ts";

/** The count of Alchira's errors and warnings, shown while the active file has a server. */
export class Status {
  readonly #item = window.createStatusBarItem("alchira.status", StatusBarAlignment.Right);
  readonly #clients: Clients;

  constructor(clients: Clients) {
    this.#clients = clients;
    this.#item.name = "Alchira";
    this.#item.command = "workbench.actions.view.problems";
  }

  async update(): Promise<void> {
    const document = window.activeTextEditor?.document;
    const client = document && (await this.#clients.of(document));
    if (document !== window.activeTextEditor?.document) return;
    if (!client) return this.#item.hide();
    const ours = languages.getDiagnostics().flatMap(([, all]) => all.filter(({ source }) => source === "alchira"));
    const errors = ours.filter(({ severity }) => severity === DiagnosticSeverity.Error).length;
    const counts = ours.length ? `$(error) ${errors} $(warning) ${ours.length - errors}` : "$(check)";
    this.#item.text = `Alchira ${counts}`;
    this.#item.tooltip = `Errors: ${errors}, warnings: ${ours.length - errors}\nAlchira ${client.installation.version}, ${client.installation.script}`;
    this.#item.backgroundColor = errors ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    this.#item.show();
  }

  dispose(): void {
    this.#item.dispose();
  }
}
