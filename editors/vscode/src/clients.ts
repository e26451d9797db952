import { dirname, resolve } from "node:path";
import { type TextDocument, Uri, type WorkspaceFolder, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import type { Requests } from "../../../lib/editor/requests.ts";
import { hostFor } from "../../../lib/scan/hosts/hosts.ts";
import { commandFor, expectsAlchira, findInstallation, foldersFrom, type Installation } from "./installation.ts";

export interface Client {
  installation: Installation;
  connection: LanguageClient;
}

const UNTRUSTED = "Alchira runs the project's own code, so it only highlights until you trust this workspace.";
const MISSING =
  "Alchira is not installed here. Install the project's packages, or set alchira.path, and run Alchira: Restart the Language Server.";

export function request<Name extends keyof Requests>(
  { connection }: Client,
  name: Name,
  params: Requests[Name]["params"],
): Promise<Requests[Name]["result"]> {
  return connection.sendRequest(name, params);
}

/** One language server for each outermost workspace folder, started by the first document that needs it. */
export class Clients {
  readonly #started = new Map<string, Promise<Client | undefined>>();
  readonly #warned = new Set<string>();
  readonly #output = window.createOutputChannel("Alchira", { log: true });

  /** Starts a document's server, if it can have one. */
  notice(document: TextDocument): void {
    const { fsPath, scheme } = document.uri;
    if (scheme !== "file" || !(hostFor(fsPath) || /[/\\]alchira[/\\]/.test(fsPath))) return;
    const reason = this.#start(document);
    if (!reason || this.#warned.has(reason) || !isEnabled(document.uri) || !expectsAlchira(dirname(fsPath))) return;
    this.#warned.add(reason);
    window.showWarningMessage(reason);
  }

  /** A document's server, if it runs. */
  async of({ uri }: TextDocument): Promise<Client | undefined> {
    return this.#started.get(folderOf(uri).uri.toString());
  }

  /** For a command: a document's server, or a message that says why there is none. */
  async require(document: TextDocument): Promise<Client | undefined> {
    const reason = this.#start(document);
    if (reason) window.showWarningMessage(reason);
    return this.of(document);
  }

  async stop(): Promise<void> {
    const started = [...this.#started.values()];
    this.#started.clear();
    this.#warned.clear();
    await Promise.allSettled(started.map(async (client) => (await client)?.connection.dispose()));
  }

  /** Starts a document's server unless it runs already. Returns a message for the user if it cannot be started. */
  #start({ uri }: TextDocument): string | undefined {
    const folder = folderOf(uri);
    const key = folder.uri.toString();
    if (this.#started.has(key)) return undefined;
    if (!workspace.isTrusted) return UNTRUSTED;
    if (uri.scheme !== "file") return "Alchira needs this file to be saved on disk.";
    if (!isEnabled(uri)) return "Alchira is turned off here by the alchira.enable setting.";
    const settings = workspace.getConfiguration("alchira", uri);
    const configured = settings.get("path", "");
    const installation = findInstallation(dirname(uri.fsPath), configured && resolve(folder.uri.fsPath, configured));
    if (!installation) return MISSING;

    const { command, args, env } = commandFor(installation, "server", "--stdio");
    // A server outside the workspace covers no subfolders, so that no file is served twice.
    const pattern = { baseUri: key, pattern: folder.index < 0 ? "*" : "**/*" };
    const connection = new LanguageClient(
      "alchira",
      "Alchira",
      { command, args, options: { env } },
      {
        documentSelector: [{ scheme: "file", pattern }],
        // Outside the workspace, pass the file: given its folder, the server would read everything below that.
        workspaceFolder: folder.index < 0 ? { ...folder, uri } : folder,
        initializationOptions: { formatter: settings.get("formatter", false) },
        outputChannel: this.#output,
      },
    );
    // The client itself shows why a start failed.
    this.#started.set(
      key,
      connection.start().then(
        () => ({ installation, connection }),
        () => undefined,
      ),
    );
    return undefined;
  }
}

function isEnabled(uri: Uri): boolean {
  return workspace.getConfiguration("alchira", uri).get("enable", true);
}

/** The outermost workspace folder that holds a file. Outside the workspace, the file's own folder, with `index` -1. */
function folderOf({ fsPath }: Uri): WorkspaceFolder {
  const directory = dirname(fsPath);
  const around = [...foldersFrom(directory)].flatMap(
    (path) => workspace.workspaceFolders?.find(({ uri }) => uri.fsPath === path) ?? [],
  );
  return around.at(-1) ?? { uri: Uri.file(directory), name: directory, index: -1 };
}
