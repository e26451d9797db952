import type { Finding, Location } from "./diagnostic.ts";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
const SEVERITY_COLOURS = { error: "red", warning: "yellow", hint: "cyan" } as const;

export type Paint = (colour: keyof typeof CODES, text: string) => string;

export const plain: Paint = (_colour, text) => text;
export const coloured: Paint = (colour, text) => `\u001b[${CODES[colour]}m${text}\u001b[0m`;

/** Paths and messages quote the author's text, which must not act on a terminal. */
export const inert = (text: string): string => text.replace(/\p{Cc}+/gu, " ");

/**
 *     src/index.html:2:11 warning AL301: Unknown symbol `$buton`
 *       2 | <p class="~$buton">
 *         |           ^^^^^^^
 *       help: did you mean `~$button`?
 */
export function renderDiagnostic(diagnostic: Finding, paint: Paint = plain): string {
  const { severity, code, message, help, notes } = diagnostic;
  const colour = SEVERITY_COLOURS[severity];
  const where = ({ path, line, column }: Location): string => paint("bold", `${inert(path)}:${line}:${column}`);
  const excerpt = (location: Location): string =>
    location.excerpt.replace(/^/gm, "  ").replace(/\^+$/, (marks) => paint(colour, marks));
  return [
    `${where(diagnostic)} ${paint(colour, `${severity} ${code}`)}: ${inert(message)}`,
    excerpt(diagnostic),
    ...notes.flatMap((note) => [`  ${where(note)}: ${inert(note.message)}`, excerpt(note)]),
    ...(help ? [`  ${paint("cyan", "help")}: ${inert(help)}`] : []),
  ].join("\n");
}
