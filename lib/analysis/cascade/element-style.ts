import type { Definition } from "../../style/nodes.ts";
import { propertiesOf } from "../../style/nodes.ts";
import type { Contender } from "./contenders.ts";
import { inherits, takesParentValue } from "./inheritance.ts";
import { type Direction, isResetByAll, physicalLonghands } from "./longhands.ts";
import { replaceVariables } from "./variables.ts";

/** A page's `@keyframes`, `@font-face`, `@property` and the like, by the name that values call them by. */
export type Definitions = ReadonlyMap<string, Definition[]>;

/** Which declarations hold, in the state that is asked about. */
export type State = (contender: Contender) => boolean;
export const AS_WRITTEN: State = ({ holdsAsWritten }) => holdsAsWritten;

/** A value this long is taken to be invalid, as a browser takes one whose variables multiply. */
const LONGEST_VALUE = 20_000;

/** The declarations for an element, by what they set. Elements that the same rules match, under one parent, share it. */
export class ElementStyle {
  readonly parent: ElementStyle | undefined;
  /** Weakest first. */
  readonly contenders: readonly Contender[];
  readonly definitions: Definitions;
  readonly direction: Direction;
  readonly root: ElementStyle;
  #children: Map<string, ElementStyle> | undefined;
  /** `setting` for the element itself, kept where its children ask again and again. */
  #setting: Map<string, readonly Contender[]> | undefined;

  constructor(contenders: readonly Contender[], parent: ElementStyle | undefined, definitions: Definitions) {
    this.contenders = contenders;
    this.parent = parent;
    this.root = parent?.root ?? this;
    this.definitions = definitions;
    const set = contenders.findLast((it) => it.holdsAsWritten && it.target === "&" && it.property.name === "direction");
    const direction = set?.property.value.toLowerCase();
    this.direction = direction === "ltr" || direction === "rtl" ? direction : (parent?.direction ?? "ltr");
  }

  /** The styles of the children that were asked for, by what matches them. */
  get children(): Map<string, ElementStyle> {
    this.#children ??= new Map();
    return this.#children;
  }

  targets(): string[] {
    return [...new Set(this.contenders.map(({ target }) => target))];
  }

  /** The physical longhands and custom properties that are declared for a target. */
  longhands(target = "&"): string[] {
    return [...new Set(this.contenders.flatMap((it) => (it.target === target ? this.longhandsOf(it) : [])))];
  }

  longhandsOf({ property }: Contender): readonly string[] {
    return physicalLonghands(property.name, this.direction);
  }

  /** The declarations that set a longhand, weakest first. A large site has too many styles to index each. */
  setting(longhand: string, target = "&"): readonly Contender[] {
    if (!this.#children || target !== "&") return this.#findSetting(longhand, target);
    this.#setting ??= new Map();
    const known = this.#setting.get(longhand);
    const found = known ?? this.#findSetting(longhand, target);
    if (!known) this.#setting.set(longhand, found);
    return found;
  }

  #findSetting(longhand: string, target: string): Contender[] {
    return this.contenders.filter(
      (it) =>
        it.target === target &&
        (it.property.name === "all" ? isResetByAll(longhand) : this.longhandsOf(it).includes(longhand)),
    );
  }

  inherits(longhand: string): boolean {
    return inherits(longhand) && this.registered(longhand, "inherits") !== "false";
  }

  /** A descriptor of a custom property's `@property` rule. */
  registered(name: string, descriptor: "inherits" | "initial-value"): string | undefined {
    const definition = name.startsWith("--") ? this.definitions.get(name)?.at(-1) : undefined;
    return definition && propertiesOf(definition).findLast((it) => it.name === descriptor)?.value;
  }

  /** The declaration that gives a longhand its value in a state, on this element or the one that it inherits from. */
  winner(longhand: string, state: State): { contender: Contender; style: ElementStyle } | undefined {
    for (let style: ElementStyle | undefined = this; style; style = style.parent) {
      const contender = style.setting(longhand).findLast(state);
      if (contender && !takesParentValue(longhand, contender.property.value)) return { contender, style };
      if (!contender && !this.inherits(longhand)) break;
    }
    return undefined;
  }

  /** A value with its variables filled in, or undefined if one of them has no value. */
  resolve(value: string, state: State, reading: readonly string[] = []): string | undefined {
    let isValid = true;
    const resolved = replaceVariables(value, (name, fallback) => {
      const found = isValid && !reading.includes(name) ? this.#variable(name, state, reading) : undefined;
      const text = found ?? (fallback === undefined || !isValid ? undefined : this.resolve(fallback, state, reading));
      isValid &&= text !== undefined;
      return text ?? "";
    });
    return isValid && resolved.length < LONGEST_VALUE ? resolved : undefined;
  }

  #variable(name: string, state: State, reading: readonly string[]): string | undefined {
    const { contender, style } = this.winner(name, state) ?? {};
    if (!contender || !style || contender.property.value === "initial") return this.registered(name, "initial-value");
    return style.resolve(contender.property.value, state, style === this ? [...reading, name] : [name]);
  }
}
