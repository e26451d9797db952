import { invalidData } from "../../diagnostics/catalogue/compose.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { FRONT_MATTER } from "../../scan/scan.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { plainYaml } from "./plain-yaml.ts";
import type { Fields } from "./value.ts";
import { readYaml } from "./yaml.ts";

export interface FrontMatter {
  data: Fields;
  /** Where the body starts. */
  end: number;
  problems: Problem[];
}

/** The front matter with its fences, its opening line, and that line's fence. */
function match(text: string): [all: string, opening: string, fence: string] {
  const [all = "", opening = "", fence = ""] = FRONT_MATTER.exec(text.replace(/\r(?!\n)/g, "\n")) ?? [];
  return [all, opening, fence];
}

/** All that other pages can see of an entry, but for its outline. */
export function frontMatterText({ text }: SourceFile): string {
  return match(text)[0];
}

export function readFrontMatter({ path, text }: SourceFile): FrontMatter {
  const [all, opening, fence] = match(text);
  const start = Number(text.startsWith("\uFEFF"));
  const at = { path, start, end: all ? start + 3 : start };
  const problems: Problem[] = [];
  const yaml = fence === "---" ? all.slice(opening.length, all.lastIndexOf(fence)) : "";
  const value = yaml
    ? (plainYaml(path, yaml, opening.length) ?? readYaml(path, yaml, opening.length, (it) => problems.push(it)))
    : undefined;
  if (fence === "+++") problems.push(invalidData(at, "front matter is YAML, between two lines of `---`"));
  if (value && value.kind !== "fields")
    problems.push(invalidData(value.at, "front matter is a set of `name: value` lines", "put a space after the colon"));
  // An opening line, and then `title:`.
  if (!all && /^\s*---[ \t]*[\r\n]+[\w-]+:/.test(text))
    problems.push(invalidData(at, "the front matter has no closing line of `---`"));
  const { fields = new Map(), keys = new Map() } = value?.kind === "fields" ? value : {};
  for (const field of fields.values()) if (field?.kind === "text") field.base = path;
  return { data: { kind: "fields", fields, keys, at }, end: all.length || start, problems };
}
