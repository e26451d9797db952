import { copyFileSync, rmSync } from "node:fs";
import { join, posix } from "node:path";
import { explainRefusal, retryWhileBusy } from "../files/busy-files.ts";
import { STATE_FOLDER } from "../files/paths.ts";
import { checksumOf } from "./content.ts";
import { type Listing, makeStateFolder } from "./manifest.ts";

const FOLDER = "edited";
/** In UTF-16 units. Each may take three bytes, and a file's name holds 255. */
const NAME_LENGTH = 80;

/** A file in the output that was not as a build had left it, and that this build replaced or removed. */
export interface KeptFile {
  /** From the project root. */
  path: string;
  /** Where its content is now, from the project root. */
  copy: string;
  /** `unlisted` is a file that no build is known to have written. */
  reason: "edited" | "unlisted";
}

/**
 * Saves a copy of a file that is about to be replaced or removed, unless a build left it so. `listedAs` is its path in
 * the listing, and `path` its path from the root. Returns what the user should be told.
 */
export function keepIfEdited(
  root: string,
  { file, path, listedAs }: { file: string; path: string; listedAs: string },
  listing: Listing,
): KeptFile | undefined {
  try {
    const [written, found] = [listing.get(listedAs), retryWhileBusy(() => checksumOf({ copyOf: file }))];
    if (found === written) return undefined;
    const name = copyName(path, found);
    const copy = join(makeStateFolder(root, FOLDER), name);
    // A link in the copy's place would send the write elsewhere.
    rmSync(copy, { force: true });
    copyFileSync(file, copy);
    // A list without checksums cannot tell an edit from an old output, so the copy is only a precaution.
    if (written === null) return undefined;
    return { path, copy: `${STATE_FOLDER}/${FOLDER}/${name}`, reason: written === undefined ? "unlisted" : "edited" };
  } catch (error) {
    const message = `Cannot replace ${path} without losing any edits to it: ${explainRefusal(error)}`;
    throw Object.assign(error as Error, { message });
  }
}

/** `dist/blog/a.html` gives `dist-blog-a.1c291ca3.html`, so each version is kept, and only once. */
function copyName(path: string, checksum: number): string {
  const { dir, name, ext } = posix.parse(path);
  const stem = `${dir}/${name}`.replace(/^[./]+/, "").replace(/[/:]+/g, "-");
  return `${stem}.${checksum.toString(16).padStart(8, "0")}${ext}`.slice(-NAME_LENGTH);
}
