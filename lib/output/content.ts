import * as fs from "node:fs";
import { BAD } from "../files/encoding.ts";

/** A file's new content: given, or that of another file. */
export type Content = string | Buffer | { copyOf: string };

const CHUNK = 1 << 20;

/** Whether a file, whose size is known, has this content already. */
export function holds(file: string, size: number, content: Content): boolean {
  if (typeof content === "string" || Buffer.isBuffer(content)) {
    if (size !== Buffer.byteLength(content)) return false;
    // Node reads text much faster than bytes. But invalid bytes read as U+FFFD, so content with that is compared as
    // bytes.
    const isText = typeof content === "string" && !content.includes(BAD);
    return isText ? fs.readFileSync(file, "utf8") === content : fs.readFileSync(file).equals(Buffer.from(content));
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
