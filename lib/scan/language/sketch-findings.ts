import type { Markup } from "../types.ts";

/** Moves each finding from the file's markup to the innermost sketch content that it lies in. */
export function assignToSketches(file: Markup, contents: Markup[]): void {
  if (contents.length === 0) return;
  const ownerAt = indexOwners(file, contents);
  const move = <Item>(listOf: (markup: Markup) => Item[], offsetOf: (item: Item) => number) => {
    for (const item of listOf(file).splice(0)) listOf(ownerAt(offsetOf(item))).push(item);
  };
  const startOf = ({ start }: { start: number }) => start;
  move((markup) => markup.edits, startOf);
  move((markup) => markup.classTexts, startOf);
  move((markup) => markup.escapedLoads, startOf);
  move((markup) => markup.writtenLoads, startOf);
  move((markup) => markup.idUses, startOf);
  move((markup) => markup.insertions, startOf);
  move((markup) => markup.placeholders, startOf);
  move((markup) => markup.styleBlocks, startOf);
  move((markup) => markup.tokenUses, startOf);
  move(
    (markup) => markup.wrapperLoads,
    ({ declaration }) => declaration.at.start,
  );
}

/** Cuts the file into stretches that each have one owner, and searches those. */
function indexOwners(file: Markup, contents: Markup[]): (offset: number) => Markup {
  const stretches = [{ start: 0, owner: file }];
  const open: Markup[] = [];
  const closeBefore = (offset: number) => {
    for (let last = open.at(-1); last && last.end <= offset; last = open.at(-1)) {
      open.pop();
      stretches.push({ start: last.end, owner: open.at(-1) ?? file });
    }
  };
  for (const content of contents.toSorted((a, b) => a.start - b.start)) {
    closeBefore(content.start);
    open.push(content);
    stretches.push({ start: content.start, owner: content });
  }
  closeBefore(Infinity);

  return (offset) => {
    let [low, high] = [0, stretches.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((stretches[middle]?.start ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return stretches[low]?.owner ?? file;
  };
}
