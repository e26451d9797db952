import type { WorkspaceOptions } from "../project/workspace.ts";
import type { ProjectOptions } from "./project-options.ts";

/** Passes on the public options and no others. It stands apart so that the public types need none of the internals. */
export function publicOptions({ root, source, out, debug, strict, cssOnly }: ProjectOptions): WorkspaceOptions {
  return { root, source, out, debug, strict, cssOnly };
}
