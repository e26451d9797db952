import { withOpacity } from "./common-scales.ts";
import { familiesOf, negated } from "./look-up.ts";
import { fill } from "./scale.ts";

//                  -  mt      -[3px]        -(--gap)          /50
const ARBITRARY = /^(-?)([a-z-]+)-(?:\[(.+)\]|\(((?:[a-z-]+:)?--.+)\))(?:\/(\d+))?$/;
/** `[mask-type:alpha]` */
const ARBITRARY_PROPERTY = /^\[([\w-]+):(.+)\]$/;
/** `length:var(--size)` */
const TYPE_HINT = /^([a-z-]+):(.+)$/;
/** `#f00`, `oklch(…)`, `var(…)` or `red`. */
const COLOR = /^(#|(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color|color-mix|light-dark|var)\(|[a-z]+$)/i;

/** Roots whose property depends on what the value looks like. */
const BY_VALUE: [root: string, value: RegExp, template: string][] = [
  ["bg", /^(url|image-set|[a-z-]+-gradient)\(/, "background-image: $"],
  ["bg", /^[\d.]|^(center|top|right|bottom|left)\b/, "background-position: $"],
  ["bg-size", /./, "background-size: $"],
  ["bg-position", /./, "background-position: $"],
  ["content", /./, "content: $"],
  ["font", /^\D/, "font-family: $"],
  ["mask", /./, "mask-image: $"],
  ["shadow", /^var\(/, "box-shadow: $"],
  // These only feed other utilities, so the nearest thing to write is the whole declaration.
  ["from", /./, "background-image: linear-gradient($, transparent)"],
  ["via", /./, "background-image: linear-gradient(transparent, $, transparent)"],
  ["to", /./, "background-image: linear-gradient(transparent, $)"],
  ["shadow", COLOR, "box-shadow: 0 1px 3px $"],
  ["inset-shadow", COLOR, "box-shadow: inset 0 1px 3px $"],
  ["text-shadow", COLOR, "text-shadow: 0 1px 1px $"],
  ["drop-shadow", COLOR, "filter: drop-shadow(0 1px 2px $)"],
  ["ring", COLOR, "box-shadow: 0 0 0 1px $"],
  ["inset-ring", COLOR, "box-shadow: inset 0 0 0 1px $"],
  ["ring-offset", COLOR, "box-shadow: 0 0 0 2px $, 0 0 0 3px"],
  ["ring-offset", /./, "outline: 1px solid; outline-offset: $"],
];

/** An underscore stands for a space, except in a URL or a variable's name; `calc()` needs spaces around signs. */
function decoded(value: string): string {
  const spaced = value.replace(/url\([^)]*\)|--[\w-]+|\\?_/g, (part) =>
    part === "_" ? " " : part === "\\_" ? "_" : part,
  );
  if (!/^(calc|min|max|clamp)\(/.test(spaced)) return spaced;
  // `calc(100%-2rem)` becomes `calc(100% - 2rem)`, and a name such as `--gap-2-x` stays.
  return spaced.replace(/--[\w-]+|(\d[a-z%]*|\))([+-])(?=[\w.(])/g, (whole, left, sign) =>
    sign ? `${left} ${sign} ` : whole,
  );
}

function templateFor(root: string, value: string, hint: string | undefined): string | undefined {
  const special = BY_VALUE.find(([name, pattern]) => name === root && pattern.test(value));
  if (special) return special[2];
  const families = familiesOf(root);
  const ofKind = (kind: string) => families.find(({ scale }) => scale.kind === kind);
  const isColor = hint ? hint === "color" : COLOR.test(value);
  const family = (isColor ? ofKind("color") : undefined) ?? ofKind("open") ?? ofKind("color") ?? families[0];
  const template = family?.plain ?? family?.template;
  // A helper variable does nothing without the utilities that read it.
  return template?.includes("--al-") ? undefined : template;
}

export function spellOut(name: string): string | undefined {
  const [, property, propertyValue] = ARBITRARY_PROPERTY.exec(name) ?? [];
  if (propertyValue) return `${property}: ${decoded(propertyValue)}`;

  const [, minus, root, literal, variable, opacity] = ARBITRARY.exec(name) ?? [];
  const written = literal ?? variable;
  if (!root || !written) return undefined;
  const [, hint, text = written] = TYPE_HINT.exec(written) ?? [];
  const value = variable ? `var(${text})` : decoded(text);
  const template = templateFor(root, value, hint);
  const signed = minus ? negated(value) : value;
  if (!template || !signed) return undefined;
  return fill(template, opacity && COLOR.test(value) ? withOpacity(signed, `${opacity}%`) : signed);
}
