import { Lines } from "../../diagnostics/lines.ts";
import type { Place } from "../../diagnostics/problem.ts";

/** Where something starts. Lines and columns count from 1. */
export interface Position {
  path: string;
  line: number;
  column: number;
}

export type PositionOf = (at: Pick<Place, "path" | "start">) => Position;

/** Turns offsets into lines and columns, for as long as the texts stay the same. */
export function positionsIn(texts: { textOf(path: string): string | undefined }): PositionOf {
  const known = new Map<string, Lines>();
  return ({ path, start }) => {
    const lines = known.get(path) ?? new Lines(texts.textOf(path) ?? "");
    known.set(path, lines);
    return { path, ...lines.position(start) };
  };
}
