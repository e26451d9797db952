/** A namespace, the types that it can hold, and the group names that stand for it (singular, in words). */
type Group = [namespace: string, types: string, names: string];

const GROUPS: Group[] = [
  ["color", "color", "color, colour, palette, color palette"],
  ["spacing", "dimension number", "spacing, space, spacer"],
  ["radius", "dimension number", "radius, radii, rounded, border radius, border radii, corner radius, corner"],
  ["font-size", "dimension number", "font size, text size, typography size, type size, size font, type scale"],
  ["font-size", "typography", "typography, text style"],
  ["font-weight", "fontWeight number", "font weight, text weight, weight"],
  ["font", "fontFamily", "font family, font families, family, families, typeface"],
  ["leading", "dimension number", "line height, leading"],
  ["tracking", "dimension number", "letter spacing, tracking"],
  ["shadow", "shadow", "shadow, box shadow, elevation"],
  ["inset-shadow", "shadow", "inset shadow"],
  ["drop-shadow", "shadow", "drop shadow"],
  ["text-shadow", "shadow", "text shadow"],
  ["container", "dimension", "container"],
  ["breakpoint", "dimension number", "breakpoint, screen"],
  ["border-width", "dimension number", "border width, stroke width"],
  ["blur", "dimension", "blur"],
  ["opacity", "number", "opacity, opacities"],
  ["z-index", "number", "z index, z indices"],
  ["aspect", "number", "aspect, aspect ratio"],
  ["duration", "duration", "duration, transition duration"],
  ["ease", "cubicBezier", "ease, easing, transition easing, timing function"],
  ["border", "border", "border"],
  ["transition", "transition", "transition"],
  ["gradient", "gradient", "gradient"],
];

/** Group names that say less, and count only where none of the above is in the path. */
const VAGUE_GROUPS: Group[] = [
  ["font-size", "dimension typography", "text, font, typography, type"],
  ["font-weight", "fontWeight", "font, typography"],
  ["font", "fontFamily", "font, typography"],
  ["border-width", "dimension", "border, stroke"],
];

/** Types that tools write beside the standard's, each with the standard's type and the namespace that it implies. */
const DIALECT = new Map<string, [type: string, namespace?: string]>([
  ["spacing", ["dimension", "spacing"]],
  ["sizing", ["dimension"]],
  ["borderRadius", ["dimension", "radius"]],
  ["borderWidth", ["dimension", "border-width"]],
  ["fontSize", ["dimension", "font-size"]],
  ["fontSizes", ["dimension", "font-size"]],
  ["letterSpacing", ["dimension", "tracking"]],
  ["lineHeight", ["number", "leading"]],
  ["lineHeights", ["number", "leading"]],
  ["opacity", ["number", "opacity"]],
  ["fontWeights", ["fontWeight"]],
  ["fontFamilies", ["fontFamily"]],
  ["boxShadow", ["shadow"]],
]);

/** Namespaces in which a bare number is a length in pixels, as design tools export it. */
const LENGTHS = ["spacing", "radius", "font-size", "breakpoint", "border-width"];

/** Types whose group names, such as `typography`, also hold tokens of other types. */
const COMPOSITES = ["typography", "border", "transition"];

/** Groups that only gather other groups, and add nothing to a name. */
const HEADINGS = ["tokens", "typography", "font", "fonts", "motion", "animation", "effects"];

export interface Naming {
  /** Without the dashes. Empty if the path has no letter or digit. */
  name: string;
  /** The name with its minus signs, where it has any: `spacing-step--1` beside `spacing-step-1`. */
  signed: string;
  /** The standard's type that the value is read as. */
  type: string | undefined;
}

/**
 * Moves the group that names a namespace to the front; where there is none, the type gives the namespace.
 *
 *     brand.colors.primaryDark  ->  color-brand-primary-dark
 *     button.background         ->  color-button-background
 */
export function nameToken(path: readonly string[], written: string | undefined): Naming {
  const [type, implied] = DIALECT.get(written ?? "") ?? [written];
  const words = path.filter((key) => key !== "$root" && key !== "DEFAULT").flatMap(wordsOf);
  if (!words.length) return { name: "", signed: "", type };
  const fits = ([namespace, types]: Group): boolean =>
    (implied ?? namespace) === namespace && (type ? types.split(" ").includes(type) : !COMPOSITES.includes(types));
  const found = findGroup(words, GROUPS.filter(fits)) ?? findGroup(words, VAGUE_GROUPS.filter(fits));
  const byType = type && type !== "number" ? GROUPS.find(fits) : undefined;
  const [namespace = "", types = ""] = found?.group ?? byType ?? [];
  const head = implied ?? namespace;
  const joined = [head, ...(found?.rest ?? words)].filter(Boolean).join("-");
  const signed = joined === "font" ? "font-family" : joined;
  const [implicit] = types.split(" ");
  return {
    name: signed.replace(/(?<=^|-)-/g, ""),
    signed,
    type:
      type === "number" && LENGTHS.includes(head) ? "dimension" : (type ?? (head === "leading" ? "number" : implicit)),
  };
}

export function isNamespace(name: string): boolean {
  return name === "font-family" || GROUPS.some(([namespace]) => namespace === name);
}

/** `primaryDark` gives `primary` and `dark`, `1.5` gives `1_5`, and `step--1` gives `step` and `-1`. */
function wordsOf(key: string): string[] {
  const spaced = key.normalize("NFC").replace(/(?<=\d)[.,](?=\d)/g, "_");
  return (
    spaced
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/(?:(?<=^|[^-]-|[ _])-(?=\d))?[\p{L}\p{M}\p{N}_]+/gu) ?? []
  );
}

/** The earliest and then the longest run of words that is a group's name. */
function findGroup(words: string[], groups: Group[]): { group: Group; rest: string[] } | undefined {
  const byName = new Map(groups.toReversed().flatMap((group) => group[2].split(", ").map((name) => [name, group])));
  for (let start = 0; start < words.length; start++) {
    for (let count = Math.min(3, words.length - start); count > 0; count--) {
      const run = words.slice(start, start + count).join(" ");
      const group = byName.get(run) ?? byName.get(run.replace(/s$/, ""));
      if (group)
        return {
          group,
          rest: [...words.slice(0, start).filter((word) => !HEADINGS.includes(word)), ...words.slice(start + count)],
        };
    }
  }
  return undefined;
}
