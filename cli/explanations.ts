import { physicalLonghands } from "../lib/analysis/cascade/longhands.ts";
import type { NameExplanation, SymbolExplanation, User } from "../lib/analysis/explain/explain-name.ts";
import type { Declared, Outcome, TagExplanation } from "../lib/analysis/explain/explain-tag.ts";
import { propertyText } from "../lib/analysis/index/readable-css.ts";
import { type Cell, type Report, where } from "./report.ts";

const MOST_USERS = 40;

export function showTag(report: Report, explanation: TagExplanation): void {
  const { tag, loads, properties } = explanation;
  report.heading(`<${tag}> ${loads.join(" ")}`.trim(), where(explanation));
  if (!properties.length) report.line("  Nothing styles this tag.");
  for (const target of new Set(properties.map((it) => it.target))) {
    if (target !== "&") report.heading(target.replace("&", () => `<${tag}>`));
    // Longhands with the same winning declarations share one entry.
    const groups = new Map<string, Outcome[]>();
    for (const outcome of properties.filter((it) => it.target === target)) {
      const key = JSON.stringify(outcome.winners);
      groups.set(key, [...(groups.get(key) ?? []), outcome]);
    }
    report.table([...groups.values()].flatMap((group) => groupRows(group, explanation)));
  }
}

function groupRows(group: readonly Outcome[], { direction }: TagExplanation): Cell[][] {
  const longhands = group.map(({ property }) => property);
  const winners = group[0]?.winners ?? [];
  const whole = winners.find(
    ({ property }) => longhands.length > 1 && physicalLonghands(property, direction).length === longhands.length,
  );
  const title = whole?.property ?? titleOf(longhands, winners[0]?.property ?? "");
  const shown = new Set(winners.map(identity));
  const row = (lead: string, it: Declared, colour: "green" | "dim", remark = ""): Cell[] => {
    const text = propertyText({ ...it, name: it.property }).slice(it.property === title ? title.length + 2 : 0);
    const source = it.via.length ? `${it.source} → ${it.via.at(-1)}` : it.source;
    const place = it.at ? `${it.at.path}:${it.at.line}` : "";
    return [[colour, lead + text], source, ["dim", [place, remark].filter(Boolean).join("  ")]];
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
      ...lost.map((it) => {
        const own = it.when.filter((test) => !winner.when.includes(test));
        return row(
          `${indent}✕ `,
          it,
          "dim",
          `loses on ${it.by}${own.length ? `, even when ${own.join(" and ")}` : ""}`,
        );
      }),
    ];
  });
  return isPlain ? rows : [[["green", title]], ...rows];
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

export function showSymbol(report: Report, symbol: SymbolExplanation): void {
  const { name, kind, at, description, css, variants, variables, tokens, dependencies, users } = symbol;
  report.heading(name, `${kind}, ${where(at)}`);
  if (description) report.line(description);
  report.section("CSS", css ? css.split("\n").map((line) => [line]) : []);
  report.section(
    "Variants",
    variants.map(({ attribute, values, flag }) => [
      ["cyan", attribute],
      [...(flag ? ["(present)"] : []), ...values].join(" | "),
    ]),
  );
  report.section(
    "Variables",
    variables.map((it) => [["cyan", it.name], it.default ?? ["dim", "no default"]]),
  );
  report.section(
    "Tokens",
    tokens.map((it) => [["cyan", `---${it.name}`], it.value ?? ["dim", "not set at the root"]]),
  );
  report.section(
    "Dependencies",
    dependencies.map((it) => [it.how, ["cyan", it.name], ["dim", where(it.at)]]),
  );
  showUsers(report, users);
}

export function showName(report: Report, { name, kind, value, definitions, users }: NameExplanation): void {
  report.heading(name, definitions.length || value === null ? kind : `${kind}, built in`);
  if (value !== null) report.line(value);
  report.section(
    "Defined",
    definitions.map((it) => [where(it)]),
  );
  showUsers(report, users);
}

function showUsers(report: Report, users: readonly User[]): void {
  report.heading("Users", String(users.length));
  const describeUse = (user: User): string =>
    [user.how, user.through && `of ${user.through}`, user.in && `in ${user.in}`].filter(Boolean).join(" ");
  report.table(users.slice(0, MOST_USERS).map((user) => [where(user), ["dim", describeUse(user)]]));
  if (users.length > MOST_USERS)
    report.line(["dim", `  and ${users.length - MOST_USERS} more, which --format json lists`]);
}
