import type { Contender } from "../cascade/contenders.ts";
import type { ElementStyle } from "../cascade/element-style.ts";
import { Signatures } from "./signatures.ts";
import { Suspects } from "./suspects.ts";

/** A longhand whose value may differ between two versions of an element. */
export interface StyleChange {
  target: string;
  property: string;
  /** The declaration that is new or has a new value, else the one that is gone. Undefined if the change is inherited. */
  cause: { contender: Contender; isGone: boolean } | undefined;
}

const isStandard = (longhand: string): boolean => !longhand.startsWith("--");

interface Comparison {
  changes: StyleChange[];
  /** The element's own longhands that differ, custom properties included. Its children may feel these. */
  differing: string[];
}

const ALIKE: Comparison = { changes: [], differing: [] };

/** Compares the styles of elements. Each pair is compared once, however many elements share it. */
export class StyleChanges {
  readonly signatures = new Signatures();
  readonly suspects = new Suspects();
  readonly #known = new Map<ElementStyle, Map<ElementStyle, Comparison>>();
  readonly #passedDown = new Map<ElementStyle, string[]>();

  between(before: ElementStyle, after: ElementStyle): StyleChange[] {
    return this.#comparison(before, after).changes;
  }

  #comparison(before: ElementStyle, after: ElementStyle): Comparison {
    const known = this.#known.get(after) ?? new Map<ElementStyle, Comparison>();
    const comparison = known.get(before) ?? this.#compare(before, after);
    this.#known.set(after, known.set(before, comparison));
    return comparison;
  }

  #compare(before: ElementStyle, after: ElementStyle): Comparison {
    const { signatures } = this;
    const both = [before, after];
    const suspects = this.#suspectsOf(before, after);
    const candidates = (target: string): string[] => {
      if (suspects) return [...suspects].filter((it) => target === "&" || after.setting(it, target).length);
      const inherited = target === "&" ? both.flatMap((it) => this.#inheritable(it)) : [];
      return [...new Set([...both.flatMap((it) => it.longhands(target)), ...inherited])];
    };
    const targets = suspects?.size === 0 ? [] : [...new Set(["&", ...both.flatMap((it) => it.targets())])];
    const found = targets.flatMap((target) =>
      candidates(target)
        .filter((it) => signatures.of(before, it, target) !== signatures.of(after, it, target))
        .map((property) => ({ target, property })),
    );
    const differing = found.flatMap(({ target, property }) => (target === "&" ? property : []));
    const changes: StyleChange[] = found
      .filter(({ property }) => isStandard(property))
      .map((it) => ({ ...it, cause: this.#causeOf(before, after, it.property, it.target) }));
    const mayBeRelaid = !suspects || suspects.has("display") || this.#isSkipped(after.parent);
    if (mayBeRelaid && !differing.includes("display") && this.#layoutOf(before.parent) !== this.#layoutOf(after.parent))
      changes.push({ target: "&", property: "display", cause: undefined });
    return changes.length || differing.length ? { changes, differing } : ALIKE;
  }

  #suspectsOf(before: ElementStyle, after: ElementStyle): Set<string> | undefined {
    if (!before.parent || !after.parent) return undefined;
    // `rem` reaches past the parent.
    if (this.#comparison(before.root, after.root).differing.includes("font-size")) return undefined;
    return this.suspects.of(before, after, this.#comparison(before.parent, after.parent).differing);
  }

  /** The inherited longhands that an element or its ancestors set. */
  #inheritable(style: ElementStyle | undefined): string[] {
    if (!style) return [];
    const own = (): string[] => style.longhands().filter((it) => style.inherits(it));
    const all = this.#passedDown.get(style) ?? [...new Set([...this.#inheritable(style.parent), ...own()])];
    this.#passedDown.set(style, all);
    return all;
  }

  /** Whether an element may hand its children to its own parent's layout. */
  #isSkipped(style: ElementStyle | undefined): boolean {
    return this.signatures.of(style, "display").includes("contents");
  }

  /** When a parent is a flex or grid container, which makes blocks of its children. */
  #layoutOf(parent: ElementStyle | undefined): string {
    const display = this.signatures.of(parent, "display");
    if (display.includes("contents")) return display + this.#layoutOf(parent?.parent);
    const kinds = display.replace(/(?:inline-)?(?:flex|grid)|-webkit-box/g, "container");
    return kinds.includes("container") || /^[\da-f]{40}/.test(display) ? kinds : "";
  }

  #causeOf(before: ElementStyle, after: ElementStyle, property: string, target: string): StyleChange["cause"] {
    const [then = [], now = []] = [before, after].map((it) => this.signatures.branches(it, property, target));
    const added = now.findLast(({ signature }) => !then.some((it) => it.signature === signature));
    const gone = then.findLast(({ signature }) => !now.some((it) => it.signature === signature));
    const moved = now.findLast(({ signature }, position) => then[position]?.signature !== signature);
    const isOurs = (branch: typeof added): boolean =>
      branch !== undefined && branch.contender.rule?.origin !== "browser";
    const branch = [added, gone, moved].find(isOurs);
    return branch && { contender: branch.contender, isGone: branch === gone };
  }
}
