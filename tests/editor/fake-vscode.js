// As much of `vscode` and its language client as the extension touches. The client talks to a real server.
import { spawn } from "node:child_process";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { URI } from "vscode-uri";

let state;

/** Starts a new window, and gives its state for a test to set and read. */
export function resetEditor(given) {
  state = {
    trusted: true,
    folders: [],
    settings: {},
    documents: [],
    diagnostics: [],
    messages: [],
    panels: [],
    clients: [],
    shown: [],
    commands: new Map(),
    listeners: new Map(),
    ...given,
  };
  return state;
}

const events = (...names) =>
  Object.fromEntries(names.map((name) => [name, (listener) => void state.listeners.set(name, listener)]));
const say = (message) => void state.messages.push(message);

export const Uri = URI;
export const ViewColumn = { Beside: -2 };
export const StatusBarAlignment = { Right: 2 };
export const DiagnosticSeverity = { Error: 0, Warning: 1 };
export const ThemeColor = class {};
export const WorkspaceEdit = Map;
export const SnippetString = class {
  appendText(text) {
    return { text };
  }
};

export const env = { asExternalUri: async (uri) => uri };
export const commands = { registerCommand: (name, run) => void state.commands.set(name, run) };
export const languages = { ...events("onDidChangeDiagnostics"), getDiagnostics: () => state.diagnostics };
export const workspace = {
  ...events(
    "onDidOpenTextDocument",
    "onDidGrantWorkspaceTrust",
    "onDidChangeWorkspaceFolders",
    "onDidChangeConfiguration",
  ),
  get isTrusted() {
    return state.trusted;
  },
  get workspaceFolders() {
    return state.folders;
  },
  get textDocuments() {
    return state.documents;
  },
  getConfiguration: () => ({ get: (key, fallback) => state.settings[key] ?? fallback }),
  asRelativePath: ({ path }) => path.slice(state.folders[0].uri.path.length + 1),
  applyEdit: async (edit) => Object.assign(state, { edit }),
};

export const window = {
  ...events("onDidChangeTextEditorSelection", "onDidChangeActiveTextEditor"),
  get activeTextEditor() {
    return state.editor;
  },
  showInformationMessage: say,
  showWarningMessage: say,
  showErrorMessage: say,
  showQuickPick: async (items) => items.find(({ label }) => label === state.pick),
  showTextDocument: async (uri) => state.shown.push(uri.fsPath),
  createOutputChannel: () => ({}),
  createStatusBarItem() {
    const item = {
      dispose() {},
      show: () => Object.assign(item, { visible: true }),
      hide: () => Object.assign(item, { visible: false }),
    };
    state.status = item;
    return item;
  },
  createWebviewPanel() {
    const posted = [];
    const panel = {
      posted,
      reveal() {},
      webview: { postMessage: (it) => posted.push(it) },
      onDidDispose: (dispose) => Object.assign(panel, { dispose }),
    };
    state.panels.push(panel);
    return panel;
  },
};

export class LanguageClient {
  protocol2CodeConverter = { asTextEdits: async (edits) => edits };

  constructor(_id, _name, server, options) {
    Object.assign(this, { server, options });
    state.clients.push(this);
  }

  async start() {
    const { command, args, options } = this.server;
    const { workspaceFolder, initializationOptions } = this.options;
    this.child = spawn(command, args, options);
    this.connection = createProtocolConnection(this.child.stdout, this.child.stdin);
    this.connection.listen();
    const rootUri = workspaceFolder.uri.toString();
    await this.sendRequest("initialize", { processId: process.pid, rootUri, capabilities: {}, initializationOptions });
    await this.connection.sendNotification("initialized", {});
    for (const { uri, text } of state.documents) {
      await this.connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri: uri.toString(), languageId: "html", version: 1, text },
      });
    }
  }

  sendRequest(method, params) {
    return this.connection.sendRequest(method, params);
  }

  async dispose() {
    this.connection.dispose();
    this.child.kill();
  }
}
