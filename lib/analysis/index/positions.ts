import { Lines } from "../../diagnostics/lines.ts";
import type { Place } from "../../diagnostics/problem.ts";

/** Where something starts. Lines and columns count from 1. */
export interface Spot {
  path: string;
  line: number;
  column: number;
}

export type SpotOf = (at: Pick<Place, "path" | "start">) => Spot;

/** Turns offsets into lines and columns, for as long as the texts stay the same. */
export function spotsIn(texts: { textOf(path: string): string | undefined }): SpotOf {
  const known = new Map<string, Lines>();
  return ({ path, start }) => {
    const lines = known.get(path) ?? new Lines(texts.textOf(path) ?? "");
    known.set(path, lines);
    return { path, ...lines.position(start) };
  };
}
