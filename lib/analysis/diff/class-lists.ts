import { compareText } from "../../diagnostics/diagnostic.ts";
import { type Position, positionsIn } from "../index/positions.ts";
import { ProjectIndex } from "../index/project-index.ts";
import type { Pages } from "../page/pages.ts";
import { align } from "./align.ts";
import { type Versions, withLf } from "./page-pairs.ts";

export interface ClassListChange {
  /** Where it is, or was in the earlier commit if it is gone. */
  at: Position;
  /** Null for a load outside any tag, as in a script. */
  tag: string | null;
  before: string | null;
  after: string | null;
}

interface ClassList {
  start: number;
  tag: string | null;
  text: string;
  /** What follows the tag, which tells it from others of its name. */
  context: string;
}

/** The class lists that were edited, added or removed, in any host. */
export function classListChanges(versions: Versions, index: ProjectIndex): ClassListChange[] {
  const { before, after } = versions;
  const earlier = new ProjectIndex(before.project);
  const [positionThen, positionNow] = [positionsIn(earlier), positionsIn(index)];
  const pathsOf = (pages: Pages): string[] => [...new Set([...pages.paths(), ...pages.project.files.keys()])];
  const textOf = ({ project }: Pages, path: string | undefined): string => withLf((path && project.textOf(path)) ?? "");
  const changes = versions.paired(pathsOf(before), pathsOf(after)).flatMap(([from, to]) => {
    if (textOf(before, from) === textOf(after, to)) return [];
    const keys = [
      (it: ClassList) => `${it.tag} ${it.text} ${it.context}`,
      (it: ClassList) => `${it.tag} ${it.text}`,
      (it: ClassList) => `${it.tag} ${it.context}`,
      (it: ClassList) => `${it.tag}`,
    ];
    return align(listsIn(from, before, earlier), listsIn(to, after, index), keys).flatMap(
      ([then, now]): ClassListChange[] => {
        if ((then?.text ?? "") === (now?.text ?? "")) return [];
        const at = now
          ? positionNow({ path: to ?? "", start: now.start })
          : positionThen({ path: from ?? "", start: then?.start ?? 0 });
        return [{ at, tag: (now ?? then)?.tag ?? null, before: then?.text || null, after: now?.text || null }];
      },
    );
  });
  return changes.sort((a, b) => compareText(a.at.path, b.at.path) || a.at.line - b.at.line);
}

/** One for each tag, which is empty if it has no class, and one for each load elsewhere. */
function listsIn(path: string | undefined, pages: Pages, index: ProjectIndex): ClassList[] {
  if (path === undefined) return [];
  const text = index.textOf(path);
  const loads = index
    .occurrencesIn(path)
    .filter((it) => it.role === "load" && it.kind === "symbol" && index.targetOf(it));
  const outside = new Set(loads);
  let next = 0;
  const ofTags = pages
    .tagsOf(path)
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, name, attributes }): ClassList => {
      while ((loads[next]?.start ?? start) < start) next++;
      const values = attributes.flatMap(({ name, value, start: from, end: to }) => {
        const first = next;
        for (let it = loads[next]; it && it.start < to; it = loads[++next]) if (it.start >= from) outside.delete(it);
        const holdsLoads = loads.slice(first, next).some((it) => it.start >= from);
        if (!holdsLoads && !/class/i.test(name)) return [];
        return [value && /^class(?:name)?$/i.test(name) ? text.slice(value.start, value.end) : text.slice(from, to)];
      });
      const context = /^[^<\r\n]*/.exec(text.slice(end, end + 40))?.[0] ?? "";
      return { start, tag: name, text: values.join(" ").trim().replace(/\s+/g, " "), context };
    });
  const others = [...outside].map(({ start, end }): ClassList => {
    // The name's loader and prefixes stand before it: `~md:`.
    const lead = /[^\s"'`(\\]*$/.exec(text.slice(Math.max(start - 200, 0), start))?.[0] ?? "";
    return { start: start - lead.length, tag: null, text: lead + text.slice(start, end), context: "" };
  });
  return [...ofTags, ...others].sort((a, b) => a.start - b.start);
}
