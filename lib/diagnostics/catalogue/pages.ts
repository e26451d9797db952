import { define, type Place } from "../problem.ts";

export const beatenClass = define(
  {
    code: "AL650",
    severity: "hint",
    title: "A class always loses to a rule from elsewhere",
    about:
      "An ancestor's nested rule, a stylesheet or the tag's `style` attribute overrides what this class is there for, in every state. Load it with a stronger loader, or remove it. [`explain`](safe-change.md#explain-a-tag) shows the contest.",
  },
  (word: string, property: string, winner: string, at: Place | undefined, stronger: string | undefined) => ({
    message: `\`${word}\` does not set \`${property}\` here: ${winner} always wins`,
    help: stronger
      ? `write \`${stronger}\` to make it win, or remove it`
      : "remove it, or the declaration that beats it",
    ...(at && { notes: [{ message: "this wins", at }] }),
  }),
);

export const lowContrast = define(
  {
    code: "AL651",
    severity: "hint",
    title: "Text is hard to read on its background",
    about:
      "The contrast is below what WCAG asks at level AA: 4.5 to 1, or 3 to 1 for large text. It is measured only where both colours are known. See [Hints about a page](safe-change.md#hints-about-a-page).",
  },
  (found: { ratio: number; least: number; text: string; background: string; isDark: boolean; others: number }) => ({
    // Rounded down, or 4.49 would read as enough.
    message: `This text has a contrast of ${Math.floor(found.ratio * 100) / 100} to 1${found.isDark ? " in dark mode" : ""}: ${found.text} on ${found.background}`,
    help: `change either colour to reach ${found.least} to 1${found.others ? `; ${found.others} more in this file ${found.others > 1 ? "have" : "has"} the same colours` : ""}`,
  }),
);
