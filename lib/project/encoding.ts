import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";

export interface Decoded {
  /** With its byte-order mark, if it has one. */
  text: string;
  encoding: string;
}

const loadIconv = (): typeof Iconv => createRequire(import.meta.url)("iconv-lite");

/** Reads bytes by their mark, else as UTF-8, else by their declaration, else one byte a character. */
export function decode(bytes: Buffer): Decoded {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeAs(bytes, "utf-16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeAs(bytes, "utf-16be");
  if (isUtf8(bytes)) return { text: bytes.toString(), encoding: "utf-8" };
  const declared = /(?:charset|encoding)\s*=?\s*["']?([\w-]+)/i.exec(bytes.toString("latin1", 0, 1024))?.[1];
  return decodeAs(
    bytes,
    declared && !/^utf/i.test(declared) && loadIconv().encodingExists(declared) ? declared : "latin1",
  );
}

function decodeAs(bytes: Buffer, encoding: string): Decoded {
  return { text: loadIconv().decode(bytes, encoding, { stripBOM: false }), encoding };
}

export function encode(text: string, encoding: string): Buffer | string {
  return encoding === "utf-8" ? text : loadIconv().encode(text, encoding);
}
