import { describe } from "vitest";
import { HTML_HOST, hostFor } from "../../lib/scan/hosts/hosts.ts";
import { scan } from "../../lib/scan/scan.ts";

/** Runs a suite once for each kind of line end. `read` scans a text that is written with LF, and reports with LF. */
export function describeBothLineEnds(name, suite) {
  describe.each([
    ["LF", "\n"],
    ["CRLF", "\r\n"],
  ])(`${name} (%s)`, (_, lineEnd) => {
    suite((text, path, options) => summarise(text.replaceAll("\n", lineEnd), path, options));
  });
}

/** A scan with its spans turned into the text that they cover. */
export function summarise(text, path = "page.html", options = {}) {
  const result = scan(path, text, hostFor(path) ?? HTML_HOST, options);
  const level = (it) => it.replaceAll("\r\n", "\n");
  const at = ({ start, end }) => level(text.slice(start, end));
  const { markup } = result;
  return {
    scan: result,
    at,
    classes: markup.classTexts.map(at),
    loads: markup.escapedLoads.map(at),
    ids: markup.idUses.map(at),
    bodies: Object.fromEntries(result.declarations.map(({ name, body }) => [name, level(body.text)])),
    /** Each as its code and the rest of its line. */
    problems: result.problems.map(({ code, at }) => `${code} ${text.slice(at.start).match(/.*/)[0]}`),
    output: level(splice(text, markup)),
    linked:
      result.document &&
      level(text.slice(0, result.document.headEnd).concat("<link>", text.slice(result.document.headEnd))),
  };
}

/** The markup after its edits, with `X` for the class of an unnamed style. */
export function splice(text, { start, end, edits, wrapperLoads }) {
  const loads = wrapperLoads.map(({ at, before, after }) => ({ start: at, end: at, text: `${before}X${after}` }));
  let output = "";
  let at = start;
  for (const edit of [...edits, ...loads].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < at) continue;
    output += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return output + text.slice(at, end);
}

/** All that would change a file or be reported about it. */
export function findings({ markup, declarations, previews, problems }) {
  const { start, end, ...lists } = markup;
  return [...Object.values(lists).flat(), ...declarations, ...previews, ...problems];
}

/** A tagged template for sources full of backslashes, in which `´` stands for a backtick and `§` for a dollar. */
export function source({ raw }) {
  return raw[0].replaceAll("´", "`").replaceAll("§", "$");
}
