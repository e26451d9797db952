import {
  commands,
  type ExtensionContext,
  languages,
  type TextDocument,
  type TextEditor,
  window,
  workspace,
} from "vscode";
import { type Client, Clients } from "./clients.ts";
import { formatBodies, insertTemplate, switchFile } from "./commands.ts";
import { Sketchpad } from "./sketchpad.ts";
import { Status } from "./status.ts";

export function activate({ subscriptions }: ExtensionContext): void {
  const clients = new Clients();
  const sketchpad = new Sketchpad(clients);
  const status = new Status(clients);

  function notice(document: TextDocument): void {
    clients.notice(document);
    status.update();
  }

  async function restart(): Promise<void> {
    await clients.stop();
    workspace.textDocuments.forEach(notice);
  }

  const command = (name: string, run: (editor: TextEditor, client: Client) => Promise<void>) =>
    commands.registerCommand(`alchira.${name}`, async () => {
      const editor = window.activeTextEditor;
      if (!editor) return void window.showInformationMessage("Open a file of an Alchira project first.");
      const client = await clients.require(editor.document);
      if (client) await run(editor, client);
    });

  subscriptions.push(
    sketchpad,
    status,
    { dispose: () => clients.stop() },
    command("openSketchpad", (editor, client) => sketchpad.open(editor, client)),
    command("insertTemplate", insertTemplate),
    command("switchFile", switchFile),
    command("formatBodies", formatBodies),
    commands.registerCommand("alchira.restart", restart),
    workspace.onDidOpenTextDocument(notice),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("alchira") && restart()),
    languages.onDidChangeDiagnostics(() => status.update()),
    window.onDidChangeTextEditorSelection(({ textEditor }) => sketchpad.follow(textEditor)),
    window.onDidChangeActiveTextEditor((editor) => {
      sketchpad.follow(editor);
      status.update();
    }),
  );
  workspace.textDocuments.forEach(notice);
}
