import { distinct } from "../analysis/diff/edits.ts";
import type { Versions } from "../analysis/diff/page-pairs.ts";
import { type PositionOf, positionsIn } from "../analysis/index/positions.ts";
import type { PageElement } from "../analysis/page/element.ts";
import { compareText } from "../diagnostics/diagnostic.ts";
import type { ChangedElement, ElementAt, PropertyChange, RenderedDiff } from "./types.ts";

const LONGEST_TEXT = 40;

/** Gathers what the pages show by the line that wrote it. A tag in a sketch is one entry, however often it is inserted. */
export class Findings {
  readonly #positionOf: [before: PositionOf, after: PositionOf];
  readonly #changes = new Map<string, ChangedElement>();
  readonly #added = new Map<string, ElementAt>();
  readonly #removed = new Map<string, ElementAt>();
  readonly #unrendered = new Map<string, ElementAt & { when: string }>();

  constructor({ before, after }: Versions) {
    this.#positionOf = [positionsIn(before.project), positionsIn(after.project)];
  }

  /** Adds an element's changes to those of the site, and to `ofPage`. Returns its entry there. */
  change(
    page: string,
    element: PageElement,
    properties: PropertyChange[],
    ofPage?: Map<string, ChangedElement>,
  ): ChangedElement {
    const [key, at] = this.#locate(page, element, 1);
    const add = (all: Map<string, ChangedElement>): ChangedElement => {
      const known = all.get(key) ?? { ...at, properties: [], pages: [], inferred: true };
      known.properties = merged(known.properties, properties);
      known.inferred &&= !ofPage;
      if (known.pages.at(-1) !== page) known.pages.push(page);
      all.set(key, known);
      return known;
    };
    const entry = add(this.#changes);
    return ofPage ? add(ofPage) : entry;
  }

  add(page: string, element: PageElement): void {
    this.#added.set(...this.#locate(page, element, 1));
  }

  remove(page: string, element: PageElement): void {
    this.#removed.set(...this.#locate(page, element, 0));
  }

  leaveUnrendered(page: string, element: PageElement, when: string): void {
    const [key, at] = this.#locate(page, element, 1);
    this.#unrendered.set(`${key} ${when}`, { ...at, when });
  }

  lists(): Pick<RenderedDiff, "changes" | "added" | "removed" | "unrendered"> {
    const sorted = <Item extends ElementAt>(all: Map<string, Item>): Item[] =>
      [...all.values()].sort((a, b) => compareText(a.path, b.path) || a.line - b.line || a.column - b.column);
    return {
      changes: sorted(this.#changes),
      added: sorted(this.#added),
      removed: sorted(this.#removed),
      unrendered: sorted(this.#unrendered),
    };
  }

  #locate(page: string, element: PageElement, side: 0 | 1): [key: string, at: ElementAt] {
    let [writer, route] = [element as PageElement | null, ""];
    for (; writer && !writer.at?.path; writer = writer.parent) route += ` ${writer.parent?.children.indexOf(writer)}`;
    const position = this.#positionOf[side](writer?.at ?? { path: page, start: 0 });
    const words = [
      ...element.text
        .trim()
        .replace(/\s+/g, " ")
        .slice(0, LONGEST_TEXT * 3),
    ];
    const text = words.slice(0, LONGEST_TEXT).join("") + (words.length > LONGEST_TEXT ? "…" : "");
    const tag = element.name.replace(/^#/, "");
    // Markdown and data give many elements one place.
    return [
      `${position.path}:${position.line}:${position.column} ${tag}${route}`,
      { ...position, tag, text, written: !route },
    ];
  }
}

function merged(known: PropertyChange[], more: readonly PropertyChange[]): PropertyChange[] {
  if (!known.length) return [...more];
  const all = [...known];
  for (const change of more) {
    const at = all.findIndex((it) =>
      (["target", "property", "before", "after", "when"] as const).every((key) => it[key] === change[key]),
    );
    const twin = all[at];
    if (!twin) all.push(change);
    else if (twin !== change) all[at] = { ...twin, edits: distinct([...twin.edits, ...change.edits]) };
  }
  return all;
}
