import type { FlavourHashrule } from "../../scaffold/flavour/types.ts";
import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { hashruleCycle, unknownHashrule } from "../diagnostics/catalogue/style.ts";
import type { Place } from "../diagnostics/problem.ts";
import { Dictionary } from "../diagnostics/suggest.ts";
import { LIMITS } from "../limits.ts";
import { mention } from "./classes.ts";
import type { Report } from "./nodes.ts";

export interface Hashrule extends FlavourHashrule {
  name: string;
  /** Among prefixed loads, a higher order wins. */
  order: number;
  /** Its key in `hashrules.jsonc`. The flavour's have none. */
  at?: Place;
}

export interface ProjectHashrule {
  name: string;
  text: string;
  at: Place;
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
  #dictionary: Dictionary | undefined;

  constructor(flavour: ReadonlyMap<string, FlavourHashrule>, project: readonly ProjectHashrule[], report: Report) {
    const own = new Map(project.map((rule) => [rule.name, rule]));
    for (const [order, name] of mergeOrder(flavour, own).entries()) {
      this.#rules.set(name, { text: "", ...(own.get(name) ?? flavour.get(name)), name, order });
    }
    for (const { name, at } of project) this.#expandRule(name, at, [], report);
  }

  get(name: string): Hashrule | undefined {
    return this.#rules.get(name);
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
    const rule = this.#rules.get(name);
    const at = rule?.at ?? usedAt;
    if (!rule) report(unknownHashrule(at, name, this.suggest(name)));
    else if (chain.includes(name)) report(hashruleCycle(at, [...chain.slice(chain.indexOf(name)), name]));
    else if (chain.length > LIMITS.depth) report(limitExceeded(at, "This chain of hashrules", LIMITS.depth));
    else {
      // In the flavour's rules, a class such as `.group` must also match a tag that loads `~group`.
      const text = rule.at ? rule.text : rule.text.replace(/\.([a-z][\w-]*)/g, (_found, it: string) => mention(it));
      this.#expanded.set(name, this.expand(text, at, report, [...chain, name]));
    }
    return this.#expanded.get(name);
  }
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
