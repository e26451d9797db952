import type { Event, ScalarEvent } from "js-yaml";
import { invalidData } from "../../diagnostics/catalogue/compose.ts";
import type { Place } from "../../diagnostics/problem.ts";
import { LIMITS } from "../../limits.ts";
import { loadYaml } from "../../on-demand.ts";
import type { Report } from "../../style/nodes.ts";
import { addField } from "./json.ts";
import { plainScalar } from "./plain-yaml.ts";
import { type Fields, plainText, type Value } from "./value.ts";

/** No-break spaces that indent a line, or follow its first `-` or `:`, as text copied from a web page has them. */
const PASTED_SPACES = /^[ \u00A0]*(?:-[ \u00A0]+)*(?:[\w-]+:[ \u00A0]+)?/gm;

/**
 * Reads YAML that starts at `offset` in a file. The parser's events are used, and not its objects, because only those
 * say where each value is written.
 */
export function readYaml(path: string, saved: string, offset: number, report: Report): Value | undefined {
  const yaml = loadYaml();
  const { EVENT_ID } = yaml;
  const text = saved.includes("\u00A0") ? saved.replace(PASTED_SPACES, (it) => it.replaceAll("\u00A0", " ")) : saved;
  const place = (start: number, end = start): Place => ({ path, start: offset + start, end: offset + end });
  const anchors = new Map<string, Value | undefined>();
  let events: Event[];
  let next = 1;

  function scalar(event: ScalarEvent): Value | undefined {
    const at = place(Math.max(event.valueStart, 0), Math.max(event.valueEnd, 0));
    const value = yaml.getScalarValue(text, event);
    const isString = event.style !== yaml.SCALAR_STYLE.PLAIN || text.slice(event.tagStart, event.tagEnd) === "!!str";
    return isString ? { kind: "text", text: value, at } : plainScalar(value, at);
  }

  function mapping(at: Place): Fields {
    const object: Fields = { kind: "fields", fields: new Map(), keys: new Map(), at };
    const merged: Value[] = [];
    while (events[next]?.type !== EVENT_ID.POP) {
      const [key, value] = [node(), node()];
      const name = plainText(key);
      if (name === "<<" && value) merged.push(...(value.kind === "list" ? value.items : [value]));
      else if (key && name !== undefined) addField(object, name, key.at, value, report);
      else report(invalidData(key?.at ?? at, "a key must be text", "put a value that starts with `{` in quotes"));
    }
    for (const other of merged) {
      if (other.kind !== "fields") continue;
      for (const [name, key] of other.keys) {
        if (!object.keys.has(name)) addField(object, name, key, other.fields.get(name), report);
      }
    }
    return object;
  }

  function node(): Value | undefined {
    const event = events[next++];
    if (!event || !("anchorStart" in event)) return undefined;
    const anchor = text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      if (!anchors.has(anchor)) {
        const help = "put a value that starts with `*` in quotes";
        report(invalidData(place(event.anchorStart, event.anchorEnd), `no anchor is named \`${anchor}\``, help));
      }
      return anchors.get(anchor);
    }
    let value: Value | undefined;
    if (event.type === EVENT_ID.SCALAR) value = scalar(event);
    else {
      const at = place(event.start, event.start + 1);
      value = event.type === EVENT_ID.MAPPING ? mapping(at) : { kind: "list", items: items(), at };
      next++;
    }
    if (anchor) anchors.set(anchor, value);
    return value;
  }

  function items(): Value[] {
    const found: Value[] = [];
    while (events[next]?.type !== EVENT_ID.POP) {
      const item = node();
      if (item) found.push(item);
    }
    return found;
  }

  try {
    events = yaml.parseEvents(text, { maxDepth: LIMITS.depth });
    const value = node();
    // Past the end of the first document, and the start of a second.
    next += 2;
    const second = node();
    if (second) report(invalidData(second.at, "it holds more than one document", "make them the items of one list"));
    return value;
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const at = Math.min(error.mark?.position ?? 0, text.length);
    const help = text[at] === ":" ? "put a value that holds `: ` in straight quotes" : undefined;
    report(invalidData(place(at), error.reason, help));
    return undefined;
  }
}
