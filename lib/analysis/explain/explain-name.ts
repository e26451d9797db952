import type { Resolved } from "../../symbols/types.ts";
import { describeSymbol, type SymbolDescription } from "../index/describe.ts";
import { labelOf, type NamedTarget, type Occurrence, type Role, spell } from "../index/occurrence.ts";
import { type Position, positionsIn } from "../index/positions.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { conditionOf } from "../index/readable-css.ts";
import { utilitiesDependingOn } from "../index/token-utilities.ts";

export interface User extends Position {
  how: Role;
  /** The symbol whose body or template holds the use. */
  in: string | null;
  /** For a token, the utility that reads it. */
  through?: string;
}

export interface SymbolExplanation
  extends Pick<SymbolDescription, "name" | "kind" | "description" | "css" | "variants" | "variables" | "tokens"> {
  at: Position | null;
  dependencies: { how: "apply" | "attach"; name: string; at: Position | null }[];
  users: User[];
}

export interface NameExplanation {
  name: string;
  kind: NamedTarget["kind"];
  /** A token's value at the root, or a hashrule's condition in full. */
  value: string | null;
  definitions: Position[];
  users: User[];
}

export function explainSymbol(index: ProjectIndex, { symbol, prefixes }: Resolved): SymbolExplanation {
  const positionOf = positionsIn(index);
  const { source, dependencies, users, ...rest } = describeSymbol(index, symbol, prefixes);
  return {
    ...rest,
    at: source ? positionOf(source) : null,
    dependencies: dependencies.map(({ how, prefixes: its, symbol: { name, at } }) => ({
      how,
      name: [...its, name].join(":"),
      at: at.path ? positionOf(at) : null,
    })),
    users: usersAmong(users, index),
  };
}

export function explainName(index: ProjectIndex, target: NamedTarget): NameExplanation {
  const { kind, name } = target;
  const { tokens, hashrules, projectTokens } = index.project.setup;
  const occurrences = index.occurrencesOf(target);
  const written = occurrences.filter(({ role }) => role === "definition");
  const defined = kind === "token" && !written.length ? projectTokens.get(name)?.at : undefined;
  const indirect = (kind === "token" ? utilitiesDependingOn(name, index) : []).flatMap((through) =>
    usersAmong(index.occurrencesNamed("symbol", through), index).map((user) => ({ ...user, through })),
  );
  return {
    name: spell(target),
    kind,
    value: (kind === "token" ? tokens.get(name) : conditionOf(hashrules, name)) ?? null,
    definitions: (defined ? [defined] : written).map(positionsIn(index)),
    users: [...usersAmong(occurrences, index), ...indirect],
  };
}

function usersAmong(occurrences: readonly Occurrence[], index: ProjectIndex): User[] {
  const positionOf = positionsIn(index);
  return occurrences
    .filter(({ role }) => role !== "definition")
    .map((it) => ({ ...positionOf(it), how: it.role, in: it.owner ? labelOf(it.owner) : null }));
}
