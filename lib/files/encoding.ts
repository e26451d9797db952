import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";

/** How a file's text was saved. */
export type Encoding =
  | { kind: "utf-8" }
  /** Meant as UTF-8, or as something that the file does not name. Each bad sequence reads as U+FFFD. */
  | { kind: "unknown"; bytes: Buffer }
  | { kind: "named"; name: string; bytes: Buffer }
  | { kind: "binary" };

export interface Decoded {
  /** With its byte-order mark, if it has one. Empty for a binary file. */
  text: string;
  encoding: Encoding;
}

/** What a decoder puts for bytes that it cannot read. */
export const BAD = "\uFFFD";

const UTF_8: Encoding = { kind: "utf-8" };
/** As far as a browser looks for a declaration before it starts to parse. */
const HEAD = 1024;
/**
 * How far we look in a file that is not UTF-8, as a browser that meets a later `<meta charset>` parses the page again.
 */
const LONG_HEAD = 64 * HEAD;
const MARKS = [
  ["\xFF\xFE\0\0", "utf-32le"],
  ["\0\0\xFE\xFF", "utf-32be"],
  ["\xFF\xFE", "utf-16le"],
  ["\xFE\xFF", "utf-16be"],
] as const;
/**
 * Captures the label in `@charset "gbk"`, `<?xml version="1.0" encoding="gbk"` or `<meta charset=gbk`. A comment
 * matches with no capture, so that what it holds is skipped.
 */
const DECLARATION =
  /<!--[\s\S]*?(?:-->|$)|(?:^\s*@charset\s*|^\s*<\?xml\s[^<>]*?encoding\s*=\s*|<meta\s[^<>]*?charset\s*=\s*)["']?\s*([\w.:-]+)/gi;
/** Where iconv-lite's name is not the Encoding Standard's. */
const ICONV_NAMES: Readonly<Record<string, string>> = {
  "iso-8859-8-i": "iso-8859-8",
  "x-mac-cyrillic": "macukraine",
  gbk: "gb18030",
};

export const loadIconv = (): typeof Iconv => createRequire(import.meta.url)("iconv-lite");

/**
 * Decodes bytes by their byte-order mark, else as UTF-8 if they are valid as that, else by the encoding that they
 * declare.
 */
export function decode(bytes: Buffer): Decoded {
  const head = bytes.toString("latin1", 0, HEAD);
  const wide = wideEncoding(head);
  if (wide) return decodeAs(bytes, wide);
  if (isAscii(bytes)) {
    // Any encoding reads these alike, but what is inserted must be written in the declared one.
    const name = declaredIn(head);
    return { text: bytes.toString("latin1"), encoding: name ? { kind: "named", name, bytes } : UTF_8 };
  }
  if (isUtf8(bytes)) return { text: bytes.toString(), encoding: UTF_8 };
  const name = head.startsWith("\xEF\xBB\xBF") ? undefined : declaredIn(bytes.toString("latin1", 0, LONG_HEAD));
  if (name) return decodeAs(bytes, name);
  if (head.includes("\0")) return { text: "", encoding: { kind: "binary" } };
  return { text: bytes.toString(), encoding: { kind: "unknown", bytes } };
}

function decodeAs(bytes: Buffer, name: string): Decoded {
  return { text: loadIconv().decode(bytes, name, { stripBOM: false }), encoding: { kind: "named", name, bytes } };
}

/**
 * Detects UTF-16 and UTF-32 by the byte-order mark. Without one, UTF-16 shows in its ASCII characters, which each have
 * a zero byte on the same side.
 */
function wideEncoding(head: string): string | undefined {
  const marked = MARKS.find(([mark]) => head.startsWith(mark));
  if (marked || !head.includes("\0")) return marked?.[1];
  const readsAsText = (name: string): boolean => {
    const text = new TextDecoder(name).decode(Buffer.from(head, "latin1"));
    // No control character but white space, and more than a tenth is printable ASCII.
    return !/[^\P{Cc}\s]/u.test(text) && text.replace(/[^ -~]/g, "").length > text.length / 10;
  };
  return ["utf-16le", "utf-16be"].find(readsAsText);
}

/** The legacy encoding that `<meta>`, `@charset` or `<?xml` names, read as a browser does: `latin1` is Windows-1252. */
function declaredIn(head: string): string | undefined {
  // Every source comes here, and `matchAll` would copy the pattern each time.
  DECLARATION.lastIndex = 0;
  for (let found = DECLARATION.exec(head); found; found = DECLARATION.exec(head)) {
    const label = found[1];
    if (label === undefined) continue;
    // The label was readable as ASCII, so the file is not UTF-16 whatever it says.
    if (/^utf/i.test(label)) return undefined;
    try {
      const { encoding } = new TextDecoder(label);
      const name = ICONV_NAMES[encoding] ?? encoding;
      return !name.startsWith("utf") && loadIconv().encodingExists(name) ? name : undefined;
    } catch {
      // A browser passes over a label that it does not know.
    }
  }
  return undefined;
}
