import { matchesAt, type Reading } from "../reading.ts";
import type { Literal } from "../syntax.ts";

/** What users import `cn` from. */
export const MERGE_ID = "alchira/merge";
/** The file that `alchira build` writes for it, beside the stylesheet. A script may also import that by its path. */
export const MERGE_FILE = "alchira-merge.js";

/** Tried inside a string's opening quote: `from "`, `import("` or `require("`. */
const AFTER_IMPORT = /(?<=\b(?:from|import|import\s{0,9}\(|require\s{0,9}\()\s{0,200}["'`])/y;

export function readMergeImport({ text, scan }: Reading, { start, end }: Literal): void {
  const isId = end - start === MERGE_ID.length && text.startsWith(MERGE_ID, start);
  if ((isId || text.endsWith(`/${MERGE_FILE}`, end)) && matchesAt(AFTER_IMPORT, text, start))
    scan.mergeImports.push({ start, end });
}
