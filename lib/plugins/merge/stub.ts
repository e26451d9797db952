import { STATE_FOLDER } from "../../files/paths.ts";
import type { PluginSession } from "../shared/plugin-session.ts";

/** In the state folder. webpack, Rspack and Turbopack resolve `alchira/merge` to it, and the loader replaces its text. */
export const MERGE_STUB = "merge.mjs";
/** The same for Jest, which runs CommonJS. */
export const COMMON_JS_STUB = "merge.cjs";

export function mergeStubFile(session: PluginSession, name = MERGE_STUB): string {
  return session.fileOf(`${STATE_FOLDER}/${name}`);
}
