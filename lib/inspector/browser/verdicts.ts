import type { Candidate, Level } from "../protocol.ts";

/** How a declaration fares at this moment. */
export interface Verdict {
  candidate: Candidate;
  /** `partly` is a shorthand that wins only some of its longhands, and `idle` a rule whose condition fails. */
  state: "won" | "partly" | "lost" | "idle";
  overrides: Candidate[];
  overriddenBy: { winner: Candidate; by: string }[];
}

/** The verdicts for each level, weakest first. An ancestor has only what reaches the picked element. */
export function judge(levels: readonly Level[], picked: Element): Verdict[][] {
  const settled = new Set<string>();
  let element: Element | null = picked;
  return levels.map(({ candidates }, depth) => {
    const subject = element;
    element = element?.parentElement ?? null;
    const holding = candidates.filter((it) => subject && holds(it, subject));
    const winnerOf = (longhand: string, pseudo: string): Candidate | undefined =>
      holding.findLast((it) => it.pseudo === pseudo && it.longhands.includes(longhand));
    const verdicts = candidates.map((candidate, position): Verdict => {
      if (!holding.includes(candidate)) return { candidate, state: "idle", overrides: [], overriddenBy: [] };
      const open = candidate.longhands.filter((it) => !settled.has(it));
      const winners = new Set(open.map((it) => winnerOf(it, candidate.pseudo) as Candidate));
      const wins = winners.delete(candidate);
      const overriddenBy = [...winners].map((winner) => ({ winner, by: winner.beats[position] ?? "order" }));
      return { candidate, state: wins ? (winners.size ? "partly" : "won") : "lost", overrides: [], overriddenBy };
    });
    for (const longhand of holding.flatMap((it) => (it.pseudo ? [] : it.longhands)))
      if (!winnerOf(longhand, "")?.passes.includes(longhand)) settled.add(longhand);

    const shown = verdicts.filter((it) => it.candidate.source !== null && !isRepeat(it));
    for (const { candidate, overriddenBy } of shown)
      for (const { winner } of overriddenBy) shown.find((it) => it.candidate === winner)?.overrides.push(candidate);
    return depth ? shown.filter(({ state }) => state === "won" || state === "partly") : shown;
  });
}

/** A rule with two selectors that both match gives each declaration twice. */
function isRepeat({ candidate, state, overriddenBy }: Verdict): boolean {
  const keyOf = ({ source, property, value, at }: Candidate): string => JSON.stringify([source, property, value, at]);
  return state === "lost" && overriddenBy.some(({ winner }) => keyOf(winner) === keyOf(candidate));
}

function holds({ selector, atRules, property, value }: Candidate, element: Element): boolean {
  try {
    const isValid = CSS.supports(property, value) || /var\(|url\(/.test(value) || property.startsWith("--");
    return isValid && (!selector || element.matches(selector)) && atRules.every((it) => passes(it, element));
  } catch {
    // The browser has dropped the rule too, as it does not know the selector.
    return false;
  }
}

function passes(atRule: string, element: Element): boolean {
  if (/^@media\b/i.test(atRule)) return matchMedia(atRule.slice("@media".length)).matches;
  if (/^@supports\b/i.test(atRule)) return CSS.supports(atRule.slice("@supports".length));
  // No function answers a container query, so it is asked with a rule.
  const probe = new CSSStyleSheet();
  probe.replaceSync(`* { --alchira-probe: 0 } ${atRule} { * { --alchira-probe: 1 } }`);
  document.adoptedStyleSheets.push(probe);
  const answer = getComputedStyle(element).getPropertyValue("--alchira-probe");
  document.adoptedStyleSheets.pop();
  return answer.trim() === "1";
}
