import { tokensIn } from "../../symbols/tokens.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { isBuiltInToken, plainNames, utilitiesDependingOn, utilityText } from "../index/token-utilities.ts";
import { Refusal, refuseCapture } from "./refusal.ts";
import type { Respelling } from "./respelling.ts";

export function respellToken(index: ProjectIndex, old: string, name: string): Respelling {
  const { setup } = index.project;
  const definitionOf = (token: string) =>
    index.occurrencesNamed("token", token).find(({ role }) => role === "definition");
  if (isBuiltInToken(setup, old)) throw new Refusal(`\`---${old}\` is the flavour's, which reads it by that name.`);
  if (!setup.tokens.has(old) && !definitionOf(old)) throw new Refusal(`The project does not define \`---${old}\`.`);
  if (!/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*$/u.test(name))
    throw new Refusal(`\`---${name}\` is not a name for a token: use letters, digits, - and _.`);

  // `---text-hero--line-height` belongs to `---text-hero`.
  const family = [old, ...[...setup.projectTokens.keys()].filter((it) => it.startsWith(`${old}--`))];
  const renamed = new Map(family.map((token) => [token, name + token.slice(old.length)]));
  const changes = [...renamed].flatMap(([from, to]) => {
    if (setup.tokens.has(to) || definitionOf(to))
      throw new Refusal(`The token \`---${to}\` already exists.`, definitionOf(to));
    refuseCapture(`---${to}`, index.occurrencesNamed("token", to)[0]);
    const exported = [...(setup.tokenFile?.tokens.values() ?? [])].find(
      (it) => it.name === from || tokensIn(it.value).includes(from),
    );
    if (exported)
      throw new Refusal(`\`---${from}\` is in the token file, which a design tool may write anew.`, exported.at);
    // A theme's key may leave the dashes out.
    return index
      .occurrencesNamed("token", from)
      .map((at) => ({ at, text: "-".repeat(at.end - at.start - from.length) + to }));
  });
  // Matches `color-brand` in `var(---color-brand)`.
  const renameIn = (css: string): string =>
    css.replace(/(?<=(?<![\w-])---)[\w\u0080-\uFFFF-]+/g, (token) => renamed.get(token) ?? token);
  return { name: `---${name}`, changes: [...changes, ...respellUtilities(index, old, name, renameIn)], renameIn };
}

/** `bg-brand` becomes `bg-accent` when `---color-brand` becomes `---color-accent`. */
function respellUtilities(
  index: ProjectIndex,
  old: string,
  name: string,
  renameIn: (css: string) => string,
): Respelling["changes"] {
  const { setup } = index.project;
  const tokens = new Map(
    [...setup.tokens].map(([token, value]) => [renameIn(`---${token}`).slice(3), renameIn(value)]),
  );
  const dependent = new Set(utilitiesDependingOn(old, index));
  return plainNames(index).flatMap((written) => {
    const uses = index.occurrencesNamed("symbol", written).filter((it) => index.targetOf(it)?.kind !== "library");
    const before = utilityText(setup, written, setup.tokens);
    const isSame = (candidate: string): boolean =>
      utilityText(setup, candidate, tokens) === (before && renameIn(before));
    if (!uses.length || isSame(written)) return [];
    if (!dependent.has(written)) refuseCapture(written, uses[0]);
    const text = spellingsOf(written, old, name).find((it) => isSame(it) && index.find(it, {})?.kind !== "library");
    if (!text)
      throw new Refusal(
        `\`${written}\` comes from \`---${old}\`, and no utility would give the same from \`---${name}\`.`,
        uses[0],
      );
    return uses.map((at) => ({ at, text }));
  });
}

/** Candidates for a utility's new name. From `color-brand` to `color-accent`, `bg-brand` gives `bg-accent`. */
function spellingsOf(utility: string, old: string, name: string): string[] {
  return [...old.matchAll(/-/g)].flatMap(({ index }) => {
    const key = old.slice(index);
    const at = utility.lastIndexOf(key);
    const sharesNamespace = name.startsWith(old.slice(0, index + 1));
    return sharesNamespace && at >= 0
      ? [utility.slice(0, at) + name.slice(index) + utility.slice(at + key.length)]
      : [];
  });
}
