import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const BIN = fileURLToPath(new URL("../../dist/cli/alchira.cjs", import.meta.url));
/** Marks the cursor in a text. */
export const CARET = "‸";

export const CAPABLE = {
  workspace: { workspaceFolders: true },
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

/** A real language client, talking to `alchira server --stdio`. Paths are from `root`. */
export async function connect(root, { folders = ["."], capabilities = CAPABLE, ...params } = {}) {
  const child = spawn(process.execPath, [BIN, "server", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = new Promise((resolve) => child.on("exit", resolve));
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const documents = new Map();
  const published = new Map();
  const messages = [];
  const registrations = [];
  const uriOf = (path) => (/^\w+:/.test(path) ? path : pathToFileURL(join(root, path)).href);
  const folderAt = (path) => ({ uri: uriOf(path), name: path });
  const documentAt = (uri) => documents.get(uri) ?? TextDocument.create(uri, "", 0, readFileSync(new URL(uri), "utf8"));

  connection.onNotification("textDocument/publishDiagnostics", (report) =>
    published.set(new URL(report.uri).href.replaceAll("%3A", ":"), report),
  );
  for (const name of ["window/logMessage", "window/showMessage"])
    connection.onNotification(name, ({ message }) => messages.push(message));
  connection.onRequest("client/registerCapability", (it) => void registrations.push(...it.registrations));
  connection.listen();
  const initialized = await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: null,
    workspaceFolders: folders.map(folderAt),
    capabilities,
    ...params,
  });
  await connection.sendNotification("initialized", {});

  const client = {
    child,
    exited,
    initialized,
    messages,
    registrations,
    uriOf,
    folderAt,
    send: (method, sent) => connection.sendRequest(method, sent),
    notify: (method, sent) => connection.sendNotification(method, sent),

    /** Opens a document or changes its text, and gives the parameters of a request at its caret. */
    edit(path, marked, languageId = "html") {
      const uri = uriOf(path);
      const before = documents.get(uri);
      const text = marked.replace(CARET, "");
      const version = (before?.version ?? 0) + 1;
      const document = TextDocument.create(uri, languageId, version, text);
      documents.set(uri, document);
      if (before)
        client.notify("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [changeFrom(before, text)],
        });
      else client.notify("textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
      return { textDocument: { uri }, position: document.positionAt(Math.max(marked.indexOf(CARET), 0)) };
    },

    ask: (feature, path, marked, more) =>
      client.send(`textDocument/${feature}`, { ...client.edit(path, marked), ...more }),

    close(path) {
      documents.delete(uriOf(path));
      client.notify("textDocument/didClose", { textDocument: { uri: uriOf(path) } });
    },

    /** Nothing until those of the current version have come. */
    diagnostics(path) {
      const report = published.get(uriOf(path));
      return report?.version === documents.get(uriOf(path))?.version ? report?.diagnostics : undefined;
    },

    textAt: (path, range) => documentAt(uriOf(path)).getText(range),
    applied: (path, edits) => TextDocument.applyEdits(documentAt(uriOf(path)), edits),
    /** `path:line text` */
    describe: ({ uri, range }) =>
      `${decodeURIComponent(uri.slice(uriOf(".").length + 1))}:${range.start.line + 1} ${client.textAt(uri, range)}`,

    async stop() {
      if (child.exitCode === null) {
        await connection.sendRequest("shutdown");
        await connection.sendNotification("exit");
      }
      await exited;
      connection.dispose();
      return child.exitCode;
    },
  };
  return client;
}

/** As an editor sends it: from the start of the first line that differs. */
function changeFrom(document, text) {
  const old = document.getText();
  let same = 0;
  while (same < old.length && old[same] === text[same]) same++;
  const start = old.slice(0, same).lastIndexOf("\n") + 1;
  return {
    range: { start: document.positionAt(start), end: document.positionAt(old.length) },
    text: text.slice(start),
  };
}
