import type { Finding } from "./diagnostic.ts";
import { inert, type Paint, plain, renderDiagnostic } from "./render.ts";

/** Up to this many findings are all shown. */
const FLOOD = 100;
/** In a flood, the least that is shown of each code. */
const FEWEST_SHOWN = 3;
const SEVERITIES = ["error", "warning", "hint"];

/**
 * Renders findings in their order. In a flood, errors come first, only the first findings of each code are shown, and
 * a last entry counts the others.
 */
export function renderList(findings: readonly Finding[], paint: Paint = plain): string[] {
  const render = (finding: Finding): string => renderDiagnostic(finding, paint);
  if (findings.length <= FLOOD) return findings.map(render);
  const groups = groupsOf(findings);
  // A flood of hints must not hide a warning.
  const floodsDiagnostics = findings.filter(({ severity }) => severity !== "hint").length > FLOOD;
  const share = Math.max(Math.floor(FLOOD / 2 / groups.length), FEWEST_SHOWN);
  const shownOf = (group: Finding[]): number =>
    floodsDiagnostics || group[0]?.severity === "hint" ? share : group.length;
  const rest = groups.map((group) => group.slice(shownOf(group))).filter(({ length }) => length > 0);
  const shown = groups.flatMap((group) => group.slice(0, shownOf(group))).map(render);
  if (!rest.length) return shown;
  const heading = "Not shown (`alchira check --format json` lists them all):";
  return [...shown, [paint("bold", heading), ...rest.map(count)].join("\n")];
}

/** By severity and code. The gravest come first, and among them the rarest, which a flood would bury. */
function groupsOf(findings: readonly Finding[]): Finding[][] {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const key = finding.severity + finding.code;
    groups.get(key)?.push(finding) ?? groups.set(key, [finding]);
  }
  const rank = ([first]: Finding[]): number => SEVERITIES.indexOf(first?.severity ?? "");
  return [...groups.values()].sort((a, b) => rank(a) - rank(b) || a.length - b.length);
}

/** `  1,200 more of warning AL301, in 40 files, most in src/a.html` */
function count(group: readonly Finding[]): string {
  const perFile = new Map<string, number>();
  for (const { path } of group) perFile.set(path, (perFile.get(path) ?? 0) + 1);
  const [worst] = [...perFile].reduce((most, entry) => (entry[1] > most[1] ? entry : most));
  const place = perFile.size > 1 ? `${perFile.size.toLocaleString("en")} files, most in ${worst}` : worst;
  return `  ${group.length.toLocaleString("en")} more of ${group[0]?.severity} ${group[0]?.code}, in ${inert(place)}`;
}
