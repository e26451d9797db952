import type { Tokens } from "../../../scaffold/flavour/types.ts";
import { defaultTheme } from "../../../scaffold/themes/index.ts";
import type { Setup } from "../../setup/setup.ts";
import type { ProjectIndex } from "./project-index.ts";

/** Whether the flavour has a token of this name. If so, a project that defines it only overrides its value. */
export function isBuiltInToken({ flavour }: Setup, name: string): boolean {
  return flavour !== undefined && (flavour.tokens.has(name) || Object.hasOwn(defaultTheme.tokens, name));
}

/** All the CSS of a built-in utility under these tokens; nothing if there is no such utility. */
export function utilityText({ flavour }: Setup, name: string, tokens: Tokens): string | undefined {
  const utility = flavour?.utility(name, tokens);
  return utility && [utility.body, utility.defaults, ...(utility.snippets ?? [])].join("\n");
}

/** The names in use that have no `$`, and so may be utilities. */
export function plainNames(index: ProjectIndex): string[] {
  return [...index.names("symbol")].filter((name) => !name.includes("$"));
}

/**
 * The utilities in use that depend on a token, as `bg-brand` does on `---color-brand`. Some copy the token's value or
 * only test that it exists, so each is generated with and without the token, and compared.
 */
export function utilitiesDependingOn(token: string, index: ProjectIndex, names = plainNames(index)): string[] {
  const { setup } = index.project;
  const without = new Map(setup.tokens);
  without.delete(token);
  return names.filter((name) => {
    const text = utilityText(setup, name, setup.tokens);
    return text !== undefined && (text.includes(`---${token})`) || text !== utilityText(setup, name, without));
  });
}
