import { canonicalName, isDeclaredName } from "../../scan/language/symbol-name.ts";
import { escapeIdentifier } from "../../style/css-text.ts";
import type { DeclaredSymbol, LibrarySymbol, StyleSymbol } from "../../symbols/types.ts";
import { isNamedTarget, type Occurrence, type Target } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { Refusal, refuseCapture } from "./refusal.ts";
import { respellToken } from "./rename-token.ts";
import type { Respelling } from "./respelling.ts";

/** What to write in place of each occurrence. Throws a `Refusal`. */
export function respell(index: ProjectIndex, target: Target, wanted: string): Respelling {
  const name = wanted.trim().normalize("NFC");
  if (isNamedTarget(target)) {
    if (target.kind === "token") return respellToken(index, target.name, name.replace(/^---/, ""));
    // `#{wide}` and `#wide` both mean `wide`.
    return respellHashrule(index, target.name, name.replace(/^#\{(.*)\}$|^#/, "$1"));
  }
  // A new name without a `$` keeps the group and the scope: `panel` turns `shop$$card` into `shop$$panel`.
  const whole = canonicalName(name.includes("$") ? name : target.name.replace(/[^$]*$/, () => name));
  if (target.kind === "local" || target.kind === "global") return respellDeclared(index, target, whole);
  if (target.kind === "library") return respellClass(index, target, whole);
  throw new Refusal(`\`${target.name}\` is built in. To rename a utility that a token gives, rename the token.`);
}

function respellDeclared(index: ProjectIndex, symbol: DeclaredSymbol, name: string): Respelling {
  if (!isDeclaredName(name))
    throw new Refusal(`\`${name}\` is not a name for a symbol: write one such as $card or shop$$card.`);
  const isGlobal = name.includes("$$");
  const occurrences = index.occurrencesOf(symbol);
  const outside = !isGlobal && occurrences.find(({ scope }) => scope.file !== symbol.file);
  if (outside) throw new Refusal(`\`${symbol.name}\` is used outside its file, where a local cannot be seen.`, outside);
  refuseTaken(index, name, index.find(name, { file: symbol.file }), ({ scope }) =>
    isGlobal ? !scope.library : scope.file === symbol.file,
  );
  const changes = occurrences.map((at) => {
    const written = index.textOf(at.path).slice(at.start, at.end);
    // On a framework's component a bare `$name` may be read as a prop, so a declaration may need to be `_$name`.
    const needsMark = at.role === "definition" && !(written.startsWith("$") && isGlobal === (symbol.kind === "global"));
    const mark = /^[_-](?=\$)/.exec(written)?.[0] ?? (needsMark ? "_" : "");
    return { at, text: name.startsWith("$") ? mark + name : name };
  });
  return { name, changes };
}

function respellClass(index: ProjectIndex, symbol: LibrarySymbol, name: string): Respelling {
  const { library } = symbol;
  const lead = canonicalName(library.group + "$".repeat(library.order));
  const className = name.slice(lead.length);
  if (library.fromFlavour) throw new Refusal(`\`${symbol.name}\` belongs to the flavour.`, symbol.at);
  if (symbol.name.startsWith(`${lead}_keyframes_`))
    throw new Refusal("Keyframes go by the name of their animation.", symbol.at);
  // Letters, digits, `_` and `-`, and after the first character also `.` and `/`: `card`, `w-1/2`, `p-0.5`.
  if (!name.startsWith(lead) || !/^[\p{L}\p{M}\p{N}_-][\p{L}\p{M}\p{N}_./-]*$/u.test(className)) {
    throw new Refusal(`\`${name}\` is not a name for a class of ${library.path}: write one such as ${lead}card.`);
  }
  if (index.project.stages.table.isMentioned(symbol.name)) {
    const at = index.occurrencesOf(symbol).find(({ role }) => role === "reference");
    throw new Refusal(`\`${symbol.name}\` also matches as a plain class, which markup or a script may set.`, at);
  }
  refuseTaken(index, name, index.find(name, {}), () => true);
  const isSelector = ({ role }: Occurrence): boolean => role === "definition" || role === "reference";
  return {
    name,
    changes: index
      .occurrencesOf(symbol)
      .map((at) => ({ at, text: isSelector(at) ? escapeIdentifier(className) : name })),
  };
}

function refuseTaken(
  index: ProjectIndex,
  name: string,
  holder: StyleSymbol | undefined,
  sees: (it: Occurrence) => boolean,
): void {
  if (holder)
    throw new Refusal(`\`${name}\` already exists${holder.kind === "utility" ? " as a utility" : ""}.`, holder.at);
  refuseCapture(name, index.occurrencesNamed("symbol", name).find(sees));
}

function respellHashrule(index: ProjectIndex, old: string, name: string): Respelling {
  const { hashrules } = index.project.setup;
  if (!hashrules.get(old)?.at) throw new Refusal(`alchira/hashrules.jsonc does not define \`${old}\`.`);
  if (!/^[\p{L}\p{M}\p{N}_@-]+$/u.test(name))
    throw new Refusal(`\`${name}\` is not a name for a hashrule: use letters, digits, - and _.`);
  if (hashrules.listed(name)) throw new Refusal(`The hashrule \`${name}\` already exists.`, hashrules.get(name)?.at);
  refuseCapture(name, index.occurrencesNamed("hashrule", name)[0]);
  for (const written of index.names("symbol")) {
    if (written.startsWith(`${name}:`)) refuseCapture(name, index.occurrencesNamed("symbol", written)[0]);
  }
  const occurrences = index.occurrencesNamed("hashrule", old);
  const prefix = name.startsWith("-") && occurrences.find(({ role }) => role === "prefix");
  if (prefix) throw new Refusal("A name that starts with `-` is a helper's, which cannot be a prefix.", prefix);
  return { name: `#{${name}}`, changes: occurrences.map((at) => ({ at, text: name })) };
}
