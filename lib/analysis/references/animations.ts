import { missingKeyframes } from "../../diagnostics/catalogue/mistakes.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { once } from "../../once.ts";
import { maskNested } from "../../style/css-text.ts";
import type { Property } from "../../style/nodes.ts";
import { LIBRARY_FOLDER } from "../../symbols/library.ts";
import { bodiesOf } from "../../symbols/source-file.ts";
import type { Style } from "../../symbols/types.ts";
import { isOwn, placeInValue } from "../values/check-values.ts";
import { faultsInValue } from "../values/declarations.ts";
import { wordsFor } from "../values/grammar.ts";
import type { Surroundings } from "./surroundings.ts";
import type { Survey } from "./survey.ts";

/** `@keyframes spin` or `@-webkit-keyframes "spin"`. The group is the name. */
const KEYFRAMES = /@(?:-\w+-)?keyframes\s+["']?([^\s"'{]+)/gi;
/** A name of the author's, in a value whose brackets are masked: `fade-in`, but not `1s` or `steps(_)`. */
const NAME = /(?<![^\s,])[a-z][\w-]*(?![^\s,])/gi;

const namesIn = (css: string): string[] => [...css.matchAll(KEYFRAMES)].map(([, name = ""]) => name);

/** Each animation whose keyframes are defined nowhere, or only in a style that is not in use. */
export function missingAnimations(styles: readonly Style[], around: Surroundings): Problem[] {
  const { index } = around;
  const { project } = index;
  const bundles = once(() => project.setup.entries.map((entry) => project.bundle(entry)));
  const written = once(() => new Set(around.surveys.flatMap(({ text }) => namesIn(text))));
  const served = once(() => {
    const emitted = bundles().flatMap((bundle) => namesIn(bundle.stylesheet().css));
    return new Set([...emitted, ...around.surveys.flatMap(hostKeyframes)]);
  });

  function problemsIn(property: Property, isUsed: boolean): Problem[] {
    if (faultsInValue(property.name, property.value).length) return [];
    return [...maskNested(property.value).matchAll(NAME)].flatMap(({ index: start, 0: name }) => {
      if (wordsFor("animation").all.has(name.toLowerCase()) || served().has(name)) return [];
      if (!isUsed && written().has(name)) return [];
      const at = placeInValue(property, { start, end: start + name.length }, index);
      const isBuiltIn = index.find(`animate-${name}`, {}) !== undefined;
      const help = written().has(name)
        ? "they are in a style that is not loaded; attach that with `~ NAME;`, or move them here"
        : isBuiltIn
          ? `define them, or use the built-in animation with \`+ animate-${name};\``
          : "define them in this style, or in alchira/#at-rules.css";
      const meant = written().has(name) ? [] : new Dictionary(written()).typosOf(name);
      return at ? around.graded(missingKeyframes(at, name, meant, help)) : [];
    });
  }

  return styles.flatMap((style) => {
    const animated = [...style.rules, ...style.topLevel]
      .flatMap((part) => (part.kind === "rule" ? part.properties : []))
      .filter((it) => /^animation(?:-name)?$/i.test(it.name) && isOwn(it) && !it.path.startsWith(LIBRARY_FOLDER));
    return animated.flatMap((it) =>
      problemsIn(
        it,
        bundles().some(({ used }) => used.styles.has(style)),
      ),
    );
  });
}

/** The keyframes in a file's own CSS, which reach the page without Alchira. */
function hostKeyframes({ text, scan }: Survey): string[] {
  const declared = scan?.declarations.flatMap(bodiesOf) ?? [];
  const isOwnCss = ({ index }: RegExpExecArray): boolean => !declared.some((it) => it.start <= index && index < it.end);
  return [...text.matchAll(KEYFRAMES)].filter(isOwnCss).map(([, name = ""]) => name);
}
