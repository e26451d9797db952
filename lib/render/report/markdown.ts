import type { RenderedDiff } from "../types.ts";
import {
  counted,
  type Effect,
  effectsOf,
  folded,
  lineOf,
  listsOf,
  notesOf,
  propertyText,
  tagText,
  UNKNOWN_CAUSE,
  verdictOf,
} from "./summary.ts";

const MOST_SHOWN = 20;
/** GitHub takes 65,536 characters in a comment. */
const LONGEST = 60_000;
const LONGEST_CELL = 200;

/** Code in Markdown. Nothing in it is markup, a link or a mention. */
function code(text: string): string {
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
  const shown = line.length > LONGEST_CELL ? `${line.slice(0, LONGEST_CELL)}…` : line;
  const fence = "`".repeat(Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return shown && (fence.length > 1 ? `${fence} ${shown} ${fence}` : fence + shown + fence);
}

function table(head: string[], rows: string[][]): string {
  // A bar ends a cell even in code, unless an odd number of backslashes stands before it.
  const cell = (text: string): string => code(text).replace(/(\\*)\|/g, "$1$1\\|");
  const lines = [head, head.map(() => "---"), ...rows.map((row) => row.map(cell))];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const rest = (items: readonly unknown[]): string =>
  items.length > MOST_SHOWN ? `\n\nAnd ${items.length - MOST_SHOWN} more.` : "";

function effectSection({ edits, elements }: Effect): string {
  const causes = edits.map(
    ({ name, change, at }) => `${code(name)} ${code(change)}${at ? ` in ${code(lineOf(at))}` : ""}`,
  );
  const rows = elements
    .slice(0, MOST_SHOWN)
    .flatMap((element) =>
      folded(element.properties).map((it, at) => [
        at ? "" : lineOf(element),
        at ? "" : tagText(element),
        propertyText(it),
        it.before,
        it.after,
        it.when ?? "",
      ]),
    );
  return `### ${causes.join(", and ") || UNKNOWN_CAUSE}\n\n${table(["Line", "Element", "Property", "Before", "After", "When"], rows)}${rest(elements)}`;
}

/** A comment for a pull request. */
export function markdownOf(diff: RenderedDiff): string {
  const sections = [
    ...effectsOf(diff.changes).map(effectSection),
    ...listsOf(diff).map(
      ([title, rows]) =>
        `### ${title}\n\n${table(["Where", "Element", "Note"], rows.slice(0, MOST_SHOWN))}${rest(rows)}`,
    ),
  ];
  let length = 0;
  const kept = sections.filter((it) => {
    length += it.length;
    return length < LONGEST;
  });
  const more =
    kept.length < sections.length
      ? [`And ${counted(sections.length - kept.length, "more section")}, which the report has.`]
      : [];
  // A note that names hosts or paths has them after its colon.
  const notes = notesOf(diff).map((it) =>
    it.replace(/(?<=: )(.*)\.$|--\w+/gs, (flag, names?: string) => (names ? `${code(names)}.` : code(flag))),
  );
  return [
    `## Rendered changes from ${code(diff.before)} to ${code(diff.after)}`,
    verdictOf(diff),
    ...kept,
    ...more,
    notes.join(" "),
  ].join("\n\n");
}
