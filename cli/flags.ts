import { resolve } from "node:path";
import { UsageError } from "../lib/files/paths.ts";
import type { WorkspaceOptions } from "../lib/project/workspace.ts";

/** A repeated flag gives a list. */
export type FlagValue = string | string[];

export interface ProjectFlags {
  root?: FlagValue;
  strict?: boolean;
  format?: FlagValue;
}

export interface BuildFlags extends ProjectFlags {
  out?: FlagValue;
  debug?: boolean;
  sourcemap?: boolean;
  cssOnly?: boolean;
  quiet?: boolean;
}

export interface WatchFlags extends BuildFlags {
  poll?: FlagValue | boolean;
}

export interface DiffFlags extends ProjectFlags {
  source?: FlagValue;
  exitCode?: boolean;
  render?: boolean;
  out?: FlagValue;
  before?: FlagValue;
  after?: FlagValue;
  route?: FlagValue;
  all?: boolean;
  remote?: boolean;
}

/** A flag's value as text. Of a repeated flag, the last value counts. */
export function textOf(value: FlagValue | undefined): string | undefined {
  return [value].flat().at(-1)?.toString();
}

export function wholeNumberOf(flag: string, value: FlagValue, least: number, most: number): number {
  const number = Number(textOf(value));
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  throw new UsageError(`${flag} takes a whole number from ${least} to ${most}, not "${textOf(value)}".`);
}

/** The value of `--format`. Throws unless it is `text` or one of `others`. */
export function formatOf<Format extends string>({ format }: ProjectFlags, ...others: Format[]): Format | "text" {
  const wanted = textOf(format) ?? "text";
  const known = (["text", ...others] as const).find((name) => name === wanted);
  if (!known) throw new UsageError(`Unknown format "${wanted}": use ${["text", ...others].join(" or ")}.`);
  return known;
}

/** Paths on a command line start from the current folder, wherever the root is. */
export function workspaceOptions(source: FlagValue | undefined, flags: BuildFlags): WorkspaceOptions {
  const [root, from, out] = [flags.root, source, flags.out]
    .map(textOf)
    .map((path) => path && resolve(path.replaceAll("\\", "/")));
  return { root, source: from, out, debug: flags.debug, strict: flags.strict, cssOnly: flags.cssOnly };
}
