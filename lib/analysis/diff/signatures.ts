import { createHash } from "node:crypto";
import { splitOutside } from "../../style/css-text.ts";
import type { Property } from "../../style/nodes.ts";
import { rebaseUrls } from "../../style/urls.ts";
import { type Contender, possibleWinners } from "../cascade/contenders.ts";
import type { ElementStyle } from "../cascade/element-style.ts";
import { takesParentValue } from "../cascade/inheritance.ts";
import { replaceVariables, variablesIn } from "../cascade/variables.ts";
import { linesOf } from "./css-changes.ts";

/** The value of a variable that nothing sets. It makes a declaration invalid, which then inherits. */
const UNSET = "\u2205";
/** A longer signature is hashed, as each holds those that it depends on. */
const LONGEST = 400;

/** `1.5em`, `2ch` or `1lh`, which depend on the font; and `2rem`, which depends on the root's. */
const FONT_UNIT = /\d(?:em|ex|ch|cap|ic|lh)\b/i;
const ROOT_UNIT = /\dr(?:em|ex|ch|lh)\b/i;
/** Values of `font-size` and `font-weight` that start from the parent's. */
const RELATIVE_FONT = /\d(?:%|(?:em|ex|ch|cap|ic|lh)\b)|\b(?:larger|smaller|bolder|lighter)\b/i;
/** The properties whose values name a `@keyframes`, `@font-face`, `@counter-style` or `@position-try`. */
const NAMES_DEFINITION = /^(?:animation-name|font-family|font-palette|list-style-type|position-try-fallbacks)$/;

/** One way in which a longhand can get its value. */
export interface Branch {
  signature: string;
  contender: Contender;
}

/**
 * A signature stands for a longhand's value in every state at once: each declaration that can win with its tests, and
 * all that its value depends on. Where two signatures are equal, a browser computes the same.
 */
export class Signatures {
  readonly #known = new Map<ElementStyle, Map<string, string>>();

  of(style: ElementStyle | undefined, longhand: string, target = "&"): string {
    if (!style) return longhand.startsWith("--") ? UNSET : "";
    const known = this.#known.get(style) ?? new Map<string, string>();
    const key = target === "&" ? longhand : `${target} ${longhand}`;
    if (!known.has(key)) {
      // Set first, so that variables which read each other come to an end.
      this.#known.set(style, known.set(key, UNSET));
      known.set(key, shortened(this.#sign(style, longhand, target)));
    }
    return known.get(key) as string;
  }

  branches(style: ElementStyle, longhand: string, target: string): Branch[] {
    const branches: Branch[] = [];
    const setting = style.setting(longhand, target);
    for (const contender of setting.length ? possibleWinners(setting) : setting) {
      const { openTests, holdsAsWritten } = contender;
      const value = this.#valueOf(contender, style, longhand, target);
      // While all that can win agree on the value, it does not matter which one does.
      if (branches.length === 1 && branches[0]?.signature === value) continue;
      branches.push({
        signature: openTests.length ? `{${openTests.toSorted()} ${holdsAsWritten}: ${value}}` : value,
        contender,
      });
    }
    return branches;
  }

  #sign(style: ElementStyle, longhand: string, target: string): string {
    const branches = this.branches(style, longhand, target);
    const declared = branches.map(({ signature }) => signature).join("");
    if (branches.some(({ contender }) => !contender.openTests.length)) return declared;
    if (style.inherits(longhand)) return this.#inherited(style, longhand, target) + declared;
    return (longhand.startsWith("--") ? (style.registered(longhand, "initial-value") ?? UNSET) : "") + declared;
  }

  #inherited(style: ElementStyle, longhand: string, target: string): string {
    if (target !== "&") return this.of(style, longhand);
    return style.parent
      ? this.of(style.parent, longhand)
      : (style.registered(longhand, "initial-value") ?? this.of(undefined, longhand));
  }

  #valueOf({ property }: Contender, style: ElementStyle, longhand: string, target: string): string {
    const inherited = (): string => this.#inherited(style, longhand, target);
    if (takesParentValue(longhand, property.value)) return inherited();
    if (longhand.startsWith("--") && property.value === "initial")
      return style.registered(longhand, "initial-value") ?? UNSET;
    const { value, text, needsParent, needsFont, needsRoot } = filled(property, longhand, (name) =>
      this.of(style, name, target),
    );
    if (longhand.startsWith("--")) return value;

    const root = style.root === style && target === "&" ? undefined : style.root;
    const names = NAMES_DEFINITION.test(longhand)
      ? [...style.definitions].filter(([name]) => value.includes(name))
      : [];
    const needs = [
      needsParent && style.inherits(longhand) ? inherited() : "",
      needsFont ? this.of(style, "font-size", target) : "",
      needsRoot ? this.of(root, "font-size") : "",
      ...names.map(([, definitions]) => JSON.stringify(linesOf(definitions))),
    ];
    return needs.reduce((all, it) => (it ? `${all}|${it}` : all), text);
  }
}

/** A declaration's value for one longhand, with its variables filled in, and what else that depends on. */
interface Filled {
  value: string;
  /** Without the spaces that mean nothing. */
  text: string;
  needsParent: boolean;
  needsFont: boolean;
  needsRoot: boolean;
}

/** A declaration is on thousands of elements, and its variables have the same values on most. */
const FILLED = new WeakMap<Property, { variables: string[]; known: Map<string, Filled> }>();

function filled(property: Property, longhand: string, read: (variable: string) => string): Filled {
  if (!FILLED.has(property)) FILLED.set(property, { variables: variablesIn(property.value), known: new Map() });
  const { variables = [], known } = FILLED.get(property) ?? {};
  const key = variables.reduce((all, name) => `${all}\n${read(name)}`, longhand);
  const found = known?.get(key);
  if (found) return found;

  const fill = (text: string): string =>
    replaceVariables(text, (name, fallback) => {
      const value = read(name);
      return fallback === undefined || !value.includes(UNSET) ? value : value.replaceAll(UNSET, () => fill(fallback));
    });
  const value = fill(rebaseUrls(partFor(longhand, property.name, property.value), property.path, (path) => path));
  const isFont = longhand === "font-size" || longhand === "font-weight";
  const result = {
    value,
    text: value.replace(/\s*([,()/])\s*/g, "$1"),
    needsParent: (isFont && RELATIVE_FONT.test(value)) || /\u2205|\b(?:inherit|currentcolor)\b/i.test(value),
    needsFont: !isFont && (FONT_UNIT.test(value) || (longhand === "line-height" && value.includes("%"))),
    needsRoot: ROOT_UNIT.test(value),
  };
  known?.set(key, result);
  return result;
}

/** A hash keeps the marks that tell what a value depends on. */
function shortened(signature: string): string {
  if (signature.length <= LONGEST) return signature;
  const marks = [/\u2205/, FONT_UNIT, ROOT_UNIT, RELATIVE_FONT].map((it) => it.exec(signature)?.[0] ?? "");
  return [createHash("sha1").update(signature).digest("hex"), ...marks].join(" ").trim();
}

/** Of `padding: 1px 2px`, `padding-left` is `2px`. Other shorthands count whole, for each of their longhands. */
function partFor(longhand: string, property: string, value: string): string {
  const side = /(?:^|-)(top|right|bottom|left)(?:-|$)/.exec(longhand)?.[1];
  if (!side || !/^(?:margin|padding|inset|border-(?:width|style|color))$/.test(property) || /var\(/i.test(value))
    return value;
  const [top = "", right = top, bottom = top, left = right] = splitOutside(value, " ").filter(Boolean);
  return { top, right, bottom, left }[side] ?? value;
}
