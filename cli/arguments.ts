import type { CAC } from "cac";

/** No argument of a process can hold this character. */
const KEEP_AS_TEXT = "\0";

/** Parses a command line, and leaves the result in `cli.args` and `cli.options`. Every value stays the text it was. */
export function parseArguments(cli: CAC, argv: readonly string[]): void {
  const { args, options } = cli.parse(argv.map(normaliseArgument).map(protectNumber), { run: false });
  cli.args = [...args, ...options["--"]].map(unprotect);
  cli.options = Object.fromEntries(Object.entries(options).map(([name, value]) => [name, unprotect(value)]));
}

/**
 * Rewrites the arguments that cac would misread.
 *
 *     ---gap      var(---gap)   a token, not an option
 *     -$card      _$card        a symbol, not an option
 *     --dry-run   --dryRun      the dashed spelling would take the next argument as its value
 */
function normaliseArgument(argument: string): string {
  if (/^--(?:dry-run|css-only|exit-code)$/.test(argument))
    return argument.replace(/(?<=\w)-(\w)/, (_dash, it) => it.toUpperCase());
  return argument.replace(/^---\S+$/, "var($&)").replace(/^-(?=\$)/, "_");
}

/** cac makes a number of all that reads as one, so `--out 1.10` would be `1.1`, and `--out=007` would be `7`. */
function protectNumber(argument: string): string {
  const [, flag = "", value = argument] = /^(--[^=]+=)(.+)$/s.exec(argument) ?? [];
  const isNumber = Number.isFinite(Number(value)) && (flag !== "" || !value.startsWith("-"));
  return isNumber ? flag + KEEP_AS_TEXT + value : argument;
}

function unprotect<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(unprotect) as Value;
  return typeof value === "string" ? (value.replace(KEEP_AS_TEXT, "") as Value) : value;
}
