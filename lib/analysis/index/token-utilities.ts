import type { Tokens } from "../../../scaffold/flavour/types.ts";
import { defaultTheme } from "../../../scaffold/themes/index.ts";
import type { Setup } from "../../setup/setup.ts";
import type { ProjectIndex } from "./project-index.ts";

/** Whether the flavour has a token of this name, which makes the project's a setting rather than a name of its own. */
export function isBuiltInToken({ flavour }: Setup, name: string): boolean {
  return flavour !== undefined && (flavour.tokens.has(name) || Object.hasOwn(defaultTheme.tokens, name));
}

/** All the CSS of a built-in utility under these tokens; nothing if there is no such utility. */
export function utilityText({ flavour }: Setup, name: string, tokens: Tokens): string | undefined {
  const utility = flavour?.utility(name, tokens);
  return utility && [utility.body, utility.defaults, ...(utility.snippets ?? [])].join("\n");
}

/** The written names that may be utilities. */
export function plainNames(index: ProjectIndex): string[] {
  return [...index.names("symbol")].filter((name) => !name.includes("$"));
}

/**
 * The utilities in use that a token shapes, as `---color-brand` does `bg-brand`. Some copy a token's value or merely
 * ask whether it exists, so this looks at what changes without it.
 */
export function utilitiesShapedBy(token: string, index: ProjectIndex, names = plainNames(index)): string[] {
  const { setup } = index.project;
  const without = new Map(setup.tokens);
  without.delete(token);
  return names.filter((name) => {
    const text = utilityText(setup, name, setup.tokens);
    return text !== undefined && (text.includes(`---${token})`) || text !== utilityText(setup, name, without));
  });
}
