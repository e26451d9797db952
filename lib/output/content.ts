import * as fs from "node:fs";
import { crc32 } from "node:zlib";
import { BAD } from "../files/encoding.ts";

/** A file's new content: given, or that of another file. */
export type Content = string | Buffer | { copyOf: string };

const CHUNK = 1 << 20;

/** Reused for every file, as allocating a buffer costs more than the read. */
const SCRATCH = Buffer.allocUnsafe(1 << 16);

/** ASCII, as all our CSS is, is only copied. */
function bytesOf(content: string | Buffer): Buffer {
  if (typeof content !== "string") return content;
  return Buffer.from(content, Buffer.byteLength(content) === content.length ? "latin1" : "utf8");
}

/** A large text is encoded once, and not for each of its comparison, its checksum and its writing. */
export function encodedIfLarge(content: Content): Content {
  return typeof content === "string" && content.length > SCRATCH.length ? bytesOf(content) : content;
}

/** A number by which a later build can tell whether a file still has this content. */
export function checksumOf(content: Content): number {
  if (typeof content === "string" || Buffer.isBuffer(content)) return crc32(content);
  const fd = fs.openSync(content.copyOf, "r");
  try {
    let checksum = 0;
    for (let count = fs.readSync(fd, SCRATCH); count > 0; count = fs.readSync(fd, SCRATCH)) {
      checksum = crc32(SCRATCH.subarray(0, count), checksum);
    }
    return checksum;
  } finally {
    fs.closeSync(fd);
  }
}

/** Whether a file, whose size is known, has this content already. */
export function holds(file: string, size: number, content: Content): boolean {
  if (typeof content === "string" || Buffer.isBuffer(content)) {
    if (size !== Buffer.byteLength(content)) return false;
    // Node reads text much faster than bytes. But invalid bytes read as U+FFFD, so content with that is compared as
    // bytes.
    const isText = typeof content === "string" && !content.includes(BAD);
    return isText ? fs.readFileSync(file, "utf8") === content : fs.readFileSync(file).equals(bytesOf(content));
  }
  if (size !== fs.statSync(content.copyOf).size) return false;
  // In chunks, as an asset may be larger than memory.
  const sides = [file, content.copyOf].map((path) => ({
    fd: fs.openSync(path, "r"),
    chunk: Buffer.alloc(Math.min(size, CHUNK)),
  }));
  try {
    for (let done = 0; done < size; done += CHUNK) {
      const [one, other] = sides.map(({ fd, chunk }) => chunk.subarray(0, fs.readSync(fd, chunk)));
      if (!other || !one?.equals(other)) return false;
    }
    return true;
  } finally {
    for (const { fd } of sides) fs.closeSync(fd);
  }
}
