import type { Place } from "../../diagnostics/problem.ts";

/** Why the sources cannot be changed as asked, and the place that stands in the way. */
export class Refusal extends Error {
  readonly at: Place | undefined;

  constructor(reason: string, at?: Place) {
    super(reason);
    this.at = at?.path ? { path: at.path, start: at.start, end: at.end } : undefined;
  }
}

/** Refuses a new name that is already written at `at`, where it would start to refer to the renamed thing. */
export function refuseCapture(name: string, at: Place | undefined): void {
  if (at) throw new Refusal(`\`${name}\` is already written here, and would take on a new meaning.`, at);
}
