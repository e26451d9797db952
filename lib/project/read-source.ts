import { fileTooLarge, unknownEncoding } from "../diagnostics/catalogue/files.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { tryReading } from "../files/disk.ts";
import { BAD, type Decoded, type Encoding } from "../files/encoding.ts";
import { fileAt } from "../files/paths.ts";
import { readText } from "../files/read-text.ts";
import { mayHoldLoads } from "../scan/strings/loads.ts";
import { badBytesInSource } from "../setup/bad-bytes.ts";
import type { Reading } from "../setup/entries.ts";

/** A source as it was last read. Reading it again makes a new one. */
export interface Source {
  path: string;
  /** Undefined for a file that is only copied. */
  encoding: Encoding | undefined;
  problems: Problem[];
  /** It was read as an entry or a data file. */
  isPageInput?: boolean | undefined;
}

export interface ReadSource extends Source {
  text: string | undefined;
}

const ONLY_COPIED: Decoded = { text: "", encoding: { kind: "binary" } };

/** Reads a file unless it is only copied, and finds what is wrong with its bytes or its size. */
export function readSource(root: string, path: string, reading: Reading | undefined): ReadSource {
  if (reading?.host.kind === "strings") return readWithoutHost(root, path);
  const problems: Problem[] = [];
  const read = (how: Reading): Decoded | undefined => {
    const found = readText(fileAt(root, path));
    if (found && "holdsSyntax" in found) {
      if (found.holdsSyntax()) problems.push(fileTooLarge({ path, start: 0, end: 0 }));
      return ONLY_COPIED;
    }
    if (found && "bytes" in found.encoding) problems.push(...badBytesInSource(path, found.text, how));
    return found;
  };
  const report = (problem: Problem): number => problems.push(problem);
  const decoded = reading && tryReading(path, report, () => read(reading));
  return { path, encoding: decoded?.encoding, problems, text: decoded?.text };
}

/** Reads an entry or a data file. All of its text goes into pages, so none of its bytes may be unreadable. */
export function readPageInput(root: string, path: string): ReadSource {
  const problems: Problem[] = [];
  const at = (start: number) => ({ path, start, end: start });
  const found = tryReading(
    path,
    (it) => problems.push(it),
    () => readText(fileAt(root, path)),
  );
  if (found && "holdsSyntax" in found) problems.push(fileTooLarge(at(0)));
  const { text, encoding } = found && "text" in found ? found : ONLY_COPIED;
  const bad = "bytes" in encoding ? text.indexOf(BAD) : -1;
  if (bad >= 0 || (encoding.kind === "binary" && found && !problems.length))
    problems.push(unknownEncoding(at(Math.max(bad, 0))));
  return { path, encoding, problems, text: found && text, isPageInput: true };
}

/** Most such files are data that has nothing to do with us. So nothing about one is a problem, and few are kept. */
function readWithoutHost(root: string, path: string): ReadSource {
  const found = tryReading(
    path,
    () => {},
    () => readText(fileAt(root, path)),
  );
  const { text, encoding } = found && "text" in found && mayHoldLoads(found.text) ? found : ONLY_COPIED;
  return { path, encoding, problems: [], text };
}
