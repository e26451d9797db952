import {
  type ClientCapabilities,
  type Connection,
  createConnection,
  type MarkupKind,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { complete, resolveChoice, TRIGGER_CHARACTERS } from "./completion/complete.ts";
import { cssChoices } from "./completion/css.ts";
import type { View } from "./documents.ts";
import { EditorSession } from "./editor-session.ts";
import { ACTION_KINDS, codeActions } from "./features/code-actions.ts";
import { colourPresentations, documentColours } from "./features/colours.ts";
import { format, prepareRename, rename } from "./features/edits.ts";
import { hover } from "./features/hover.ts";
import { definitions, highlights, references } from "./features/navigation.ts";
import { documentSymbols, foldingRanges, workspaceSymbols } from "./features/outline.ts";
import { REFACTOR_KINDS, refactorings, resolvedRefactorings, resolveRefactoring } from "./features/refactorings.ts";
import { counterpartOf, symbolInFocus, templateChoices } from "./features/workbench.ts";
import type { Requests } from "./requests.ts";

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS, resolveProvider: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: { label: "Alchira" },
  workspaceSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [...ACTION_KINDS, ...REFACTOR_KINDS], resolveProvider: true },
  colorProvider: true,
  foldingRangeProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves one client over standard input and output, and ends the process when that client says so or goes away. */
export function startLanguageServer(version: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  const session = new EditorSession(connection);
  connection.onInitialize((params) => {
    const formats = params.initializationOptions?.formatter !== false;
    answerRequests(
      connection,
      session,
      params.capabilities,
      /code|cursor|windsurf/i.test(params.clientInfo?.name ?? ""),
    );
    answerOwnRequests(connection, session);
    connection.onInitialized(() => {
      session.start(params);
      warmUp(session);
    });
    return {
      capabilities: { ...CAPABILITIES, documentFormattingProvider: formats, documentRangeFormattingProvider: formats },
      serverInfo: { name: "alchira", version },
    };
  });
  connection.listen();
}

/** Loads the utility names and the CSS data now, so that the first completion is fast. */
function warmUp({ projects }: EditorSession): void {
  for (const { project } of projects.all()) project.stages.table.utilityNames();
  cssChoices("color: r", undefined);
  cssChoices("c", undefined);
}

function askAt<Answer>(
  session: EditorSession,
  { textDocument, position }: TextDocumentPositionParams,
  question: (view: View, offset: number) => Answer,
  whileTyping = false,
): Answer | null {
  return session.ask(textDocument.uri, (view) => question(view, view.document.offsetAt(position)), whileTyping);
}

function answerRequests(
  connection: Connection,
  session: EditorSession,
  client: ClientCapabilities,
  retriggers: boolean,
): void {
  const { hover: hovering, completion, documentSymbol, codeAction } = client.textDocument ?? {};
  const best = (formats: MarkupKind[] = ["markdown"]): MarkupKind =>
    formats.includes("markdown") ? "markdown" : "plaintext";
  const { snippetSupport: takesSnippets = false, documentationFormat } = completion?.completionItem ?? {};
  const warn = (message: string): void => void connection.sendNotification("window/showMessage", { type: 2, message });
  const offer = codeAction?.resolveSupport?.properties.includes("edit") ? refactorings : resolvedRefactorings;

  connection.onCompletion((params) => {
    const options = { trigger: params.context?.triggerCharacter, takesSnippets, retriggers };
    return askAt(session, params, (view, offset) => complete(view, offset, options), true);
  });
  connection.onCompletionResolve(
    (item) =>
      (item.data && session.ask(item.data.uri, (view) => resolveChoice(view, item, best(documentationFormat)), true)) ??
      item,
  );
  connection.onHover((params) =>
    askAt(session, params, (view, offset) => hover(view, offset, best(hovering?.contentFormat))),
  );
  connection.onDefinition((params) => askAt(session, params, definitions));
  connection.onReferences((params) =>
    askAt(session, params, (view, offset) => references(view, offset, params.context?.includeDeclaration ?? true)),
  );
  connection.onDocumentHighlight((params) => askAt(session, params, highlights));
  connection.onPrepareRename((params) => askAt(session, params, prepareRename));
  connection.onRenameRequest((params) =>
    askAt(session, params, (view, offset) => rename(view, offset, params.newName, warn)),
  );
  connection.onDocumentSymbol(({ textDocument: { uri } }) => {
    const symbols = session.ask(uri, documentSymbols);
    if (!symbols || documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
    return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
  });
  connection.onWorkspaceSymbol(({ query }) => {
    session.catchUp();
    session.projects.loadFolders();
    for (const open of session.projects.all()) open.applyBuffers();
    return workspaceSymbols(session.projects.all(), session.documents, query);
  });
  connection.onCodeAction(({ textDocument, range, context }) => {
    const { uri } = textDocument;
    const fixes = session.diagnostics.fixesIn(session.documents.fileOf(uri) ?? "");
    const offered = session.ask(uri, (view) => offer(view, range, context.only), true) ?? [];
    return [...codeActions(uri, fixes, range, context.only), ...offered];
  });
  connection.onCodeActionResolve(
    (action) =>
      (action.data && session.ask(action.data.uri, (view) => resolveRefactoring(view, action, warn))) ?? action,
  );
  connection.onDocumentColor(({ textDocument }) => session.ask(textDocument.uri, documentColours) ?? []);
  connection.onColorPresentation(
    ({ textDocument, color, range }) =>
      session.ask(textDocument.uri, (view) => colourPresentations(view, color, range)) ?? [],
  );
  connection.onFoldingRanges(({ textDocument }) => session.ask(textDocument.uri, foldingRanges));
  connection.onDocumentFormatting(({ textDocument, options }) =>
    session.ask(textDocument.uri, (view) => format(view, options)),
  );
  connection.onDocumentRangeFormatting(({ textDocument, options, range }) =>
    session.ask(textDocument.uri, (view) => format(view, options, range)),
  );
}

function answerOwnRequests(connection: Connection, session: EditorSession): void {
  const { documents, projects } = session;
  const on = <Name extends keyof Requests>(
    name: Name,
    answer: (params: Requests[Name]["params"]) => Requests[Name]["result"],
  ): unknown => connection.onRequest<unknown, never>(name, answer);

  on("alchira/focus", (params) =>
    askAt(session, params, (view, offset) => ({
      root: documents.uriOf(view.open.root),
      symbol: symbolInFocus(view, offset),
    })),
  );
  on("alchira/templates", ({ textDocument }) => session.ask(textDocument.uri, templateChoices));
  on("alchira/counterpart", ({ textDocument }) => {
    session.catchUp();
    const file = documents.fileOf(textDocument.uri);
    const open = file !== undefined && projects.ownerOf(file);
    const other = open && counterpartOf(open, open.pathOf(file));
    return open && other ? documents.uriOf(open.fileOf(other)) : null;
  });
}
