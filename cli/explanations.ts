import type { NameExplanation, SymbolExplanation, User } from "../lib/analysis/explain/explain-name.ts";
import { type Report, where } from "./report.ts";

const MOST_USERS = 40;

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
