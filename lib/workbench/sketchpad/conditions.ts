import { BREAKPOINTS } from "../../../scaffold/flavour/tokens.ts";
import type { Stages } from "../../project/stages.ts";
import type { Hashrules } from "../../style/hashrules.ts";
import { type Context, isCustomProperty, type Property } from "../../style/nodes.ts";
import { BUILT_IN } from "../../symbols/table.ts";
import type { Attribute, Breakpoint, Catalogue, Theme } from "./protocol.ts";

/** `@media (min-width: 48rem)`, `@media (width < 600px)`, or the same after `media@`. */
const WIDTH_QUERY = /^(?:@media|media@).*?\(\s*(?:(?:min|max)-width\s*:|width\s*([<>])(=?))\s*([\d.]+)(px|r?em)\s*\)/;
/** `.dark`, `[data-dark]` or `[data-theme="dark"]`. */
const CLASS_OR_ATTRIBUTE = /\.([\w-]+)|\[([\w-]+)(?:=["']?([^"'\]]*)["']?)?\]/;
/** A whole selector that is one of those, alone or on the root: `.dark`, `:root[data-theme="dark"]`, `html.dark`. */
const ON_ROOT = new RegExp(`^(?::root|html)?(?:${CLASS_OR_ATTRIBUTE.source})$`);
/** A project with this many breakpoints of its own is not offered the built-in ones. */
const ENOUGH_BREAKPOINTS = 3;
const ROOT_FONT_SIZE = 16;

/** The widths, themes and dark mode that a project's set-up offers to look at a preview under. */
export function conditionsOf({ setup, styles }: Stages): Omit<Catalogue, "title" | "sections"> {
  const sheets = [...Object.values(setup.sheets), ...[...setup.appended.values()].flat()];
  const rules = sheets.flatMap((sheet) => styles.of(sheet).topLevel).filter((part) => part.kind === "rule");
  const dark = textOf("dark", setup.hashrules);
  const darkAttribute = dark.startsWith("@") ? undefined : attributeIn(dark, CLASS_OR_ATTRIBUTE);
  const asksScheme = ({ conditions }: Context): boolean => conditions.some(({ text }) => text.includes("color-scheme"));
  const allowsDark = ({ name, value }: Property): boolean => name === "color-scheme" && value.includes("dark");
  return {
    breakpoints: breakpointsOf(setup.hashrules),
    themes: themesIn([...setup.themeRules, ...rules.filter(({ properties }) => properties.some(isCustomProperty))]),
    darkRoot: darkAttribute ? [darkAttribute] : [],
    hasDark:
      darkAttribute !== undefined ||
      [...setup.themeRules, ...rules].some(asksScheme) ||
      rules.some(({ properties }) => properties.some(allowsDark)),
  };
}

function textOf(name: string, hashrules: Hashrules): string {
  // A faulty hashrule is the build's to report.
  return hashrules.expand(`#{${name}}`, BUILT_IN, () => {}) ?? "";
}

/** A preset for each hashrule that tests the width, at the very limit where it matches: 599 for `(width < 600px)`. */
function breakpointsOf(hashrules: Hashrules): Breakpoint[] {
  const presetFor = (name: string): Breakpoint[] => {
    const [, sign, orEqual, size, unit] = WIDTH_QUERY.exec(textOf(name, hashrules)) ?? [];
    const nudge = !sign || orEqual ? 0 : sign === "<" ? -1 : 1;
    return size ? [{ name, width: Math.round(Number(size) * (unit === "px" ? 1 : ROOT_FONT_SIZE)) + nudge }] : [];
  };
  const own = hashrules.offered().flatMap(({ name, at }) => (at ? presetFor(name) : []));
  const all = own.length >= ENOUGH_BREAKPOINTS ? own : [...Object.keys(BREAKPOINTS).flatMap(presetFor), ...own];
  return [...new Map(all.map((preset) => [preset.width, preset])).values()].sort((a, b) => a.width - b.width);
}

function themesIn(rules: readonly Context[]): Theme[] {
  const attributes = rules.flatMap(({ selectors }) => selectors.map((it) => attributeIn(it, ON_ROOT)));
  const themes = attributes.flatMap((it) =>
    it ? [{ name: it[1] || it[0].replace(/^data-/, ""), attribute: it }] : [],
  );
  return [...new Map(themes.map((theme) => [theme.name, theme])).values()];
}

function attributeIn(selector: string, pattern: RegExp): Attribute | undefined {
  const [, className, name, value = ""] = pattern.exec(selector) ?? [];
  if (className) return ["class", className];
  return name ? [name, value] : undefined;
}
