import { Workspace } from "../../lib/project/workspace.ts";
import { scratch } from "../support/project.js";

const variables = {
  "--spacing-sm": "4px",
  "--spacing-md": "0.75rem",
  "--spacing-lg": "32px",
  "--color-primary": "#d00",
  "--color-calm": "oklch(50% 0.2 260)",
  "--color-paper": "white",
  "--size-body": "1rem",
  "--size-title": "2rem",
  "--weight-regular": "400",
  "--weight-strong": "650",
  "--radius-soft": "6px",
  "--shadow-low": "0 1px 2px #0003",
  "--shadow-high": "0 10px 30px #0003",
};

export const CLOSED = {
  "alchira/configure.jsonc": '{ "vocabulary": "closed" }',
  "tokens.json": JSON.stringify({
    spacing: ["sm", "md", "lg"],
    colors: ["primary", "calm", "paper"],
    typography: { sizes: ["body", "title"], weights: ["regular", "strong"] },
    radii: ["soft"],
    shadows: ["low", "high"],
    variables,
  }),
};

export const open = (files) => new Workspace({ root: scratch({ ...CLOSED, ...files }) });

/** Each problem as the text that it underlines, with its quick fix or else its code. */
export function refusals({ project }) {
  return [
    ...new Set(
      [...project.problems()]
        .sort((a, b) => a.at.start - b.at.start)
        .map(({ at, replacement, code }) => {
          return `${project.textOf(at.path).slice(at.start, at.end)} → ${replacement ?? code}`;
        }),
    ),
  ];
}

export const refusalsIn = (text, path = "src/index.html") => refusals(open({ [path]: text }));
