import type { Contender } from "../cascade/contenders.ts";
import type { ElementStyle } from "../cascade/element-style.ts";
import { Signatures } from "./signatures.ts";

/** A longhand whose value may differ between two versions of an element. */
export interface StyleChange {
  target: string;
  property: string;
  /** The declaration that is new or has a new value, else the one that is gone. Undefined if the change is inherited. */
  cause: { contender: Contender; isGone: boolean } | undefined;
}

const isStandard = (longhand: string): boolean => !longhand.startsWith("--");

/** Compares the styles of elements. Each pair is compared once, however many elements share it. */
export class StyleChanges {
  readonly #signatures = new Signatures();
  readonly #known = new Map<ElementStyle, Map<ElementStyle, StyleChange[]>>();
  readonly #passedDown = new Map<ElementStyle, string[]>();

  between(before: ElementStyle, after: ElementStyle): StyleChange[] {
    const known = this.#known.get(after) ?? new Map<ElementStyle, StyleChange[]>();
    const changes = known.get(before) ?? this.#compare(before, after);
    this.#known.set(after, known.set(before, changes));
    return changes;
  }

  #compare(before: ElementStyle, after: ElementStyle): StyleChange[] {
    const signatures = this.#signatures;
    const both = [before, after];
    const changes = [...new Set(["&", ...both.flatMap((it) => it.targets())])].flatMap((target) => {
      const inherited = target === "&" ? both.flatMap((it) => this.#inheritable(it)) : [];
      return [...new Set([...both.flatMap((it) => it.longhands(target)), ...inherited])]
        .filter((it) => isStandard(it) && signatures.of(before, it, target) !== signatures.of(after, it, target))
        .map((property) => ({ target, property, cause: this.#causeOf(before, after, property, target) }));
    });
    const isListed = changes.some(({ target, property }) => target === "&" && property === "display");
    const isRelaid = !isListed && this.#layoutOf(before.parent) !== this.#layoutOf(after.parent);
    return isRelaid ? [...changes, { target: "&", property: "display", cause: undefined }] : changes;
  }

  /** The inherited longhands that an element or its ancestors set. */
  #inheritable(style: ElementStyle | undefined): string[] {
    if (!style) return [];
    const own = (): string[] => style.longhands().filter((it) => isStandard(it) && style.inherits(it));
    const all = this.#passedDown.get(style) ?? [...new Set([...this.#inheritable(style.parent), ...own()])];
    this.#passedDown.set(style, all);
    return all;
  }

  /** When a parent is a flex or grid container, which makes blocks of its children. */
  #layoutOf(parent: ElementStyle | undefined): string {
    const display = this.#signatures.of(parent, "display");
    if (display.includes("contents")) return display + this.#layoutOf(parent?.parent);
    const kinds = display.replace(/(?:inline-)?(?:flex|grid)|-webkit-box/g, "container");
    return kinds.includes("container") || /^[\da-f]{40}/.test(display) ? kinds : "";
  }

  #causeOf(before: ElementStyle, after: ElementStyle, property: string, target: string): StyleChange["cause"] {
    const [then = [], now = []] = [before, after].map((it) => this.#signatures.branches(it, property, target));
    const added = now.findLast(({ signature }) => !then.some((it) => it.signature === signature));
    const gone = then.findLast(({ signature }) => !now.some((it) => it.signature === signature));
    const moved = now.findLast(({ signature }, position) => then[position]?.signature !== signature);
    const isOurs = (branch: typeof added): boolean =>
      branch !== undefined && branch.contender.rule?.origin !== "browser";
    const branch = [added, gone, moved].find(isOurs);
    return branch && { contender: branch.contender, isGone: branch === gone };
  }
}
