// What V8 compiled of a script, kept beside it so that later runs start warm. It is code, so it lives where only
// someone who could change the script can write, and never in a project. The file is a checksum, then V8's bytes.
import { closeSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { Script } from "node:vm";
import { crc32 } from "node:zlib";

const CHECKSUM_BYTES = 4;

export class CodeCache {
  readonly #path: string;
  /** V8 checks only the lengths of the script and of the code, and would run damaged code or another script's. */
  readonly #sourceChecksum: number;

  constructor(scriptPath: string, source: Buffer) {
    // V8 refuses code from any other build of itself, so each Node has a file of its own.
    this.#path = `${scriptPath}.${process.platform}-${process.arch}-${process.versions.node}.cache`;
    this.#sourceChecksum = crc32(source);
  }

  read(): Buffer | undefined {
    try {
      const file = readFileSync(this.#path);
      const code = file.subarray(CHECKSUM_BYTES);
      return file.readUInt32LE() === crc32(code, this.#sourceChecksum) ? code : undefined;
    } catch {
      return undefined;
    }
  }

  /** Where the package's folder is read-only, every run compiles the script as usual. */
  write(script: Script): void {
    const draft = `${this.#path}.${process.pid}`;
    try {
      // Made first, so that a folder which refuses it costs no serialising.
      closeSync(openSync(draft, "w"));
    } catch {
      return;
    }
    const code = script.createCachedData();
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(code, this.#sourceChecksum));
    try {
      writeFileSync(draft, Buffer.concat([checksum, code]));
      renameSync(draft, this.#path);
    } catch {
      rmSync(draft, { force: true });
    }
  }
}
