import { realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileTooLarge, unknownEncoding } from "../diagnostics/catalogue/files.ts";
import { staysInside, tryReading } from "../files/disk.ts";
import { matchGlobs } from "../files/globs.ts";
import { listFiles } from "../files/list-files.ts";
import { isLibraryFile, UsageError } from "../files/paths.ts";
import type { OnAccess, ProjectFiles } from "../files/project-files.ts";
import { readText } from "../files/read-text.ts";
import { spellOnDisk } from "../files/spelling.ts";
import { LIBRARY_FOLDER } from "../symbols/library.ts";
import { badBytesInSetup } from "./bad-bytes.ts";

/** Reads the set-up from disk, and reports a file that is too large or not text. */
export function diskFiles(folder: string, onAccess?: OnAccess): ProjectFiles {
  if (kindAt(folder) !== "folder") throw new UsageError(`The project root ${folder} is not a folder.`);
  const root = realpathSync(folder);
  function kindOf(path: string): ReturnType<typeof kindAt> {
    onAccess?.(path, "look");
    return kindAt(resolve(root, path));
  }
  return {
    root,
    read(path, onProblem, { mayLieOutside, isUnwatched, isQuiet } = {}) {
      const report = isQuiet ? () => {} : onProblem;
      if (!isUnwatched) onAccess?.(path, "look");
      const found = tryReading(path, report, () =>
        mayLieOutside || staysInside(root, path) ? readText(resolve(root, path)) : undefined,
      );
      if (!found) return undefined;
      if ("holdsSyntax" in found) {
        report(fileTooLarge({ path, start: 0, end: 0 }));
        return "";
      }
      if (found.encoding.kind === "binary") report(unknownEncoding({ path, start: 0, end: 0 }));
      if ("bytes" in found.encoding) badBytesInSetup(path, found.text).forEach(report);
      return found.text;
    },
    kindOf,
    spell: (path) => spellOnDisk(root, path),
    match: (glob) => matchGlobs(root, [glob], [], onAccess),
    libraries() {
      const exists = kindOf(LIBRARY_FOLDER) === "folder" && staysInside(root, LIBRARY_FOLDER);
      return exists ? listFiles(root, LIBRARY_FOLDER, () => true, onAccess).filter(isLibraryFile) : [];
    },
  };
}

function kindAt(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isDirectory() ? "folder" : stats?.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}
