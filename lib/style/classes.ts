import type { ClassName, Node, Selector } from "postcss-selector-parser";
import { LIMITS } from "../limits.ts";
import { loadSelectorParser } from "../on-demand.ts";
import { SELF } from "./selectors.ts";

/** What `mention` makes: `._al-class-6f6e_` for the class `on`. */
const MENTION = /\._al-class-([0-9a-f]*)_/g;

export interface OwnedSelector {
  /** The symbol that the selector belongs to. */
  owner: string | undefined;
  /** With `SELF` for the owner, and a mention for each other class. */
  selector: string;
}

/**
 * Finds the owner of a library's selector: its first class. Each alternative of a leading `:is(.a, .b)` is an
 * owner, and a class in `:not()` never is. `symbolFor` gives the symbol name of a class.
 */
export function claimSelector(text: string, symbolFor: (name: string) => string): OwnedSelector[] {
  // `.button` or `.button:hover::after`, which need no parser.
  const simple = /^\.([\w-]+)((?::{1,2}[\w-]+)*)$/.exec(text);
  if (simple?.[1]) return [{ owner: symbolFor(simple[1]), selector: SELF + simple[2] }];
  const { root, classes } = parseClasses(text);
  const owners = root ? firstClasses(root) : [];
  // Each owner gets a copy of the selector. If that is too much text, it has no owner, and is emitted with any class.
  const isShared = !owners.length || (owners.length > 1 && owners.length * text.length > 10 * LIMITS.selectorLength);
  return (isShared ? [undefined] : owners).map((owner) => ({
    owner: owner && symbolFor(owner.value),
    selector: respell(text, classes, (node) => (node === owner ? SELF : mention(symbolFor(node.value)))),
  }));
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
    const root = selectorParser().astSync(text).first;
    root.walkClasses((node) => {
      if (isAuthored(node)) classes.push(node);
    });
    return { root, classes };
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
    if (node.type !== "pseudo" || !/^:(?:is|where)$/i.test(node.value)) continue;
    const alternatives = node.nodes.map(firstClasses);
    if (alternatives.length && alternatives.every((found) => found.length)) return alternatives.flat();
  }
  return [];
}

function respell(text: string, classes: ClassName[], spell: (node: ClassName) => string): string {
  let result = "";
  let done = 0;
  for (const node of classes) {
    result += text.slice(done, node.sourceIndex) + spell(node);
    done = node.sourceIndex + node.toString().length - node.rawSpaceBefore.length - node.rawSpaceAfter.length;
  }
  return result + text.slice(done);
}
