import type { ClassName, Node, Pseudo, Selector } from "postcss-selector-parser";
import { LIMITS } from "../limits.ts";
import { loadSelectorParser } from "../on-demand.ts";
import { SELF } from "./selectors.ts";

/** What `mention` makes: `._al-class-6f6e_` for the class `on`. */
const MENTION = /\._al-class-([0-9a-f]*)_/g;

/** The classes in `::view-transition-group(.card)` and `::cue(.loud)` are those of a transition and of a subtitle. */
const NAMES_NO_ELEMENT = /^::(?:view-transition|cue)/i;

export interface OwnedSelector {
  /** The symbol that the selector belongs to. */
  owner: string | undefined;
  /** With `SELF` for the owner, and a mention for each class that may be loaded or plain. */
  selector: string;
  /** The owner is a later class, and this copy is for where the earlier ones are plain. */
  isShared?: boolean;
}

type SymbolFor = (className: string) => string;

/**
 * Finds the owner of a library's selector: its first class. Each alternative of a leading `:is(.a, .b)` is an
 * owner, and a class in `:not()` never is. Each later class gets a copy too, so the selector is emitted whichever of
 * its classes is loaded:
 *
 *     .open > .link     open: SELF > mention(link)     link: .open > SELF
 */
export function claimSelector(text: string, symbolFor: SymbolFor): OwnedSelector[] {
  // `.button` or `.button:hover::after`, which need no parser.
  const simple = /^\.([\w-]+)((?::{1,2}[\w-]+)*)$/.exec(text);
  if (simple?.[1]) return [{ owner: symbolFor(simple[1]), selector: SELF + simple[2] }];
  const { root, classes } = parseClasses(text);
  const owners = root ? firstClasses(root) : [];
  const later = root ? requiredClasses(root).filter((node) => !owners.includes(node)) : [];
  const copyFor = (owner: ClassName | undefined, plain: readonly ClassName[]): OwnedSelector => ({
    owner: owner && symbolFor(owner.value),
    selector: respell(text, classes, (node) => {
      if (node === owner) return SELF;
      return plain.includes(node) ? undefined : mention(symbolFor(node.value));
    }),
  });
  // If the copies are too much text, the selector has no owner, and is emitted with any class.
  const copies = owners.length + later.length;
  if (!owners.length || (copies > 1 && copies * text.length > 10 * LIMITS.selectorLength))
    return [copyFor(undefined, [])];
  return [
    ...owners.map((owner) => copyFor(owner, [])),
    ...later.map((owner, index) => ({ ...copyFor(owner, [...owners, ...later.slice(0, index)]), isShared: true })),
  ];
}

/** A selector, or a list, with a mention for each class. */
export function withMentions(text: string, symbolFor: SymbolFor): string {
  return respell(text, parseClasses(text).classes, (node) => mention(symbolFor(node.value)));
}

/** A placeholder for a class in a selector. Once loads are known, it is replaced to match both `group` and `~group`. */
export function mention(name: string): string {
  return `._al-class-${Buffer.from(name).toString("hex")}_`;
}

export function hasMention(selector: string): boolean {
  return selector.includes("._al-class-");
}

export function replaceMentions(selector: string, replace: (name: string) => string): string {
  return selector.replace(MENTION, (_found, hex: string) => replace(Buffer.from(hex, "hex").toString()));
}

export function mentionsIn(selector: string): string[] {
  return [...selector.matchAll(MENTION)].map(([, hex = ""]) => Buffer.from(hex, "hex").toString());
}

function parseClasses(text: string): { root?: Selector; classes: ClassName[] } {
  const classes: ClassName[] = [];
  if (!text.includes(".")) return { classes };
  const selectorParser = loadSelectorParser();
  try {
    const list = selectorParser().astSync(text);
    list.walkClasses((node) => {
      if (isAuthored(node) && !NAMES_NO_ELEMENT.test(node.parent?.parent?.value ?? "")) classes.push(node);
    });
    return { root: list.first, classes };
  } catch {
    // The optimiser reports a malformed selector, if it is ever emitted.
    return { classes: [] };
  }
}

/** Whether a node is a class that an author wrote, as opposed to a placeholder that an applied rule brought. */
function isAuthored(node: Node): node is ClassName {
  return node.type === "class" && !node.value.startsWith("_al-");
}

function firstClasses(selector: Selector): ClassName[] {
  for (const node of selector.nodes) {
    if (isAuthored(node)) return [node];
    if (!isChoice(node)) continue;
    const alternatives = node.nodes.map(firstClasses);
    if (alternatives.length && alternatives.every((found) => found.length)) return alternatives.flat();
  }
  return [];
}

/** The classes that can make a selector match, which those in `:not()` and `:has()` cannot on their own element. */
function requiredClasses(selector: Selector): ClassName[] {
  return selector.nodes.flatMap((node) => {
    if (isChoice(node)) return node.nodes.flatMap(requiredClasses);
    return isAuthored(node) ? [node] : [];
  });
}

function isChoice(node: Node): node is Pseudo {
  return node.type === "pseudo" && /^:(?:is|where)$/i.test(node.value);
}

/** Replaces each class for which `spell` gives a text. */
function respell(text: string, classes: ClassName[], spell: (node: ClassName) => string | undefined): string {
  let result = "";
  let done = 0;
  for (const node of classes) {
    const spelled = spell(node);
    if (spelled === undefined) continue;
    result += text.slice(done, node.sourceIndex) + spelled;
    done = node.sourceIndex + node.toString().length - node.rawSpaceBefore.length - node.rawSpaceAfter.length;
  }
  return result + text.slice(done);
}
