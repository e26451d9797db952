import type { Target } from "../lib/analysis/index/occurrence.ts";
import type { ProjectIndex } from "../lib/analysis/index/project-index.ts";
import { didYouMean, nearest } from "../lib/diagnostics/suggest.ts";
import { UsageError } from "../lib/files/paths.ts";
import { canonicalName } from "../lib/scan/language/symbol-name.ts";
import { Trace } from "../lib/symbols/trace.ts";
import type { Resolved, SourceFile } from "../lib/symbols/types.ts";
import { type FlagValue, textOf } from "./flags.ts";
import { type IndexFlags, type OpenedProject, pathFor } from "./open-index.ts";

export interface TargetFlags extends IndexFlags {
  file?: FlagValue;
}

export interface Named {
  target: Target;
  /** A symbol's prefixes. */
  prefixes: string[];
}

/** A token may be written as it is read: `var(---gap)`. */
export function nameIn(argument: string): string {
  return String(argument)
    .replace(/^var\((.*)\)$/, "$1")
    .normalize("NFC");
}

/** What a command line means by `$card`, `src/a.html:$card`, `~md:flex`, `---color-brand`, `#{wide}` or `wide`. */
export function targetNamed(argument: string, flags: TargetFlags, { index, workspace }: OpenedProject): Named {
  // `src/a.html:$card` splits into a path and a name. `md:$card` has no file extension, and stays whole.
  const [, path = textOf(flags.file), written = ""] = /^(?:(.+\.\w+):(?=[^:]*\$))?(.*)$/s.exec(nameIn(argument)) ?? [];
  const { tokens, hashrules } = index.project.setup;
  if (written.startsWith("---")) {
    const names = new Set([...tokens.keys(), ...index.names("token")].map((name) => `---${name}`));
    if (!names.has(written)) throw unknown("token", written, nearest(written, names));
    return { target: { kind: "token", name: written.slice(3) }, prefixes: [] };
  }

  // `#{wide}` and `#wide` both mean `wide`.
  const hashrule = written.replace(/^#\{(.*)\}$|^#(.*)$/, "$1$2");
  const name = canonicalName(written.replace(/^[~+=]/, ""));
  const file = path === undefined ? undefined : index.project.files.get(pathFor(path, workspace));
  const files = path === undefined ? [...index.project.files.values()] : file ? [file] : [];
  const resolved = hashrule === written ? resolveSymbol(name, files, index) : undefined;
  // A hashrule that the project defines wins over a utility of the same name.
  const isHashrule = resolved
    ? resolved.symbol.kind === "utility" && hashrules.get(written)?.at
    : hashrules.get(hashrule);
  if (isHashrule) return { target: { kind: "hashrule", name: hashrule }, prefixes: [] };
  if (resolved) return { target: resolved.symbol, prefixes: resolved.prefixes };
  if (hashrule !== written) throw unknown("hashrule", hashrule, hashrules.suggest(hashrule));

  const { table } = index.project.stages;
  const declared = [
    ...table.names({}),
    ...table.componentNames(),
    ...files.flatMap(({ locals }) => [...locals.keys()]),
  ];
  // Unquoted, `$$card` reaches us as `1234card`: the shell puts its process id in place of `$$`.
  const eatenByShell = declared.find((it) => it.endsWith(`$${name.replace(/^\d+/, "")}`));
  throw unknown("symbol", name, eatenByShell ?? nearest(name, [...declared, ...table.utilityNames()]));
}

/** Resolves a name to its symbol. A local needs no `--file` if only one file declares it. */
function resolveSymbol(name: string, files: readonly SourceFile[], { project }: ProjectIndex): Resolved | undefined {
  const bare = canonicalName(name.replace(/.*:/, ""));
  const [file, ...others] = files.filter(({ locals }) => locals.has(bare));
  if (file && others.length) {
    const paths = [file, ...others].map(({ path }) => path);
    const listed = paths.slice(0, 5).join(", ") + (paths.length > 5 ? ", …" : "");
    throw new UsageError(`\`${bare}\` is local to ${paths.length} files (${listed}). Pick one with --file.`);
  }
  return project.stages.table.resolve(name, file ? { file } : {}, new Trace());
}

function unknown(kind: string, name: string, suggestion: string | undefined): UsageError {
  const quoting = kind === "symbol" && !name.includes("$") && suggestion?.includes("$") !== false;
  const hints = [didYouMean(suggestion), quoting && "A shell needs single quotes around a name with a `$`."].filter(
    Boolean,
  );
  return new UsageError(`Unknown ${kind} \`${name}\`${suggestion ? ":" : "."} ${hints.join(" ")}`.trim());
}
