import { posix } from "node:path";
import { TAILWIND_LAYERS } from "../../emit/tailwind-layers.ts";
import { SETUP_FOLDER } from "../../files/paths.ts";
import { moveStylesheets, moveUrls } from "../css/move.ts";
import { parseSheet } from "../css/parse.ts";
import { matchingLoads } from "../css/selectors.ts";
import type { Draft } from "../draft.ts";
import type { Target } from "../targets.ts";
import { configFor, withKeys } from "./config.ts";
import { hashrulesFor } from "./hashrules.ts";
import { compiledCss, sortUtilities } from "./libraries.ts";
import { fontDefaults, ThemeTokens } from "./tokens.ts";
import { Trial } from "./trial.ts";

const joined = (...parts: (string | false)[]): string => parts.filter(Boolean).join("\n\n");
const headed = (comment: string, css: string): string => css.trim() && `/* ${comment} */\n${css.trim()}`;

/**
 * Writes a target's setup folder. `sources` are the files that may name a variable of the theme. Returns the names that
 * Tailwind had to compile.
 */
export function writeSetup(draft: Draft, target: Target, sources: readonly string[]): string[] {
  const { names } = target;
  const { tailwind, sheets } = names;
  const folder = posix.join(target.folder, SETUP_FOLDER);
  // Tailwind's command leaves each URL as it is written, so it leads from the output.
  const urlBase = target.commands.length ? target.output : undefined;
  const moved = moveStylesheets(draft, names, folder, urlBase);
  const texts = [...sources, ...sheets.all.keys()].map((path) => draft.result(path) ?? "");
  const tokens = new ThemeTokens(tailwind, [...texts, ...Object.values(moved)]);
  const wholeTheme = tokens.css();
  const trial = new Trial(wholeTheme);
  const hashrules = hashrulesFor(names, wholeTheme);
  const { builtIn, compiled } = sortUtilities(names, trial);

  const movedTo = (name: string, css: string): string => {
    const root = parseSheet("Tailwind's output", css);
    moveUrls(root, urlBase ?? sheets.entries[0] ?? "", `${folder}/${name}`);
    return String(root);
  };
  const compiledFor = (layer: string, isOwn: boolean): string => {
    const layerOf = (name: string): string =>
      sheets.ownClasses.get(name) ?? (tailwind.isComponent(name) ? "components" : "utilities");
    const chosen = compiled.filter((name) => layerOf(name) === layer && sheets.ownClasses.has(name) === isOwn);
    return movedTo("libraries/_/_.css", compiledCss(names, chosen));
  };
  const by = `Compiled by Tailwind ${tailwind.version}`;
  const base = tailwind.base();
  const following = (css: string): string => {
    const root = parseSheet("Tailwind's output", css);
    root.walkRules((rule) => void rule.assign({ selector: matchingLoads(rule.selector, names.loaded) }));
    return String(root);
  };
  const [components, utilities] = [compiledFor("components", false), compiledFor("utilities", false)];
  const isThree = tailwind.major === 3;
  const fonts = fontDefaults(tailwind);
  const files: Record<string, string> = {
    "#elements.css": joined(
      following(base.before).trim(),
      fonts && (isThree ? fonts : `@layer base {\n${fonts}\n}`),
      moved.elements,
    ),
    "#extends.css": joined(moved.extends, headed(`${by}, from its plugins.`, following(base.after))),
    "libraries/components/from-tailwind.css": headed(`${by}.`, components),
    "libraries/components/own.css": joined(compiledFor("components", true), moved.components),
    "libraries/utilities/from-tailwind.css": headed(
      isThree ? `${by}. Delete a class to get the built-in one, which follows Tailwind 4.` : `${by}.`,
      joined(/var\(--tw-/.test(utilities) && base.helpers, utilities),
    ),
    [`libraries/${isThree ? "late-" : ""}utilities/own.css`]: joined(compiledFor("utilities", true), moved.utilities),
  };

  const css = [...Object.values(files), ...texts.slice(sources.length)].join("\n");
  const keyframes = [...tailwind.keyframes(compiled)].flatMap(([name, frames]) =>
    !frames.isStock || css.match(/animation(?:-name)?:[^;}]*/g)?.some((it) => it.split(/[\s,:]+/).includes(name))
      ? frames.css
      : [],
  );
  // The project's own layers come after Tailwind's, unless it says otherwise.
  const namesLayers = !isThree && /@layer [^{;]*;/.test(css) && !/@layer [^{;]*\butilities\b[^{;]*;/.test(css);
  files["#at-rules.css"] = joined(namesLayers && `@layer ${TAILWIND_LAYERS.join(", ")};`, ...keyframes);
  tokens.noteMentions(
    [components, utilities, base.before, base.after, fonts, ...keyframes].join().replace(/--[\w-]+\s*:/g, ""),
  );
  files["#constants.css"] = movedTo("_.css", tokens.css(new Set(builtIn.flatMap((name) => trial.tokensOf(name)))));

  for (const [name, text] of Object.entries(files)) {
    const path = `${folder}/${name}`;
    if (text) draft.write(path, `${joined(draft.result(path)?.trimEnd() ?? "", text)}\n`);
  }
  for (const [name, values] of [
    ["hashrules", hashrules],
    ["configure", configFor(target)],
  ] as const) {
    const path = `${folder}/${name}.jsonc`;
    if (Object.keys(values).length) draft.write(path, withKeys(draft.result(path), values));
  }
  for (const caution of tailwind.cautions) draft.leave(`${folder}/configure.jsonc`, 0, caution);
  return compiled;
}
