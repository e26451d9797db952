import { all as knownProperties } from "known-css-properties";
import { NEWER_PROPERTIES } from "../../../vendor/newer-properties.ts";
import { undefinedToken, unknownProperty } from "../../diagnostics/catalogue/check.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { atRuleName, type Definition, propertiesOf, type Rule } from "../../style/nodes.ts";
import type { Style } from "../../symbols/types.ts";
import { isForeign } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";

const KNOWN: ReadonlySet<string> = new Set([
  ...knownProperties.filter((name) => !name.startsWith("-")),
  ...NEWER_PROPERTIES,
]);

/** Whether a browser may know a property. Vendors name theirs as they please. */
export function isKnownProperty(name: string): boolean {
  return name.startsWith("-") || name.includes("\\") || KNOWN.has(name.toLowerCase());
}

export const propertyNames = (): Dictionary => new Dictionary(KNOWN);

export function unknownProperties(styles: readonly Style[], index: ProjectIndex): Problem[] {
  const parts = styles.flatMap(({ rules, topLevel }) => [...rules, ...topLevel]).filter(holdsProperties);
  const unknown = parts
    .flatMap(propertiesOf)
    .filter(({ name, path }) => !isKnownProperty(name) && path && !isForeign(path));
  const dictionary = propertyNames();
  return [...new Set(unknown)].map(({ name, path, start, end }) => {
    const written = /^[^\s:/]*/.exec(index.textOf(path).slice(start, end))?.[0] ?? name;
    const dashed = name.replace(/(?<=[a-z])[A-Z]/g, "-$&").toLowerCase();
    const suggestion = KNOWN.has(dashed) ? dashed : dictionary.nearest(name);
    return unknownProperty({ path, start, end: start + written.length }, name, suggestion);
  });
}

/** Other at-rules, such as `@font-face`, hold descriptors. */
export function holdsProperties(part: Rule | Definition): boolean {
  return part.kind === "rule" || (atRuleName(part.node.head)?.endsWith("keyframes") ?? false);
}

export function undefinedTokens(paths: readonly string[], index: ProjectIndex): Problem[] {
  const { tokens } = index.project.setup;
  const dictionary = new Dictionary(tokens.keys());
  const verdicts = new Map<string, { isSet: boolean; suggestion: string | undefined }>();
  const judge = (name: string) => {
    const isSet = index.occurrencesNamed("token", name).some(({ role }) => role === "definition");
    return { isSet, suggestion: isSet ? undefined : dictionary.nearest(name) };
  };
  const reads = paths.flatMap((path) =>
    index.occurrencesIn(path).filter((it) => it.kind === "token" && !it.tentative && !tokens.has(it.name)),
  );
  return reads.flatMap((read) => {
    const verdict = verdicts.get(read.name) ?? judge(read.name);
    verdicts.set(read.name, verdict);
    const after = index.textOf(read.path).slice(read.end, read.end + 40);
    const isIntended = isComputedName(after) || (/^\s*,/.test(after) && !verdict.suggestion);
    return verdict.isSet || isIntended ? [] : [undefinedToken(read, read.name, verdict.suggestion)];
  });
}

/**
 * Whether the text after a token's name continues it with code. After `---color-`:
 *
 *     ${tone}    #{$tone}    {{ tone }}    <?= $tone ?>    <%= tone %>    @tone    " + tone
 */
export function isComputedName(after: string): boolean {
  return /^(?:[$#]?\{|<[?%]|@|["'`]\s*[+.~])/.test(after);
}
