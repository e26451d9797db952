// What `"tailwind": true` changes in utilities. Prefixes see to their own part, in prefixes.ts.
import { helpers } from "../../scaffold/flavour/family.ts";
import type { Flavour, Tokens, Utility } from "../../scaffold/flavour/types.ts";
import { STOPS } from "../../scaffold/flavour/utilities/backgrounds.ts";
import { replaceOutside } from "../style/css-text.ts";
import type { Hashrules } from "../style/hashrules.ts";
import { fullFlavour, withoutBang } from "./flavour.ts";
import { withKeyframes } from "./keyframes.ts";
import { tailwindRank } from "./tailwind-rank.ts";
import { STOPS_IF_ANY } from "./utilities.ts";
import { widthKey, widthOf } from "./widths.ts";

/** The helper variables whose names differ in more than `--al-` for `--tw-`. Plugins and projects set these too. */
const HELPER_NAMES: Readonly<Record<string, string>> = {
  from: "gradient-from",
  "from-at": "gradient-from-position",
  "via-color": "gradient-via",
  "via-at": "gradient-via-position",
  to: "gradient-to",
  "to-at": "gradient-to-position",
  ring: "ring-shadow",
  "inset-ring": "inset-ring-shadow",
  "ring-offset": "ring-offset-shadow",
};
const COLOR_STOPS = ["--al-from", "--al-via-color", "--al-to"];

/** What the project defines itself. */
export interface OwnNames {
  tokens: ReadonlyMap<string, unknown>;
  hashrules: Hashrules;
}

/** The built-in tokens, with animations that name `spin` and not `al-spin`. */
export function tailwindTokens(): Tokens {
  return new Map([...fullFlavour.tokens].map(([name, value]) => [name, value.replace(/^al-/, "")]));
}

export function tailwindFlavour(own: OwnNames): Flavour {
  function utility(name: string, tokens: Tokens): Utility | undefined {
    const bare = withoutBang(name) ?? name;
    const size = /^max-w-screen-(.+)$/.exec(bare)?.[1];
    const width = size && widthOf(own.hashrules.listed(size)?.text ?? "");
    const found = fullFlavour.utility(width ? name.replace(bare, `max-w-[${width.size}]`) : name, tokens);
    if (!found || found.isComponent) return found;
    const { body, snippets = [], ...rest } = withKeyframes(restated(bare, found, own), tokens);
    return {
      ...rest,
      plain: width ? undefined : rest.plain,
      body: withTailwindNames(body),
      snippets: snippets.map(withTailwindNames),
      rank: tailwindRank(bare, found),
      sortKey: name.replace(/\d+/g, (digits) => digits.padStart(12, "0")),
    };
  }
  return { ...fullFlavour, tokens: tailwindTokens(), utility };
}

function restated(name: string, utility: Utility, own: OwnNames): Utility {
  const { body, snippets = [] } = utility;
  const withHelper = (helper: string, value: string): Utility => ({
    ...utility,
    body: `${body}; --al-${helper}: ${value}`,
    snippets: [...snippets, ...helpers(helper).snippets],
  });
  if (name === "container") return { ...utility, body: container(own.hashrules) };
  if (name === "transition" || name === "transition-colors") {
    // Only a registered variable can fade.
    const registered = COLOR_STOPS.map(
      (it) => `@property ${it} { syntax: "<color>"; inherits: false; initial-value: #0000 }`,
    );
    return {
      ...utility,
      body: body.replace("stroke", `stroke, ${COLOR_STOPS.join(", ")}`),
      snippets: [...snippets, ...registered],
    };
  }
  // A registered stop always has a value, so the stops say themselves that they are there.
  if (COLOR_STOPS.some((stop) => body.startsWith(`${stop}:`))) return withHelper("stops", `, ${STOPS}`);
  if (body.includes(STOPS_IF_ANY)) {
    const image = body.slice(body.indexOf("background-image")).replace(STOPS_IF_ANY, "var(--al-stops,)");
    return { ...utility, body: image, snippets: helpers("stops").snippets };
  }
  if (name.startsWith("delay-")) return withHelper("animation-delay", body.slice("transition-delay: ".length));
  if (body.startsWith("animation: al-")) {
    const others = snippets.filter((it) => !it.startsWith("@keyframes"));
    return { ...utility, body: body.replace("al-", ""), snippets: others };
  }
  const spaced = (found: string, key: string): string =>
    own.tokens.has(`spacing-${key}`) ? `---spacing-${key}` : found;
  return /^(?:(?:min|max)-)?(?:w|inline|basis)-\w/.test(name)
    ? { ...utility, body: body.replace(/---container-([\w-]+)/, spaced) }
    : utility;
}

/** A container steps at each breakpoint, the project's own too. */
function container(hashrules: Hashrules): string {
  const widths = hashrules.offered().flatMap(({ name, text }) => (!name.startsWith("min-") && widthOf(text)) || []);
  const ascending = widths
    .filter(({ ofContainer }) => !ofContainer)
    .sort((a, b) => (widthKey(a) < widthKey(b) ? -1 : 1));
  return `width: 100%; ${ascending.map(({ size }) => `@media (width >= ${size}) { max-width: ${size} }`).join(" ")}`;
}

function withTailwindNames(css: string): string {
  return replaceOutside(css, /--al-[\w-]+/g, (found) => {
    const name = found.slice("--al-".length);
    return `--tw-${Object.hasOwn(HELPER_NAMES, name) ? HELPER_NAMES[name] : name}`;
  });
}
