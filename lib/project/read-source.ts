import { fileTooLarge } from "../diagnostics/catalogue/files.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { badBytesInSource } from "./bad-bytes.ts";
import { tryReading } from "./disk.ts";
import type { Decoded } from "./encoding.ts";
import type { Reading } from "./entries.ts";
import { readText } from "./read-text.ts";

const ONLY_COPIED: Decoded = { text: "", encoding: { kind: "binary" } };

/** Reads a file that has a host, and adds what is wrong with its bytes or its size to `problems`. */
export function readSource(file: string, path: string, reading: Reading, problems: Problem[]): Decoded | undefined {
  const read = (): Decoded | undefined => {
    const found = readText(file);
    if (found && "holdsSyntax" in found) {
      if (found.holdsSyntax()) problems.push(fileTooLarge({ path, start: 0, end: 0 }));
      return ONLY_COPIED;
    }
    if (found && "bytes" in found.encoding) problems.push(...badBytesInSource(path, found.text, reading));
    return found;
  };
  return tryReading(path, (problem) => problems.push(problem), read);
}
