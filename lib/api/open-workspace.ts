import { Workspace } from "../project/workspace.ts";
import type { ProjectOptions } from "./create-project.ts";

/** Passes on the public options and no others. It stands apart so that the public types need none of the internals. */
export function openWorkspace({ root, source, out, debug, strict, cssOnly }: ProjectOptions): Workspace {
  return new Workspace({ root, source, out, debug, strict, cssOnly });
}
