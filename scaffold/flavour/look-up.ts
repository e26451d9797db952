import type { Family } from "./family.ts";
import { FamilyTable, type Match, utilityOf } from "./family-table.ts";
import { topics } from "./topics.ts";
import type { Tokens, Utility } from "./types.ts";

export const families = new FamilyTable(Object.values(topics).flat());

export function familiesOf(root: string): readonly Family[] {
  return families.withRoot(root);
}

export function match(name: string, tokens: Tokens): Match | undefined {
  return families.match(name, tokens);
}

export function utility(name: string, tokens: Tokens): Utility | undefined {
  const found = match(name, tokens);
  return found && utilityOf(found, families.all.indexOf(found.family), tokens);
}

export function utilityNames(tokens: Tokens): string[] {
  return families.names(tokens);
}
