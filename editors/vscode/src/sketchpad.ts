import { env, type TextEditor, Uri, ViewColumn, type WebviewPanel, window } from "vscode";
import type { Focus } from "../../../lib/editor/requests.ts";
import { hrefOf } from "../../../lib/workbench/sketchpad/protocol.ts";
import { type Client, type Clients, request } from "./clients.ts";
import { type DevServer, startDevServer } from "./dev-server.ts";
import { panelPage } from "./panel-page.ts";

/** Milliseconds that the cursor must rest before the panel follows. */
const FOLLOW_DELAY = 150;

interface Shown {
  root: string;
  panel: WebviewPanel;
  server: DevServer;
  address: string;
}

/** The side panel. It shows one project, whose dev server lives as long as it does. */
export class Sketchpad {
  readonly #clients: Clients;
  #shown: Shown | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(clients: Clients) {
    this.#clients = clients;
  }

  async open(editor: TextEditor, client: Client): Promise<void> {
    const focus = await focusOf(editor, client);
    if (!focus) return void window.showInformationMessage("Open a source of an Alchira project first.");
    if (this.#shown?.root === focus.root) {
      this.#shown.panel.reveal(undefined, true);
      return this.#show(focus);
    }
    this.dispose();
    const server = startDevServer(client.installation, Uri.parse(focus.root).fsPath);
    const where = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] };
    const panel = window.createWebviewPanel("alchira.sketchpad", "Sketchpad", where, options);
    const shown = { root: focus.root, panel, server, address: addressOf(focus) ?? "#/" };
    this.#shown = shown;
    panel.onDidDispose(() => {
      server.stop();
      if (this.#shown === shown) this.#shown = undefined;
    });
    try {
      // In a remote window this forwards the port.
      const site = await env.asExternalUri(Uri.parse(await server.url));
      if (this.#shown !== shown) return;
      panel.webview.html = panelPage(new URL("__alchira/", site.toString(true)).href, shown.address);
      server.ended.then(() => this.#fail(shown, "its server has stopped."));
    } catch (error) {
      this.#fail(shown, (error as Error).message);
    }
  }

  follow(editor: TextEditor | undefined): void {
    clearTimeout(this.#timer);
    if (!editor || !this.#shown) return;
    this.#timer = setTimeout(async () => {
      const client = await this.#clients.of(editor.document);
      const focus = client && (await focusOf(editor, client).catch(() => null));
      if (focus) this.#show(focus);
    }, FOLLOW_DELAY);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#shown?.panel.dispose();
  }

  /** Shows the symbol at the cursor. If the cursor is on none, the panel stays as it is. */
  #show(focus: Focus): void {
    const shown = this.#shown;
    const address = addressOf(focus);
    if (shown?.root !== focus.root || !address || address === shown.address) return;
    shown.address = address;
    shown.panel.webview.postMessage({ address });
  }

  #fail(shown: Shown, reason: string): void {
    if (this.#shown !== shown) return;
    this.dispose();
    window.showErrorMessage(`The sketchpad cannot be shown: ${reason}`);
  }
}

function addressOf({ symbol }: Focus): string | undefined {
  return symbol && hrefOf({ kind: "symbol", ...symbol });
}

function focusOf({ document, selection: { active } }: TextEditor, client: Client): Promise<Focus | null> {
  const position = { line: active.line, character: active.character };
  return request(client, "alchira/focus", { textDocument: { uri: document.uri.toString() }, position });
}
