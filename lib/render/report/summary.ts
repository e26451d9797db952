// What the terminal, Markdown and the report say alike.
import { distinct, type SourceEdit } from "../../analysis/diff/edits.ts";
import { groupBy } from "../../group-by.ts";
import type { ChangedElement, ElementAt, PropertyChange, RenderedDiff } from "../types.ts";

/** Some edits, and the changes that they cause. */
export interface Effect {
  /** Empty where the cause is unknown. */
  edits: SourceEdit[];
  elements: ChangedElement[];
}

export const UNKNOWN_CAUSE = "Changed by a script, by the markup around it, or by CSS that could not be read";

export function counted(count: number, noun: string, many = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : many}`;
}

export const lineOf = ({ path, line }: { path: string; line: number }): string => `${path}:${line}`;

export function propertyText({ target, property }: PropertyChange): string {
  return target === "&" ? property : `${target.slice(1)} ${property}`;
}

export const tagText = ({ tag, written }: ElementAt): string => (written ? `<${tag}>` : `<${tag}> inside`);

/** A large site shares a few changes among all of its elements. */
const CAUSES = new WeakMap<PropertyChange, string>();

function causeOf(change: PropertyChange): string {
  if (!CAUSES.has(change)) CAUSES.set(change, JSON.stringify(change.edits));
  return CAUSES.get(change) ?? "";
}

/** The changes by their causes, the widest first. Each element has only the properties of that cause. */
export function effectsOf(changes: readonly ChangedElement[]): Effect[] {
  const rows = changes.flatMap((element) =>
    [...groupBy(element.properties, causeOf)].map(([key, properties]) => ({
      key,
      element: { ...element, properties },
    })),
  );
  return [...groupBy(rows, ({ key }) => key).values()]
    .map((group) => ({
      edits: group[0]?.element.properties[0]?.edits ?? [],
      elements: group.map(({ element }) => element),
    }))
    .sort((a, b) => b.elements.length - a.elements.length);
}

/** Matches the side or corner in `padding-top`, `border-left-color` and `border-top-left-radius`. */
const SIDE = /(?<=^(?:margin|padding|border|scroll-margin|scroll-padding))(?:-(?:top|bottom))?(?:-(?:left|right))?/;

/** Sides that change alike go by their shorthand: `padding`, `margin-inline`, `border-radius`, `gap`. */
export function folded(properties: readonly PropertyChange[]): PropertyChange[] {
  const familyOf = (property: string): string => property.replace(SIDE, "").replace(/^(?:row|column)-gap$/, "gap");
  const families = groupBy(properties, (it) =>
    JSON.stringify([it.target, familyOf(it.property), it.before, it.after, it.when]),
  );
  return [...families.values()].flatMap((members) => {
    const [first] = members as [PropertyChange];
    const sides = members
      .map(({ property }) => SIDE.exec(property)?.[0])
      .sort()
      .join("");
    const axis = { "-left-right": "-inline", "-bottom-top": "-block" }[sides];
    const isWhole = members.length === (familyOf(first.property) === "gap" ? 2 : 4);
    if (!isWhole && (!axis || members.length !== 2)) return members;
    const property = isWhole ? familyOf(first.property) : first.property.replace(SIDE, axis ?? "");
    return [{ ...first, property, edits: distinct(members.flatMap(({ edits }) => edits)) }];
  });
}

/** Whether anything differs, or may. */
export function hasDifferences({ changes, added, removed, moved, unrendered, pages }: RenderedDiff): boolean {
  return moved > 0 || [changes, added, removed, unrendered, pages.added, pages.removed].some(({ length }) => length);
}

export function changedPageCount(changes: readonly ChangedElement[]): number {
  return new Set(changes.flatMap(({ pages }) => pages)).size;
}

export function verdictOf(diff: RenderedDiff): string {
  const { changes, added, removed, moved, unrendered, pages } = diff;
  const parts = [
    changes.length && `${counted(changes.length, "element")} changed on ${counted(changedPageCount(changes), "page")}`,
    added.length && `${counted(added.length, "element")} added`,
    removed.length && `${counted(removed.length, "element")} removed`,
    moved && `${counted(moved, "box", "boxes")} only moved`,
    pages.added.length && `${counted(pages.added.length, "page")} added`,
    pages.removed.length && `${counted(pages.removed.length, "page")} removed`,
    unrendered.length && `${counted(unrendered.length, "change")} not rendered`,
    pages.failed.length && `${counted(pages.failed.length, "page")} could not be read`,
  ];
  return `${parts.filter(Boolean).join(", ") || "No computed style changed, and no box moved"}.`;
}

/** How far the comparison went, a sentence each. */
export function notesOf({ pages, unloaded }: RenderedDiff): string[] {
  const some = (items: string[]): string =>
    items.slice(0, 3).join(", ") + (items.length > 3 ? ` and ${items.length - 3} more` : "");
  const rest = pages.total - pages.opened.length - pages.inferred - pages.added.length - pages.failed.length;
  const notes = [
    `Opened ${pages.opened.length} of ${counted(pages.total, "page")}${rest ? `; ${rest} cannot differ` : ""}.`,
    pages.inferred &&
      `${counted(pages.inferred, "page")} can differ only as those do, and ${pages.inferred > 1 ? "take" : "takes"} the values from them, without a count of moved boxes. --all opens each.`,
    unloaded.remote.length && `Not loaded without --remote: ${some(unloaded.remote)}.`,
    unloaded.missing.length && `Not in the site: ${some(unloaded.missing)}.`,
  ];
  return notes.filter((it) => typeof it === "string");
}

/** The lists besides the changes, as rows of a place, a tag and a remark. */
export function listsOf({ added, removed, unrendered, pages }: RenderedDiff): [title: string, rows: string[][]][] {
  const row = (it: ElementAt, remark = it.text): string[] => [lineOf(it), tagText(it), remark];
  const lists: [string, string[][]][] = [
    ["Pages that could not be read", pages.failed.map(({ path, reason }) => [path, "", reason])],
    ["Changed, but not rendered", unrendered.map((it) => row(it, it.when))],
    ["Elements added", added.map((it) => row(it))],
    ["Elements removed", removed.map((it) => row(it))],
    ["Pages added", pages.added.map((it) => [it, "", ""])],
    ["Pages removed", pages.removed.map((it) => [it, "", ""])],
  ];
  return lists.filter(([, rows]) => rows.length);
}
