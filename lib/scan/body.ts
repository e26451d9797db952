import type { Body } from "./types.ts";

/** The offset in the file of an index into a body's decoded text. */
export function sourceOffset({ start, end, shifts }: Body, index: number): number {
  if (!shifts) return Math.min(start + index, end);
  let low = 0;
  let high = shifts.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((shifts[middle]?.[0] ?? 0) <= index) low = middle + 1;
    else high = middle;
  }
  const [from, offset] = shifts[low - 1] ?? [0, start];
  return Math.min(offset + index - from, end);
}

/** A body that needs no decoding. */
export function plainBody(text: string, start = 0): Body {
  return { start, end: start + text.length, text };
}
