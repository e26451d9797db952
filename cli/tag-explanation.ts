import { type Direction, physicalLonghands } from "../lib/analysis/cascade/longhands.ts";
import { isPrivate } from "../lib/analysis/cascade/variables.ts";
import type { Outcome } from "../lib/analysis/explain/explain-element.ts";
import type { TagExplanation } from "../lib/analysis/explain/explain-tag.ts";
import type { Declared, Winner } from "../lib/analysis/explain/outcomes.ts";
import { propertyText } from "../lib/analysis/index/readable-css.ts";
import { groupBy } from "../lib/group-by.ts";
import { type Cell, type Report, where } from "./report.ts";
import { plural } from "./terminal.ts";

/** `only` is the property that the explanation was narrowed to. */
export function showTag(report: Report, explanation: TagExplanation, only: string | undefined): void {
  const { tag, loads, properties, inherited, direction, page, path, unseen } = explanation;
  const shown = properties
    .filter((it) => only !== undefined || isWorthShowing(it, explanation))
    .flatMap(withoutOtherVariants);
  report.heading(
    `<${tag}> ${loads.join(" ")}`.trim(),
    where(explanation) + (page && page !== path ? `, in ${page}` : ""),
  );
  if (!shown.length) report.line(only ? `  No rule sets ${only} on this tag.` : "  No rule styles this tag.");
  for (const [target, outcomes] of groupBy(shown, (it) => it.target)) {
    if (target !== "&") report.heading(target.replace("&", () => `<${tag}>`));
    report.table(rowsOf(outcomes, direction));
  }
  for (const [, outcomes] of groupBy(inherited, (it) => JSON.stringify(it.from))) {
    const { from, winners } = outcomes[0] as (typeof outcomes)[number];
    const isBlocked =
      winners.every(({ source }) => source === "browser") && from.at && where(from.at) === where(explanation);
    report.heading(
      isBlocked ? "Not inherited, as the browser sets it" : `Inherited from <${from.tag}>`,
      from.at && !isBlocked ? where(from.at) : "",
    );
    report.table(rowsOf(outcomes, direction));
  }

  const others = new Set(
    properties.flatMap(({ winners }) => winners.filter((it) => !it.possible).map((it) => it.when.join())),
  );
  if (others.size || unseen.length) report.line();
  if (others.size)
    report.line([
      "dim",
      `Left out: ${plural(others.size, "rule")} that this markup does not match. --format json lists them.`,
    ]);
  for (const it of unseen) report.line(["yellow", "Not seen: "], it);
}

/** Leaves out private variables, and a `::before` or `::after` that only a reset styles, which has no box. */
function isWorthShowing({ target, property }: Outcome, { properties, loads }: TagExplanation): boolean {
  const isMeant = (it: Outcome): boolean =>
    it.property === "content" || it.winners.some(({ source }) => loads.includes(source));
  if (isPrivate(property)) return false;
  return (
    !/^&::(?:before|after|backdrop|file-selector-button)$/.test(target) ||
    properties.some((it) => it.target === target && isMeant(it))
  );
}

function withoutOtherVariants(outcome: Outcome): Outcome[] {
  const winners = outcome.winners
    .filter(({ possible }) => possible)
    .map((it) => ({ ...it, overrides: it.overrides.filter(({ possible }) => possible) }));
  return winners.length ? [{ ...outcome, winners }] : [];
}

/** Longhands with the same winning declarations share one entry. */
function rowsOf(outcomes: readonly Outcome[], direction: Direction): Cell[][] {
  return [...groupBy(outcomes, ({ winners }) => JSON.stringify(winners)).values()].flatMap((it) =>
    groupRows(it, direction),
  );
}

function groupRows(group: readonly Outcome[], direction: Direction): Cell[][] {
  const longhands = group.map(({ property }) => property);
  const winners = group[0]?.winners ?? [];
  const whole = winners.find(
    ({ property }) => longhands.length > 1 && physicalLonghands(property, direction).length === longhands.length,
  );
  const title = whole?.property ?? titleOf(longhands, winners[0]?.property ?? "");
  const shown = new Set(winners.map(identity));
  const row = (lead: string, it: Declared, colour: "green" | "dim", remark = ""): Cell[] => {
    const text = propertyText({ ...it, name: it.property, value: it.shown }).slice(
      it.property === title ? title.length + 2 : 0,
    );
    const place = it.at ? `${it.at.path}:${it.at.line}` : "";
    return [[colour, lead + text], sourceText(it), ["dim", [place, remark].filter(Boolean).join("  ")]];
  };
  const [first] = winners;
  const isPlain = first && !first.when.length && first.property === title;
  const rows = winners.flatMap((winner): Cell[][] => {
    const lost = winner.overrides.filter((it) => !shown.has(identity(it)));
    for (const it of lost) shown.add(identity(it));
    const when = winner.when.join(" and ");
    const indent = when ? "    " : "  ";
    const condition: Cell[][] = when ? [[["cyan", `  when ${when}${winner.asWritten ? ", as it is now" : ""}`]]] : [];
    return [
      ...condition,
      row(isPlain && winner === first ? `${title}: ` : indent, winner, "green"),
      ...lost.map((it) => row(`${indent}✕ `, it, "dim", lossText(it, winner))),
    ];
  });
  return isPlain ? rows : [[["green", title]], ...rows];
}

function sourceText({ source, via, on }: Declared): string {
  return source + (via.length ? ` → ${via.at(-1)}` : "") + (on ? ` on <${on.tag}>` : "");
}

function lossText({ by, when }: Winner["overrides"][number], winner: Winner): string {
  const own = when.filter((test) => !winner.when.includes(test));
  return `loses on ${by}${own.length ? `, even when ${own.join(" and ")}` : ""}`;
}

/** A title for a group of longhands: `padding-{left,right}`, or `border (the rest)` for more than four. */
function titleOf(longhands: readonly string[], shorthand: string): string {
  if (longhands.length > 4) return `${shorthand} (the rest)`;
  const [first = "", ...others] = longhands;
  const stem = /^[a-z]+-/.exec(first)?.[0] ?? "";
  const isShared = stem && others.length && others.every((it) => it.startsWith(stem));
  return isShared ? `${stem}{${longhands.map((it) => it.slice(stem.length))}}` : longhands.join(", ");
}

function identity({ property, value, source, at, when }: Declared): string {
  return JSON.stringify([property, value, source, at, when]);
}
