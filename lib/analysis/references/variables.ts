import { misspeltVariable } from "../../diagnostics/catalogue/mistakes.ts";
import { asHint, type Problem } from "../../diagnostics/problem.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { once } from "../../once.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import { LIBRARY_FOLDER } from "../../symbols/library.ts";
import { isComputedName } from "../check/unknown-names.ts";
import type { Surroundings } from "./surroundings.ts";
import { isStylesheet, isVendored, type Survey } from "./survey.ts";

/** `var(--gap` or `var(--gap,`, but not a token. The groups are the name and the comma. */
const READ = /(?<=var\(\s{0,20})(--[\w\u0080-\uFFFF][\w\u0080-\uFFFF-]*)(?=\s*(,)?)/g;

/** Each `var(--name)` that nothing sets, where a token or another variable is plainly meant. */
export function unsetVariables(surveys: readonly Survey[], around: Surroundings): Problem[] {
  const { tokens } = around.index.project.setup;
  const variables = once(() => new Set(around.surveys.flatMap((it) => [...it.variables])));
  const dictionary = once(() => new Dictionary([...variables(), ...[...tokens.keys()].map((name) => `---${name}`)]));
  // A library reads variables that its users may set, and Markdown shows code to its reader.
  const own = surveys.filter(
    ({ path }) =>
      !isVendored(path) &&
      !path.startsWith(LIBRARY_FOLDER) &&
      !hostFor(path)?.markdown &&
      (hostFor(path) || isStylesheet(path)),
  );
  return own.flatMap(({ path, text }) =>
    [...text.matchAll(READ)].flatMap(({ index: start, 1: name = "", 2: comma }) => {
      const at = { path, start, end: start + name.length };
      if (variables().has(name) || isComputedName(text.slice(at.end, at.end + 40)) || isProse(text, start)) return [];
      const isToken = tokens.has(name.slice(2)) || variables().has(`-${name}`);
      if (isToken) {
        const problem = around.graded(misspeltVariable(at, name, [`-${name}`]));
        // With a fallback, it may be there for others to set.
        return comma ? { ...asHint(problem), isGuess: true } : problem;
      }
      // `--gap-2` beside `--gap-1` is a member of a series, not a typo.
      const meant =
        comma || name.length < 6
          ? []
          : dictionary()
              .typosOf(name)
              .filter((it) => !differsInDigits(it, name));
      return meant.length ? around.graded(misspeltVariable(at, name, meant)) : [];
    }),
  );
}

const differsInDigits = (a: string, b: string): boolean => a.replace(/\d+/g, "") === b.replace(/\d+/g, "");

/** Whether an offset is in a comment or a code sample that opens on its own line or shortly before. */
function isProse(text: string, offset: number): boolean {
  const before = text.slice(Math.max(offset - 2000, 0), offset);
  const isOpen = (opener: string, closer: string): boolean => before.lastIndexOf(opener) > before.lastIndexOf(closer);
  const isSample = isOpen("<code", "</code") || isOpen("<pre", "</pre");
  return isSample || isOpen("/*", "*/") || isOpen("<!--", "-->") || /(?:^|\s)\/\/.*$/.test(before.slice(-200));
}
