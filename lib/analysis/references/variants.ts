import { BUILT_IN_THEMES } from "../../../scaffold/themes/index.ts";
import { idleTheme, misspeltMarkup, misspeltVariant } from "../../diagnostics/catalogue/mistakes.ts";
import { type Problem, placeIn } from "../../diagnostics/problem.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { once } from "../../once.ts";
import type { Attribute, Tag } from "../../scan/types.ts";
import { readThemes } from "../../setup/theme-config.ts";
import type { StyleSymbol } from "../../symbols/types.ts";
import { type Variant, variantsOf } from "../index/variants.ts";
import { isElement } from "./ids.ts";
import { nameAt } from "./markup-names.ts";
import type { Surroundings } from "./surroundings.ts";
import { attributeOf, type Survey } from "./survey.ts";

type OwnedVariant = Variant & { symbol: StyleSymbol };

const fixedValue = ({ value, dynamic }: Attribute, text: string): string | undefined =>
  value && !dynamic ? text.slice(value.start, value.end) : undefined;

/** The attributes that were meant to pick a variant of a style on their tag, and do not. */
export function missedVariants(surveys: readonly Survey[], { index }: Surroundings): Problem[] {
  const known = new Map<StyleSymbol, OwnedVariant[]>();
  const variantsFor = (symbol: StyleSymbol): OwnedVariant[] => {
    const variants =
      known.get(symbol) ?? variantsOf(index.project.stages.styles.of(symbol).rules).map((it) => ({ ...it, symbol }));
    known.set(symbol, variants);
    return variants;
  };
  return surveys.flatMap((survey) => {
    const byTag = new Map<number | undefined, OwnedVariant[]>();
    for (const { role, name, tag, scope } of index.occurrencesIn(survey.path)) {
      const symbol = role === "load" && name.includes("$") && index.find(name, scope);
      if (symbol) byTag.set(tag, [...(byTag.get(tag) ?? []), ...variantsFor(symbol)]);
    }
    const tags = survey.scan?.tags.filter((tag) => byTag.get(tag.start)?.length && isElement(tag)) ?? [];
    return tags.flatMap((tag) =>
      tag.attributes.flatMap((it) => missed(it, tag, byTag.get(tag.start) ?? [], survey) ?? []),
    );
  });
}

function missed(attribute: Attribute, tag: Tag, variants: OwnedVariant[], { path, text }: Survey): Problem | undefined {
  const name = attribute.name.toLowerCase();
  const value = fixedValue(attribute, text);
  const asked = variants.filter((it) => it.attribute === name);
  const [first] = asked;
  if (first) {
    const values = asked.flatMap((it) => it.values);
    // A build checks the values of a built-in component.
    if (!value || !attribute.value || value.length < 3 || values.includes(value) || first.symbol.kind === "component")
      return undefined;
    const meant = /\d/.test(value) ? [] : new Dictionary(values).typosOf(value);
    return meant.length
      ? misspeltVariant(placeIn(path, attribute.value), first.symbol.name, name, value, meant)
      : undefined;
  }
  const twin = name.startsWith("data-") ? name.slice("data-".length) : `data-${name}`;
  const isMeant = ({ attribute: other, values, symbol }: OwnedVariant): boolean =>
    (other === twin || new Dictionary([other]).typosOf(name).length > 0) &&
    !attributeOf(tag, other) &&
    // `<input size="20">` and `data-type="text"` have meanings of their own.
    !/^(?:type|role|href|name|dir|lang|target|aria-.*)$/.test(other) &&
    ((value !== undefined && values.includes(value)) || (symbol.kind === "component" && name === "variant"));
  const meant = variants.find(isMeant);
  if (!meant) return undefined;
  const problem = misspeltMarkup(
    nameAt(path, attribute),
    attribute.name,
    `picks no variant of \`${meant.symbol.name}\``,
    meant.attribute,
  );
  // A script may read the data attribute.
  return name === `data-${meant.attribute}` ? { ...problem, severity: "hint", isGuess: true } : problem;
}

/** Each `data-theme` that names a theme, or nearly does, which neither the config nor any CSS provides. */
export function idleThemes(surveys: readonly Survey[], around: Surroundings): Problem[] {
  const { config, flavour, hashrules } = around.index.project.setup;
  if (!flavour) return [];
  const { all } = readThemes(config, () => {});
  const listed = all.map(({ name }) => name);
  /** The values that the project's selectors ask for, with `""` for one that takes any. */
  const styled = once(() => {
    const texts = [...around.surveys, ...hashrules.offered()].map(({ text }) => text);
    // `[data-theme="dark"]`, `[data-theme]`, `data-[theme=dark]:`, or a script that reads `dataset.theme`.
    const pattern =
      /\[(?:data-)?theme(?:\s*=\s*\\?["']?([\w-]+))?|dataset\.theme\b(?!\s*=[^=])|getAttribute\(["']data-theme/g;
    return new Set(texts.flatMap((text) => [...text.matchAll(pattern)].map(([, value = ""]) => value)));
  });
  return surveys.flatMap(({ path, text, scan }) =>
    (text.includes("data-theme") ? (scan?.tags ?? []) : []).flatMap((tag) => {
      const attribute = attributeOf(tag, "data-theme");
      const name = attribute && fixedValue(attribute, text);
      if (!name || !attribute?.value || listed.includes(name) || styled().has(name) || styled().has("")) return [];
      const meant = new Dictionary([...listed, ...styled()]).typosOf(name);
      const isTheme = BUILT_IN_THEMES.has(name) || new Dictionary(BUILT_IN_THEMES.keys()).typosOf(name).length > 0;
      return meant.length || isTheme ? around.graded(idleTheme(placeIn(path, attribute.value), name, meant)) : [];
    }),
  );
}
