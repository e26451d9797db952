import type { Item } from "../../emit/items.ts";
import type { Load } from "../../link/loads.ts";
import { maskNested, splitOutside } from "../../style/css-text.ts";
import { atRuleName, type Condition, type Definition, type Property, type Rule } from "../../style/nodes.ts";
import { SELF, subjectEnd } from "../../style/selectors.ts";
import { testsOf } from "../cascade/implication.ts";
import { type Subject, specificityOf, subjectOf } from "../cascade/subject.ts";

export type Origin = "browser" | "alchira" | "page";

/** `:not(#_#_)`, which lifts a step above those below it and matches every element. */
const BOOST = /:not\((?:#_)+\)/g;

/** One selector of a rule, with the rule's declarations. */
export class SheetRule {
  /** Tells the rules of a project apart. */
  readonly id: string;
  readonly origin: Origin;
  readonly properties: readonly Property[];
  /** The load that it belongs to. Undefined for global CSS and the page's own. */
  readonly load: Load | undefined;
  readonly step: number;
  /** The selector with `SELF` for the load's class, and without the boost of its step. */
  readonly written: string;
  /** What an element must match, as the browser has it, less the pseudo-element. */
  readonly selector: string;
  /** The at-rules around it that may not hold, one test each. */
  readonly tests: string[];
  /** With dots: `alchira.base`. Empty outside any layer. */
  readonly layer: string;
  readonly isScoped: boolean;
  /** A class that a page must have somewhere for this to match. */
  readonly needs: string | undefined;
  /** The selector that `SELF` stands for. */
  readonly self: string;
  readonly #boosted: string;
  #subject: Subject | undefined;
  #specificity: number | undefined;

  constructor(id: string, origin: Origin, item: LoadItem & { part: Rule }, selector: string) {
    const { part, self = "", load, step = 0 } = item;
    const heads = part.conditions.map(({ text }) => text);
    const scope = heads.findLast((text) => atRuleName(text) === "scope");
    this.id = id;
    this.origin = origin;
    this.properties = part.properties;
    this.load = load;
    this.step = step;
    this.self = self;
    this.#boosted = selector;
    this.written = step ? selector.replace(BOOST, "") : selector;
    const own = withoutPseudoElement(this.written);
    this.selector = (scope ? inScope(own, scope) : own).replaceAll(SELF, () => self);
    this.tests = heads
      .filter((text) => !/^@(?:layer|scope)\b/i.test(text))
      .flatMap(testsOf)
      .filter((text) => !/^@media (?:only )?all$/i.test(text));
    this.layer = layerOf(part.conditions);
    this.isScoped = scope !== undefined;
    const isAnchored = own === SELF || maskNested(own).includes(SELF) || own.startsWith(`:where(${SELF}`);
    this.needs = isAnchored || scope?.startsWith(`@scope (${SELF}`) ? load?.className : undefined;
  }

  // Most rules of a large site are never matched, so these are worked out on demand.

  get subject(): Subject {
    this.#subject ??= subjectOf(this.written);
    return this.#subject;
  }

  get specificity(): number {
    this.#specificity ??= specificityOf(this.#boosted);
    return this.#specificity;
  }
}

export type LoadItem = Item & { load?: Load | undefined; step?: number };

/** A stylesheet as flat rules, in its order. */
export class Sheet {
  readonly id: string;
  readonly definitions: Definition[] = [];
  /** Each layer, in the order of its first mention. */
  readonly layers: string[];
  /** Whether any rule depends on `prefers-color-scheme`. */
  readonly followsScheme: boolean;
  readonly #rules: SheetRule[] = [];
  /** Positions in `#rules`, by the class that they need. */
  readonly #byClass = new Map<string | undefined, number[]>();

  constructor(id: string, origin: Origin, items: readonly LoadItem[]) {
    this.id = id;
    this.layers = [...new Set(items.flatMap(({ part }) => layersNamedBy(part)))];
    for (const item of items) {
      const { part } = item;
      if (part.kind === "definition") this.definitions.push(part);
      else
        for (const it of part.selectors)
          this.#add(new SheetRule(`${id}.${this.#rules.length}`, origin, { ...item, part }, it));
    }
    this.followsScheme = this.#rules.some(({ tests }) => tests.some((it) => it.includes("prefers-color-scheme")));
  }

  /** The rules that can match on a page with these classes. */
  rulesFor(classes: Iterable<string>): SheetRule[] {
    const positions = [undefined, ...classes].flatMap((name) => this.#byClass.get(name) ?? []);
    return positions.sort((a, b) => a - b).map((position) => this.#rules[position] as SheetRule);
  }

  /** The classes of its loads. */
  classes(): string[] {
    return [...this.#byClass.keys()].filter((name) => name !== undefined);
  }

  #add(rule: SheetRule): void {
    const position = this.#rules.push(rule) - 1;
    this.#byClass.get(rule.needs)?.push(position) ?? this.#byClass.set(rule.needs, [position]);
  }
}

function withoutPseudoElement(selector: string): string {
  return selector.slice(0, subjectEnd(selector)).replace(/(?:^|[\s>+~])$/, "$&*");
}

/** Under `@scope (.card) to (.end)`, `p` becomes `:is(.card) p:not(:is(.card) :is(.end), :is(.card) :is(.end) *)`. */
function inScope(selector: string, scope: string): string {
  const masked = maskNested(scope);
  const listAfter = (pattern: RegExp): string | undefined => {
    const [start, end] = pattern.exec(masked)?.indices?.[1] ?? [];
    return start === undefined ? undefined : `:is(${scope.slice(start, end)})`;
  };
  const root = listAfter(/^@scope\s*\((_*)\)/di) ?? "*";
  const limit = listAfter(/\bto\s*\((_*)\)/di);
  const inner = /:scope|&/.test(selector) ? selector.replace(/:scope|&/g, () => `:is(${root})`) : `${root} ${selector}`;
  return limit ? `${inner}:not(${root} ${limit}, ${root} ${limit} *)` : inner;
}

function layerOf(conditions: readonly Condition[]): string {
  return conditions
    .filter(({ text }) => atRuleName(text) === "layer")
    .map(({ text, at }) => text.slice("@layer".length).trim() || `(${at.path} ${at.start})`.replaceAll(".", " "))
    .join(".");
}

function layersNamedBy(part: Rule | Definition): string[] {
  const outer = layerOf(part.conditions);
  const isOrder =
    part.kind === "definition" && part.node.kind === "statement" && atRuleName(part.node.head) === "layer";
  const names = isOrder ? splitOutside(part.node.head.slice("@layer".length), ",") : [""];
  return names.map((name) => [outer, name].filter(Boolean).join(".")).filter(Boolean);
}

/** The layers of some sheets from weakest to strongest. A layer beats those inside it, and no layer, `""`, beats all. */
export function layerOrder(sheets: readonly Sheet[]): string[] {
  const named = sheets.flatMap(({ layers }) => layers);
  const within = (outer: string): string[] => {
    const lead = outer && `${outer}.`;
    const inner = named.filter((it) => it.startsWith(lead)).map((it) => lead + it.slice(lead.length).split(".")[0]);
    return [...[...new Set(inner)].filter((it) => it !== outer).flatMap(within), outer];
  };
  return within("");
}
