import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Diagnostics } from "./diagnostics.ts";
import { Documents, fileAt, type View } from "./documents.ts";
import { type Change, Projects } from "./projects.ts";
import { contains } from "./roots.ts";

/** Milliseconds in which the events of one save, or one checkout, arrive. */
const DISK_PAUSE = 40;

/** Follows what the editor has open and what happens on disk. */
export class EditorSession {
  readonly documents = new Documents();
  readonly diagnostics: Diagnostics;
  readonly projects: Projects;
  readonly #connection: Connection;
  readonly #changedOnDisk = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #clientWatches = false;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.diagnostics = new Diagnostics(connection, this.documents);
    this.projects = new Projects({
      // A client watches its folders only, and a root may lie above them.
      watcherFor: (root) =>
        this.#clientWatches && this.projects.folders.some((folder) => contains(folder, root))
          ? undefined
          : (file) => this.#noteOnDisk([file]),
      onFailure: (error) => connection.console.error(String(error)),
    });
    this.#followDocuments();
    connection.onDidChangeWatchedFiles(({ changes }) =>
      this.#noteOnDisk(changes.flatMap(({ uri }) => fileAt(uri) ?? [])),
    );
  }

  start({ capabilities: { workspace }, workspaceFolders, rootUri }: InitializeParams): void {
    const connection = this.#connection;
    const foldersOf = (given: readonly { uri: string }[]): string[] => given.flatMap(({ uri }) => fileAt(uri) ?? []);
    this.#clientWatches = workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
    if (this.#clientWatches) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
        .catch((error) => connection.console.error(`The editor does not watch files for us: ${error}`));
    }
    if (workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.projects.folders.filter((folder) => !foldersOf(removed).includes(folder));
        this.#apply({ kind: "folders", folders: [...kept, ...foldersOf(added)] });
      });
    }
    this.#apply({ kind: "folders", folders: foldersOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])) });
  }

  /**
   * Answers a request about an open document, or gives null if Alchira does not handle that file. With `whileTyping`,
   * edits to an open setup file are not applied yet, as that would mean going over every source at each keystroke.
   */
  ask<Answer>(uri: string, question: (view: View) => Answer, whileTyping = false): Answer | null {
    this.catchUp();
    const file = this.documents.fileOf(uri);
    const document = file === undefined ? undefined : this.documents.at(file);
    const open = file !== undefined && document && this.projects.ownerOf(file);
    if (!open) return null;
    const { project, index } = open;
    const path = open.pathOf(file);
    open.applyBuffers(whileTyping && project.isSetupPath(path));
    if (!open.understands(path)) return null;
    const text = document.getText();
    const locate = this.documents.locator(open);
    return open.withText(path, text, () => question({ open, project, index, path, text, document, locate }));
  }

  /** Takes in the changes on disk that are waiting. */
  catchUp(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const files = [...this.#changedOnDisk];
    this.#changedOnDisk.clear();
    if (files.length > 0) this.#apply({ kind: "disk", files });
  }

  #followDocuments(): void {
    const synced = new TextDocuments(TextDocument);
    const withFile = (document: TextDocument, act: (file: string) => void): void => {
      const file = this.documents.fileOf(document.uri);
      if (file !== undefined) act(file);
    };
    synced.onDidOpen(({ document }) => this.documents.open(document, this.projects.folders));
    synced.onDidChangeContent(({ document }) =>
      withFile(document, (file) =>
        this.#apply({ kind: "text", file, text: document.getText(), version: document.version }),
      ),
    );
    synced.onDidSave(({ document }) => withFile(document, (file) => this.#noteOnDisk([file])));
    synced.onDidClose(({ document }) => {
      withFile(document, (file) => this.#apply({ kind: "close", file }));
      this.documents.close(document.uri);
    });
    synced.listen(this.#connection);
  }

  #noteOnDisk(files: readonly string[]): void {
    for (const file of files) this.#changedOnDisk.add(file);
    this.#timer ??= setTimeout(() => this.catchUp(), DISK_PAUSE);
  }

  /** Applies a change here before the checker's thread, so that the watchers are running before that reads any file. */
  #apply(change: Change): void {
    try {
      this.projects.apply(change);
    } catch (error) {
      this.#connection.console.error(String((error as Error).stack ?? error));
    }
    this.diagnostics.tell(change);
  }
}
