import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { LIMITS } from "../limits.ts";
import { type Decoded, decode, loadIconv } from "./encoding.ts";

/**
 * Reused for every file that fits, as allocating a buffer costs more than the read. No result may keep a view of it.
 */
const SCRATCH = Buffer.allocUnsafe(1 << 18);
const CHUNK = 1 << 22;
/** Chunks overlap by more than any match of `PLAIN_SIGNS`, so that none is lost between two. */
const OVERLAP = 4096;
/**
 * Sure signs of Alchira's syntax, for a file too large to scan. The scanner's own pre-check would match any bundled
 * script.
 */
const PLAIN_SIGNS = new RegExp(
  [
    // class="card ~flex"
    String.raw`\bclass(?:Name)?\s{0,9}=\s{0,9}["'](?:[^"'<>]{0,500}\s)?[~+=][\w$][\w$:./-]{0,200}[\s"']`,
    // <div _$card="
    String.raw`<[a-z][\w-]{0,50}\s(?:[^<>;]{0,500}\s)?[\w-]{0,100}\$\$?[\w-]{1,100}="`,
    // <sketch>, <!-- style -->, <!-- sketch: page -->, @--apply
    String.raw`<sketch[\s/>]|<!--\s{0,9}s(?:tyle|ketch)(?:: ?page)?\s{0,9}-->|@--a(?:pply|ttach)\s`,
  ].join("|"),
  "i",
);

/** A file past the size limit, which is only searched. */
export interface Oversized {
  holdsSyntax(): boolean;
}

/** Reads and decodes a file, unless it is too large. Gives nothing for a folder, a pipe or a device. */
export function readText(file: string): Decoded | Oversized | undefined {
  return withFile(file, (fd) => {
    const stats = fstatSync(fd);
    if (!stats.isFile()) return undefined;
    if (stats.size > LIMITS.fileSize) return { holdsSyntax: () => withFile(file, showsSigns) };
    const { text, encoding } = decode(readAt(fd, 0, stats.size, stats.size <= SCRATCH.length ? SCRATCH : undefined));
    return { text, encoding: "bytes" in encoding ? { ...encoding, bytes: Buffer.from(encoding.bytes) } : encoding };
  });
}

function withFile<Result>(file: string, use: (fd: number) => Result): Result {
  // A pipe would otherwise wait for a writer.
  const fd = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

function readAt(fd: number, position: number, length: number, bytes: Buffer = Buffer.allocUnsafe(length)): Buffer {
  let filled = 0;
  while (filled < length) {
    const count = readSync(fd, bytes, filled, length - filled, position + filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

function showsSigns(fd: number): boolean {
  const head = readAt(fd, 0, OVERLAP);
  const { encoding } = decode(head);
  const name = encoding.kind === "named" ? encoding.name : undefined;
  if (!name && head.includes(0)) return false;
  for (let position = 0; ; position += CHUNK) {
    const chunk = readAt(fd, position, CHUNK + OVERLAP);
    if (PLAIN_SIGNS.test(name ? loadIconv().decode(chunk, name) : chunk.toString("latin1"))) return true;
    if (chunk.length <= CHUNK) return false;
  }
}
