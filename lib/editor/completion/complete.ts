import { type CompletionItem, CompletionItemKind, type CompletionList, type MarkupKind } from "vscode-languageserver";
import type { SymbolDescription } from "../../analysis/index/describe.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import { takesComponents } from "../../scan/language/components.ts";
import { readingOf } from "../../setup/entries.ts";
import { Trace } from "../../symbols/trace.ts";
import { rangeIn, type View } from "../documents.ts";
import { isOwnSheet } from "../own-css.ts";
import { describeTarget } from "../prose.ts";
import { bestMatches, type Choice } from "./choices.ts";
import { componentChoices } from "./components.ts";
import { cssChoices, withoutSnippet } from "./css.ts";
import { type Cursor, isQuoted, readCursor } from "./cursor.ts";
import { isQuote, type OpenTag } from "./open-tag.ts";
import { scopeOf, symbolChoices } from "./symbols.ts";
import { attributeChoices, classesOn, valueChoices, variableChoices } from "./tag-choices.ts";

export const TRIGGER_CHARACTERS = [..."~+=$:@#-{(\"'.|"];

export interface CompletionOptions {
  trigger: string | undefined;
  takesSnippets: boolean;
  /** Whether the client knows the command that asks for completion again. */
  retriggers: boolean;
}

export function complete(view: View, offset: number, options: CompletionOptions): CompletionList | null {
  const { project, path, text, document } = view;
  const reading = readingOf(project.setup.entries, path);
  const { host = hostFor(path), classAttributes = [], classFunctions = [] } = reading ?? {};
  const isSetup = project.isSetupPath(path);
  const traits = { path, host, classAttributes, classFunctions, isSetup, isOwnSheet: isOwnSheet(view) };
  const { cursor, tag } = readCursor(text, offset, traits);
  // Offer nothing right after an opening bracket or quote: Enter often follows, and would accept the first choice.
  const isOpenEnded = cursor?.kind === "css" || (cursor?.kind === "symbol" && cursor.needsLoader);
  // A dot or a bar starts only a field or a filter.
  const isQuiet = /[.|]/.test(options.trigger ?? "") || (isOpenEnded && /[{("']/.test(options.trigger ?? ""));
  const own = isQuiet ? undefined : cursor;
  const composes = host && takesComponents(host) && !isQuoted(text.slice(0, offset), host);
  const mayBeComponent = composes && (/<sketch/i.test(text) || project.stages.composing.isEntry(path));
  if (!own && !mayBeComponent) return null;

  const choices = view.open.withText(path, withTagClosed(text, offset, tag), () => [
    ...((mayBeComponent && componentChoices(view, offset, tag)) || []),
    ...(own ? choicesAt(view, offset, own, tag, () => classesOn(view, tag, classAttributes)) : []),
  ]);
  if (!own && !choices.length) return null;
  const unique = choices.filter(({ label }, index) => choices.findIndex((it) => it.label === label) === index);
  const items = unique.map((choice, index): CompletionItem => {
    const {
      text: newText = choice.label,
      replaces = own?.typed.length ?? 0,
      command,
      ...item
    } = options.takesSnippets ? choice : withoutSnippet(choice);
    return {
      ...item,
      ...(options.retriggers && { command }),
      sortText: String(index).padStart(4, "0"),
      textEdit: { range: rangeIn(document, { start: offset - replaces, end: offset }), newText },
    };
  });
  // The lists are cut to what was typed, so each keystroke needs a new one.
  return { isIncomplete: true, items };
}

/** Adds a symbol's full description, which is too much to send for every choice. */
export function resolveChoice(view: View, item: CompletionItem, format: MarkupKind): CompletionItem {
  const symbol = view.project.stages.table.find(item.data.name, scopeOf(view, "attach"), new Trace());
  return { ...item, documentation: symbol && describeTarget(view.index, symbol, format) };
}

/** An open quote would hide the declarations after it from the scanner, so the tag is closed at the cursor. */
function withTagClosed(text: string, offset: number, tag: OpenTag | undefined): string {
  if (!tag || tag.isWhole) return text;
  const closers = (tag.openers ?? []).map(({ closer }) => closer).reverse();
  const rest = text.slice(offset);
  const goesOn = /^[^<>]*>/.test(rest);
  return `${text.slice(0, offset)}${closers.join("")} ${goesOn ? "" : "/>"}${rest}`;
}

function choicesAt(
  view: View,
  offset: number,
  cursor: Cursor,
  tag: OpenTag | undefined,
  classes: () => SymbolDescription[],
): Choice[] {
  const { typed } = cursor;
  const matching = (choices: Choice[], query = typed): Choice[] => bestMatches(choices, query, ({ label }) => label);
  const declaring = (choice: Choice): Choice => ({ ...choice, text: `${choice.label}: ` });
  switch (cursor.kind) {
    case "symbol":
      return symbolChoices(view, cursor);
    case "hashrule":
      return matching(
        hashruleChoices(
          view,
          /^[^\s{}"']*\}/.test(view.text.slice(offset, offset + 100)) ? "" : cursor.inName ? "}&" : "}",
        ),
      );
    case "id":
      return matching(
        [...(view.project.files.get(view.path)?.ids.keys() ?? [])].map((label) => ({
          label,
          kind: CompletionItemKind.Reference,
        })),
      );
    case "attribute":
      return tag ? matching(attributeChoices(classes(), tag)) : [];
    case "value":
      return matching(valueChoices(classes(), cursor.attribute));
    case "variable": {
      const choices = matching([
        ...variableChoices(classes()),
        ...nearbyVariables(view, offset, typed),
        ...tokenChoices(view),
      ]);
      if (cursor.place === "names") return choices;
      return choices.map(cursor.place === "declares" ? declaring : (it) => ({ ...it, text: `var(${it.label})` }));
    }
    case "css": {
      const variables = cursor.statement === typed ? matching(variableChoices(classes())).map(declaring) : [];
      const quote = tag?.openers?.find(({ closer }) => isQuote(closer))?.closer;
      // The editor itself completes the CSS of a `style` attribute.
      return [...variables, ...(cursor.inline ? [] : cssChoices(cursor.statement, quote))];
    }
  }
}

function hashruleChoices({ project }: View, closer: string): Choice[] {
  return project.setup.hashrules
    .offered()
    .map(({ name, text }) => ({ label: name, text: name + closer, detail: text, kind: CompletionItemKind.Keyword }));
}

/** The project's own come first. */
function tokenChoices({ project: { setup, stages } }: View): Choice[] {
  const names = [...new Set([...setup.projectTokens.keys(), ...setup.tokens.keys()])];
  return names
    .filter((name) => stages.vocabulary?.allowsToken(name) ?? true)
    .map((name) => ({
      label: `---${name}`,
      detail: setup.tokens.get(name),
      kind: CompletionItemKind.Constant,
    }));
}

/** The custom properties that this file sets, saved or not. */
function nearbyVariables({ text }: View, offset: number, typed: string): Choice[] {
  // `--gap: 1rem` gives the name `--gap` and the value `1rem`.
  return [...text.matchAll(/(?<![\w@-])(--[\w\u0080-\uFFFF-]+)\s*:\s*([^;}"'`\n]{0,100})/g)]
    .filter(({ index }) => index !== offset - typed.length)
    .map(([, label = "", detail]) => ({ label, detail, kind: CompletionItemKind.Variable }));
}
