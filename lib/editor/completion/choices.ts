import type { CompletionItem } from "vscode-languageserver";

/** A completion item without its range yet. It replaces what was typed, or the last `replaces` characters. */
export interface Choice extends Omit<CompletionItem, "textEdit" | "insertText"> {
  /** The text to insert. By default, the label. */
  text?: string;
  replaces?: number;
}

/** More than a list shows, and few enough to send at every keystroke. */
export const MOST_CHOICES = 200;

/** The best of some names for what was typed: those that start with it, hold it, or hold its letters in order. */
export function bestMatches<Item>(
  items: Iterable<Item>,
  typed: string,
  nameOf: (item: Item) => string,
  most = MOST_CHOICES,
  /** A further filter. It may be slow, so it is called only for items that match. */
  accepts: (item: Item) => boolean = () => true,
): Item[] {
  const wanted = typed.toLowerCase().normalize("NFC");
  const [exact, starting, holding, scattered]: [Item[], Item[], Item[], Item[]] = [[], [], [], []];
  for (const item of items) {
    if (starting.length >= most && nameOf(item).length !== wanted.length) continue;
    const name = nameOf(item).toLowerCase();
    let rank: Item[] | undefined;
    if (name.startsWith(wanted)) rank = name === wanted ? exact : starting;
    else if (name.includes(wanted)) rank = holding;
    else if (name[0] === wanted[0] && holdsInOrder(name, wanted)) rank = scattered;
    if (rank && rank.length < most && accepts(item)) rank.push(item);
  }
  return exact.concat(starting, holding, scattered).slice(0, most);
}

function holdsInOrder(name: string, wanted: string): boolean {
  let at = 0;
  for (const character of wanted) {
    at = name.indexOf(character, at) + 1;
    if (at === 0) return false;
  }
  return true;
}
