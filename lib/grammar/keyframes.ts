import { inlined } from "../../scaffold/flavour/shadow-scale.ts";
import type { Tokens, Utility } from "../../scaffold/flavour/types.ts";
import { entranceKeyframes } from "../../scaffold/flavour/utilities/enter-and-exit.ts";
import { KEYFRAMES } from "../../scaffold/flavour/utilities/motion.ts";

/**
 * Adds the built-in keyframes that a utility's animation names, with or without our `al-` in front. Those without it
 * stand in a layer, so that a project's own `spin` wins wherever it is defined.
 */
export function withKeyframes(utility: Utility, tokens: Tokens): Utility {
  const [, animation] = /^animation(?:-name)?: (.*)$/s.exec(utility.body) ?? [];
  if (!animation) return utility;
  const words = inlined(animation, tokens).split(/[\s,]+/);
  const snippets = Object.entries({ ...KEYFRAMES, ...entranceKeyframes() }).flatMap(([name, frames]) => {
    const bare = name.slice("al-".length);
    if (words.includes(name)) return `@keyframes ${name} { ${frames} }`;
    return words.includes(bare) ? `@layer alchira-keyframes { @keyframes ${bare} { ${frames} } }` : [];
  });
  return { ...utility, snippets: [...new Set([...(utility.snippets ?? []), ...snippets])] };
}
