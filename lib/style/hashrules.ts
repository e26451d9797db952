import type { FlavourHashrule } from "../../scaffold/flavour/types.ts";
import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { hashruleCycle, invalidCondition, unknownHashrule } from "../diagnostics/catalogue/style.ts";
import type { Place } from "../diagnostics/problem.ts";
import { Dictionary } from "../diagnostics/suggest.ts";
import { LIMITS } from "../limits.ts";
import { mention } from "./classes.ts";
import type { Report } from "./nodes.ts";

export interface Hashrule extends FlavourHashrule {
  name: string;
  /** Among prefixed loads, the one whose order sorts later wins. It is text, so that another always fits in between. */
  order: string;
  /** For a derived one, its text with a mention for each class that may be loaded. */
  withMentions?: string;
  /** The project's hashrule that it is derived from: the `hocus` of `group-hocus`. */
  base?: string | undefined;
  /** Further conditions under which a load with this prefix applies: `not-hover` also holds where nothing can hover. */
  alternatives?: readonly string[];
  /** Its key in `hashrules.jsonc`. The flavour's have none. */
  at?: Place;
}

export interface ProjectHashrule {
  name: string;
  text: string;
  alternatives?: readonly string[];
  at: Place;
}

/** Works out the hashrules that no table could list, such as `data-[side=top]` and `group-hover/menu`. */
export interface PrefixGrammar {
  /** Whether it has its own reading of the listed ones too. */
  readonly restates: boolean;
  derive(name: string, hashrules: Hashrules): Hashrule | undefined;
}

export function orderAt(index: number): string {
  return String(100_000 + index);
}

/** `#{md}`. The group is the name. */
const REFERENCE = /#\{([^{}]*)\}/g;

/** The named conditions in effect: the flavour's, and the project's over them. */
export class Hashrules {
  /** The heads that each wrapper stands for, once read. The same few wrappers recur all over a project. */
  readonly headsByWrapper = new Map<string, string[]>();
  readonly #rules = new Map<string, Hashrule>();
  /** Each rule's text with its references replaced; nothing for a faulty one. */
  readonly #expanded = new Map<string, string | undefined>();
  readonly #grammar: PrefixGrammar | undefined;
  readonly #derived = new Map<string, Hashrule | undefined>();
  #dictionary: Dictionary | undefined;

  constructor(
    flavour: ReadonlyMap<string, FlavourHashrule>,
    project: readonly ProjectHashrule[],
    report: Report,
    grammar?: PrefixGrammar,
  ) {
    this.#grammar = grammar;
    const own = new Map(project.map((rule) => [rule.name, rule]));
    for (const [index, name] of mergeOrder(flavour, own).entries()) {
      this.#rules.set(name, { text: "", ...(own.get(name) ?? flavour.get(name)), name, order: orderAt(index) });
    }
    for (const { name, at } of project) this.#expandRule(name, at, [], report);
  }

  get(name: string): Hashrule | undefined {
    const listed = this.#rules.get(name);
    if (!this.#grammar || (listed && !this.#grammar.restates)) return listed;
    if (!this.#derived.has(name)) {
      // Set first, so that a rule which is derived from itself is unknown and not endless.
      this.#derived.set(name, listed);
      this.#derived.set(name, this.#grammar.derive(name, this) ?? listed);
    }
    return this.#derived.get(name);
  }

  /** A rule as the flavour or the project lists it. */
  listed(name: string): Hashrule | undefined {
    return this.#rules.get(name);
  }

  /** The wrappers that these prefixes stand for: one, unless a prefix has alternatives. */
  wrappersFor(prefixes: readonly string[]): string[] {
    let wrappers = [""];
    for (const [index, name] of prefixes.entries()) {
      const rule = this.get(name);
      const others = prefixes.indexOf(name) === index ? (rule?.alternatives ?? []) : [];
      const parts = [isList(rule) ? `{${rule?.text}}&` : `#{${name}}&`, ...others.map((text) => `{${text}}&`)];
      wrappers = wrappers.flatMap((outer) => parts.map((part) => outer + part)).slice(0, LIMITS.depth);
    }
    return wrappers;
  }

  /** The rules to offer to authors: all but the helpers, whose names start with `-`. */
  offered(): Hashrule[] {
    return [...this.#rules.values()].filter(({ name }) => !name.startsWith("-"));
  }

  suggest(name: string): string | undefined {
    this.#dictionary ??= new Dictionary(this.offered().map((rule) => rule.name));
    return this.#dictionary.nearest(name);
  }

  /** Replaces each `#{Name}` in a text. Gives nothing if one is unknown or faulty. */
  expand(text: string, at: Place, report: Report, chain: string[] = []): string | undefined {
    let faulty = false;
    let length = text.length;
    const expanded = text.replace(REFERENCE, (_found, name: string) => {
      const found = this.#expandRule(name.trim().normalize("NFC"), at, chain, report);
      if (isList(this.#rules.get(name.trim().normalize("NFC")))) {
        const help = "a hashrule that lists several conditions is for prefixes; apply a name with that prefix";
        report({ ...invalidCondition(at, `#{${name}}`), help });
      }
      faulty ||= found === undefined;
      length += found?.length ?? 0;
      return length > LIMITS.selectorLength ? "" : (found ?? "");
    });
    if (length <= LIMITS.selectorLength) return faulty ? undefined : expanded;
    report(limitExceeded(at, "The length of this condition", LIMITS.selectorLength));
    return undefined;
  }

  #expandRule(name: string, usedAt: Place, chain: string[], report: Report): string | undefined {
    if (this.#expanded.has(name)) return this.#expanded.get(name);
    const listed = this.#rules.get(name);
    const rule = listed?.at ? listed : this.get(name);
    const at = rule?.at ?? usedAt;
    if (!rule) report(unknownHashrule(at, name, this.suggest(name)));
    else if (chain.includes(name)) report(hashruleCycle(at, [...chain.slice(chain.indexOf(name)), name]));
    else if (chain.length > LIMITS.depth) report(limitExceeded(at, "This chain of hashrules", LIMITS.depth));
    else {
      // In the flavour's rules, a class such as `.group` must also match a tag that loads `~group`.
      const text = rule.at
        ? rule.text
        : (rule.withMentions ?? rule.text.replace(/\.([a-z][\w-]*)/g, (_found, it: string) => mention(it)));
      this.#expanded.set(name, this.expand(text, at, report, [...chain, name]));
    }
    return this.#expanded.get(name);
  }
}

/** Whether the project gave a rule several conditions. A load repeats its rules under each, which a block cannot. */
function isList(rule: Hashrule | undefined): boolean {
  return !!rule?.at && !!rule.alternatives?.length;
}

/**
 * The project's rules keep their written order. Those that redefine the flavour's take over their slots, so that
 * redefining `md` leaves it below `lg`; a new one goes before the next redefined one, or else last.
 */
function mergeOrder(flavour: ReadonlyMap<string, unknown>, project: ReadonlyMap<string, unknown>): string[] {
  const waiting = [...project.keys()];
  const merged = [...flavour.keys()].flatMap((name) =>
    project.has(name) ? waiting.splice(0, waiting.findIndex((other) => flavour.has(other)) + 1) : [name],
  );
  return [...merged, ...waiting];
}
