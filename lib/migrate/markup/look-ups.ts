// Scripts that find tags by a class which becomes a load.
import { escapeIdentifier } from "../../style/css-text.ts";
import { type Loaded, matchingSpellings, ON_CLASS, replaceClasses } from "../css/selectors.ts";
import type { Draft } from "../draft.ts";

/** `querySelector(".a")` and its like. The second group is the selector. */
const QUERY =
  /(?:\b(?:querySelector(?:All)?|closest|matches|jQuery|find|locator)(?:<\w+>)?|\.(?:is|not|filter|children|siblings|parents?|next|prev)|\$)\(\s*(["'`])((?:(?!\1).)*)\1/dg;
const BY_CLASS = /\bgetElementsByClassName\(\s*(["'`])([^"'`]*)\1/dg;

/** With `isRenamed`, a build rewrites the script. Else the stylesheet matches loads as they are written. */
export function followLookUps(draft: Draft, path: string, loaded: Loaded, isRenamed: boolean): void {
  const text = draft.read(path) ?? "";
  const replace = (start: number, before: string, after: string): void => {
    if (after !== before) draft.edit(path, { start, end: start + before.length, text: after });
  };
  for (const { 2: written = "", indices } of text.matchAll(QUERY)) {
    // In a string, `.md\:flex` is written `.md\\:flex`.
    const selector = written.replaceAll("\\\\", "\\");
    const withClasses = replaceClasses(selector, (word, _, rest) => {
      const name = loaded.get(word);
      const load = name && `.\\~${isRenamed ? name : escapeIdentifier(`_${name}`).slice(1)}`;
      return load && (/^(?:$|\s)/.test(rest) ? load : `:is(${load})`);
    });
    const followed = withClasses.replace(ON_CLASS, (test) => matchingSpellings(test, loaded));
    if (followed !== selector) replace(indices?.[2]?.[0] ?? 0, written, followed.replaceAll("\\", "\\\\"));
  }
  for (const { 0: call, 1: quote, 2: list = "", index } of text.matchAll(BY_CLASS)) {
    const loads = list.replace(/\S+/g, (word) => (loaded.has(word) ? `~${loaded.get(word)}` : word));
    if (loads !== list) replace(index, call, `getElementsByClassName(/* al */ ${quote}${loads}${quote}`);
  }
  for (const { 0: test, index } of text.matchAll(ON_CLASS)) {
    // In a class, as in `[&_[class*=size-]]:p-2`, the test is part of a name.
    const isInName = /\S*$/.exec(text.slice(Math.max(index - 200, 0), index))?.[0].includes("[");
    if (!isInName || /\[["'`]$/.test(text.slice(index - 2, index)))
      replace(index, test, matchingSpellings(test, loaded));
  }
}
