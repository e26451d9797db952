import { posix } from "node:path";
import { badPagePath } from "../../diagnostics/catalogue/compose.ts";
import type { Place, Problem } from "../../diagnostics/problem.ts";
import { isWithin, under } from "../../files/paths.ts";
import { partsOf, type Text } from "../data/value.ts";

/** What Windows or Linux refuses in a file's name, and the hidden names, which a build never writes. */
const BAD_NAME = /[<>:"|?*\\]|[^ -\u{10FFFF}]|^\.(?!well-known$)|[. ]$|^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/iu;
const LONGEST_NAME = 255;

/**
 * Where `page="tags/tea.html"` puts a page, as if it were a source. As in a link, the path leads from the file that it
 * is written in, or after a `/` from the site's root.
 */
export function resolvePagePath(written: Text, at: Place, root: string): string | Problem {
  const data = partsOf(written).filter(({ kind }) => kind === "data");
  const refuse = (reason: string): Problem => badPagePath(at, written.text, reason, data[0]?.at);
  const text = written.text.normalize().replace(/\/$/, "/index.html");
  const path = posix.join(text.startsWith("/") ? root : posix.dirname(at.path), text);
  const leadsUp = data.some((part) => /(?:^|[\\/])\.\.(?:[\\/]|$)/.test(part.text));
  if (leadsUp || !isWithin(root, path) || path === root) return refuse("would lie outside its place in the output");
  if (partsOf(written).some(({ kind }) => kind === "host")) return refuse("has a name that is not known at build time");
  const names = path.slice(under(root, "").length).split("/");
  const bad = names.find((name) => BAD_NAME.test(name) || Buffer.byteLength(name) > LONGEST_NAME);
  return bad === undefined
    ? path
    : refuse(`cannot be written: \`${bad.slice(0, 100)}\` is not a file name on every system`);
}
