import { existsSync } from "node:fs";
import { SnippetString, type TextEditor, Uri, WorkspaceEdit, window, workspace } from "vscode";
import type { TextEdit } from "vscode-languageclient";
import { type Client, request } from "./clients.ts";

const identify = ({ document }: TextEditor) => ({ textDocument: { uri: document.uri.toString() } });

export async function insertTemplate(editor: TextEditor, client: Client): Promise<void> {
  const templates = (await request(client, "alchira/templates", identify(editor))) ?? [];
  if (templates.length === 0)
    return void window.showInformationMessage("No symbol that this file can see has a template.");
  // In a list, `$(name)` would turn into an icon.
  const items = templates.map(({ name, description, text }) => ({
    label: name,
    description: description?.replaceAll("$(", "\\$("),
    text,
  }));
  const picked = await window.showQuickPick(items, { placeHolder: "Template to insert", matchOnDescription: true });
  // A snippet takes on the cursor's indentation, and `appendText` keeps a `$` from being read as a placeholder.
  if (picked) await editor.insertSnippet(new SnippetString().appendText(picked.text));
}

export async function switchFile(editor: TextEditor, client: Client): Promise<void> {
  const other = await request(client, "alchira/counterpart", identify(editor));
  if (!other) return void window.showInformationMessage("This file is neither a source nor the output of one.");
  const uri = Uri.parse(other);
  if (existsSync(uri.fsPath)) await window.showTextDocument(uri);
  else window.showInformationMessage(`${workspace.asRelativePath(uri)} does not exist. Run alchira build first.`);
}

export async function formatBodies(editor: TextEditor, { connection }: Client): Promise<void> {
  const {
    document,
    options: { tabSize, insertSpaces },
  } = editor;
  const { version } = document;
  const params = { ...identify(editor), options: { tabSize, insertSpaces } };
  const edits = await connection.sendRequest<TextEdit[] | null>("textDocument/formatting", params);
  const change = new WorkspaceEdit();
  change.set(document.uri, (await connection.protocol2CodeConverter.asTextEdits(edits)) ?? []);
  if (document.version === version) await workspace.applyEdit(change);
}
