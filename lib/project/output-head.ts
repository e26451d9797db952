import { scan } from "../scan/scan.ts";
import type { Scan } from "../scan/types.ts";
import { readingOf } from "../setup/entries.ts";
import type { Setup } from "../setup/setup.ts";

/** The text that sets the pages of one layout apart: that of `<title>Tea</title>` and `content="Tea"`. */
const OWN_TEXT = /(?<=<title>)[^<>{$@"']*(?=<\/title>)|(?<= content=")[^<>{$@"']*(?=")/g;

/** The last head that was scanned under a set-up, without its own text. The next page most likely has the same. */
const lastHeads = new WeakMap<Setup, { key: string; document: Scan["document"] }>();

/** What a scan of an output says of its head. Only that is read, unless a stylesheet may be linked after it. */
export function documentOf(path: string, output: string, setup: Setup): Scan["document"] {
  const host = readingOf(setup.entries, path)?.host;
  if (!host?.page) return undefined;
  const headEnd = output.indexOf("</head>");
  if (headEnd < 0 || /<link/i.test(output.slice(headEnd))) return scan(path, output, host).document;
  const head = output.slice(0, headEnd + "</head>".length);
  const key = head.replace(OWN_TEXT, "");
  const last = lastHeads.get(setup);
  if (last?.key === key) return last.document && { ...last.document, headEnd };
  const { document } = scan(path, head, host);
  // Otherwise that `</head>` stood in a comment or a script, or the head had ended before it.
  if (document?.headEnd !== headEnd) return scan(path, output, host).document;
  lastHeads.set(setup, { key, document });
  return document;
}
