import type { Edit, Place } from "../../diagnostics/problem.ts";
import type { Project } from "../../project/project.ts";
import { PageComparer, type PagePair } from "../diff/page-comparer.ts";
import { Versions } from "../diff/page-pairs.ts";
import type { StyleChange } from "../diff/style-changes.ts";
import { sourceOf } from "../explain/outcomes.ts";
import { ancestorsOf, isRendered, type PageElement } from "../page/element.ts";
import type { Tree } from "../page/pages.ts";
import { Refusal } from "./refusal.ts";

/** An element that would look different. */
export interface ChangedWinner {
  refusal: Refusal;
  /** The tags that wrote it and its ancestors, before the edit, from the element up. */
  chain: Place[];
}

/**
 * Compares a project with a copy whose class lists were regrouped, element by element and in every state. `names` are
 * the symbols and words that stand for each other: `$card`, `flex`, `~md:flex`.
 */
export function changedWinners(
  before: Project,
  after: Project,
  edits: ReadonlyMap<string, readonly Edit[]>,
  names: readonly string[],
): ChangedWinner[] {
  const versions = new Versions(before, after);
  const comparer = new PageComparer(versions);
  const found: ChangedWinner[] = [];
  for (const [earlier, later] of versions.differing()) {
    if (earlier && later) found.push(...changesIn(comparer.compare(earlier, later), names));
  }
  // A sketch that no page inserts is in no page's tree.
  for (const path of edits.keys()) {
    const { declarations = [], previews = [] } = before.files.get(path)?.scan ?? {};
    const templates = [...declarations, ...previews].flatMap(({ template }) => template ?? []);
    if (!templates.length || !after.files.has(path)) continue;
    const pair = comparer.compareTrees(versions.before.outline(path), versions.after.outline(path));
    const isInSketch = ({ chain: [at] }: ChangedWinner): boolean =>
      templates.some(({ start, end }) => at && start <= at.start && at.start < end);
    found.push(...changesIn(pair, names).filter(isInSketch));
  }
  return found;
}

function changesIn(page: PagePair, names: readonly string[]): ChangedWinner[] {
  return page.pairs.flatMap(([before, after]) => {
    if (!before || !after || !isRendered(after)) return [];
    // A change without a cause is inherited, and is found where it starts.
    const change = page
      .changesOf(after)
      .find((it) => it.cause && counts(it, page.after.tree) && !isOnlyRenamed(page, [before, after], it, names));
    if (!change) return [];
    const chain = [before, ...ancestorsOf(before)].flatMap(({ at, passedBy = [] }) => [
      ...(at ? [at] : []),
      ...passedBy,
    ]);
    const at = chain[0] && { ...chain[0], end: chain[0].start + 1 + before.name.replace("#", "").length };
    return { refusal: new Refusal(reasonFor(page, [before, after], change), at), chain };
  });
}

/** In a whole page, a rule for relatives is judged on the elements that it matches. */
const counts = ({ target }: StyleChange, { isComplete }: Tree): boolean => /^&(?:::|$)/.test(target) || !isComplete;

/** A condition names the class that it hangs on, as in `.$card:hover &` and `~$card is loaded`. */
function isOnlyRenamed(
  page: PagePair,
  [before, after]: [PageElement, PageElement],
  { property, target }: StyleChange,
  names: readonly string[],
): boolean {
  const escaped = names.toSorted((a, b) => b.length - a.length).map((it) => it.replace(/[^\w]/g, "\\$&"));
  const named = new RegExp(`\\.(?:${escaped.join("|")})(?![\\w-])|(?:${escaped.join("|")})(?= is loaded)`, "g");
  const [then, now] = [page.before.of(before), page.after.of(after)].map((style) =>
    page.signatures
      .branches(style, property, target)
      .map(({ signature }) => signature.replace(named, "\u2022"))
      .join(),
  );
  return then === now;
}

function reasonFor(page: PagePair, [before, after]: [PageElement, PageElement], change: StyleChange): string {
  const { property, target } = change;
  const [then = [], now = []] = [page.before.of(before), page.after.of(after)].map((style) =>
    page.signatures.branches(style, property, target),
  );
  const lost = then.findLast(({ signature }) => !now.some((it) => it.signature === signature)) ?? then.at(-1);
  const what = `\`${property}\`${target === "&" ? "" : ` of \`${target}\``}`;
  if (!lost) return `This tag would get a value for ${what}.`;
  const source = `\`${sourceOf(lost.contender, before)}\``;
  return `${source} would no longer decide ${what} here as it does. Load the style that should win with \`+\`, and try again.`;
}
