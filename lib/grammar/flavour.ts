import { flavour } from "../../scaffold/flavour/index.ts";
import { proseNames, proseUtility } from "../../scaffold/flavour/prose.ts";
import type { Flavour, Tokens, Utility } from "../../scaffold/flavour/types.ts";
import { plainBody } from "../scan/body.ts";
import { maskNested } from "../style/css-text.ts";
import { parseStyle } from "../style/parse.ts";
import { withMentions } from "./conditions.ts";
import { furtherNames } from "./further-families.ts";
import { furtherUtility } from "./utilities.ts";

/** The flavour with all of Tailwind's grammar. A name that its own tables resolve never reaches the rest. */
export const fullFlavour: Flavour = {
  ...flavour,
  utility: (name, tokens) => flavour.utility(name, tokens) ?? beyondTables(name, tokens),
  utilityNames: (tokens) => [...new Set([...flavour.utilityNames(tokens), ...furtherNames(tokens), ...proseNames()])],
};

/** The name without the `!` at one of its ends, if it has one. */
export function withoutBang(name: string): string | undefined {
  const bare = name.endsWith("!") ? name.slice(0, -1) : name.startsWith("!") ? name.slice(1) : "";
  return /^[^!](?:.*[^!])?$/s.test(bare) ? bare : undefined;
}

function beyondTables(name: string, tokens: Tokens): Utility | undefined {
  // Every name is tried whole before its prefixes are split off, and so are the project's own symbols.
  if (/^[^[(]*[:$]/.test(name) || /[:$]/.test(maskNested(name))) return undefined;
  // `[color:red!important]` is an older way to write `[color:red]!`.
  const bare = withoutBang(name.replace(/_?!important\]$/, "]!"));
  if (bare) {
    const utility = fullFlavour.utility(bare, tokens);
    return utility && { ...utility, important: true };
  }
  const prose = proseUtility(name, tokens);
  if (prose) return { ...prose, body: withMentions(prose.body) };
  const utility = furtherUtility(name, tokens);
  return utility && (!/[[(]/.test(name) || parses(utility.body)) ? utility : undefined;
}

/** The flavour's CSS is trusted from here on, and this body holds an author's text. */
function parses(body: string): boolean {
  let isSound = true;
  parseStyle({ path: "", body: plainBody(body) }, () => {
    isSound = false;
  });
  return isSound;
}
