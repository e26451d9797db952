import type { ChangedProperty } from "../lib/analysis/diff/changed-elements.ts";
import type { CssChange } from "../lib/analysis/diff/css-changes.ts";
import type { ProjectDiff } from "../lib/analysis/diff/diff.ts";
import type { ChainLink } from "../lib/analysis/diff/impact.ts";
import type { ReachedPlace } from "../lib/analysis/diff/reach.ts";
import { groupBy } from "../lib/group-by.ts";
import { type Cell, type Report, where } from "./report.ts";
import { plural } from "./terminal.ts";

const MOST_ROWS = 500;

const VERBS = {
  load: "loads",
  apply: "applies",
  attach: "attaches",
  insert: "inserts",
  hashrule: "uses",
  token: "reads",
};

export function showDiff(report: Report, diff: ProjectDiff, ref: string): void {
  const { symbols, tokens, hashrules, stylesheets, classLists, ranks, reached } = diff;
  for (const { name, status, changes } of tokens) {
    report.heading(name, `token, ${status}`);
    report.table(changes.map((change) => changeRow(change).toSpliced(1, 1)));
  }
  for (const { name, status, before, after } of hashrules) {
    report.heading(name, `hashrule, ${status}`);
    report.table([[markOf({ before, after }), valueText({ before, after })]]);
  }
  for (const { name, kind, status, at, changes, markup } of symbols) {
    report.heading(name, `${kind === "sheet" ? "global CSS, on every page" : kind}, ${status}, ${where(at)}`);
    report.table(changes.map(changeRow));
    if (markup && status === "changed") report.table([[["yellow", "~"], "its template"]]);
  }
  for (const { path, status, changes } of stylesheets) {
    report.heading(path, `CSS, ${status}`);
    section(report, changes.map(changeRow));
  }
  section(
    report,
    classLists.map(({ at, tag, ...values }) => [
      markOf(values),
      where(at),
      ["cyan", tag ? `<${tag}>` : ""],
      wordsText(values),
    ]),
    "Class lists",
  );
  section(
    report,
    ranks.map(({ load, other, rose }) => [`${load} now ${rose ? "beats" : "loses to"} ${other}`]),
    "Ranks",
  );
  section(
    report,
    reached.flatMap(({ path, places }) => places.flatMap((it) => placeRows(path, it))),
    "Reaches",
  );
  report.heading(summaryOf(diff, ref));
}

function section(report: Report, rows: readonly Cell[][], title?: string): void {
  if (title && rows.length) report.heading(title);
  report.table(rows.slice(0, MOST_ROWS));
  if (rows.length > MOST_ROWS) report.line(["dim", `  and ${rows.length - MOST_ROWS} more, which --format json lists`]);
}

function summaryOf(diff: ProjectDiff, ref: string): string {
  const { symbols, tokens, hashrules, stylesheets, classLists, ranks, stylesheetChanged, reached } = diff;
  const lists = {
    symbol: symbols,
    token: tokens,
    hashrule: hashrules,
    stylesheet: stylesheets,
    "class list": classLists,
    rank: ranks,
  };
  const counts = Object.entries(lists).flatMap(([noun, { length }]) => (length ? plural(length, noun) : []));
  const places = reached.reduce((sum, it) => sum + it.places.length, 0);
  // The config can change the stylesheet, and a moved tag or a `style` attribute can change an element.
  const what = counts.join(", ") || (stylesheetChanged ? "the generated stylesheet" : places && "markup");
  const reach = places ? `${plural(places, "place")} in ${plural(reached.length, "file")}` : "no tag";
  return what ? `Changed since ${ref}: ${what}, reaching ${reach}.` : `No style changed since ${ref}.`;
}

function placeRows(path: string, { tag, through, properties, ...position }: ReachedPlace): Cell[][] {
  const texts = through.length ? through.map(chainText) : properties.length ? causeTexts(properties) : ["is new"];
  return texts.map((text, rank) => [
    rank ? "" : where({ path, ...position }),
    ["cyan", tag && !rank ? `<${tag}>` : ""],
    text,
  ]);
}

/** One line for each cause: `padding from ~p-8`, `inherits color`. */
function causeTexts(properties: readonly ChangedProperty[]): string[] {
  const causes = groupBy(properties, ({ target, source, lost }) => JSON.stringify([target, source, lost]));
  return [...causes.values()].map((group) => {
    const { target, source, lost } = group[0] as ChangedProperty;
    const names =
      namesText(group.map(({ property }) => property)) +
      (target === "&" ? "" : ` of ${target.replace(/^&(?=::)/, "")}`);
    return source === null ? `${names} from an ancestor` : `${names} ${lost ? "no longer " : ""}from ${source}`;
  });
}

/** Longhands of one family go by its name: `padding, color` for `padding-top`, `padding-left` and `color`. */
function namesText(longhands: readonly string[]): string {
  const families = groupBy(longhands, (it) => /^-?[a-z]+/.exec(it)?.[0] ?? it);
  return [...families].map(([family, members]) => (members.length > 2 ? family : members.join(", "))).join(", ");
}

/** Of a long class list, only the words that differ. */
function wordsText({ before, after }: Values): string {
  const [then = [], now = []] = [before, after].map((it) => it?.split(" ") ?? []);
  const [gone, added] = [then.filter((it) => !now.includes(it)), now.filter((it) => !then.includes(it))];
  if (gone.length && added.length) return `${gone.join(" ")} → ${added.join(" ")}`;
  if (before === null || after === null || !(gone.length || added.length)) return valueText({ before, after });
  return gone.length ? `without ${gone.join(" ")}` : `with ${added.join(" ")}`;
}

type Values = Pick<CssChange, "before" | "after">;

function changeRow(change: CssChange): Cell[] {
  return [markOf(change), change.property, valueText(change), ["dim", change.context === "&" ? "" : change.context]];
}

function markOf({ before, after }: Values): Cell {
  return before === null ? ["green", "+"] : after === null ? ["red", "-"] : ["yellow", "~"];
}

function valueText({ before, after }: Values): string {
  if (before === after) return `${after} (now comes after a rival)`;
  return [before, after].filter((it) => it !== null).join(" → ");
}

function chainText(chain: readonly ChainLink[]): string {
  return chain.map(({ how, name }) => `${VERBS[how]} ${name}`).join(", which ");
}
