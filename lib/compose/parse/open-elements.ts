import { VOID } from "../../scan/hosts/jsx.ts";
import type { StartTag } from "../../scan/syntax.ts";

const BLOCKS =
  /^(?:address|article|aside|blockquote|details|dialog|div|[dou]l|fieldset|figure|footer|form|h[1-6r]|header|main|menu|nav|p|pre|section|table|li|d[dt])$/;
/** HTML lets some end tags be left out. For each such element, the start tags that end it. */
const ENDED_BY = new Map([
  ["p", BLOCKS],
  ["li", /^li$/],
  ["dt", /^d[dt]$/],
  ["dd", /^d[dt]$/],
  ["option", /^opt(?:ion|group)$/],
  ["tr", /^tr$/],
  ["td", /^t[dhr]$/],
  ["th", /^t[dhr]$/],
]);

interface Open {
  key: string;
  onClose: (() => void) | undefined;
}

/** Follows which elements are open, which tells a root from its children, and where a slot's content ends. */
export class OpenElements {
  readonly #isXml: boolean;
  readonly #stack: Open[] = [];
  readonly #counts = new Map<string, number>();

  constructor(isXml: boolean) {
    this.#isXml = isXml;
  }

  get isEmpty(): boolean {
    return this.#stack.length === 0;
  }

  has(key: string): boolean {
    return Boolean(this.#counts.get(key));
  }

  /** Closes the elements that this start tag ends. */
  closeImplied({ key }: StartTag): void {
    while (!this.#isXml && ENDED_BY.get(this.#stack.at(-1)?.key ?? "")?.test(key)) this.#pop();
  }

  /** `onClose` is called at once for an element that has no content, or whose end is read with its start. */
  open({ key, ending, raw }: StartTag, onClose?: () => void): void {
    this.#stack.push({ key, onClose });
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
    if (raw || ending !== "open" || (!this.#isXml && VOID.test(key))) this.#pop();
  }

  /** Closes the innermost element of a name, and all that are open inside it. */
  close(key: string): void {
    if (this.has(key)) while (this.#pop() !== key);
  }

  closeAll(): void {
    while (!this.isEmpty) this.#pop();
  }

  #pop(): string {
    const { key, onClose } = this.#stack.pop() as Open;
    this.#counts.set(key, (this.#counts.get(key) ?? 1) - 1);
    onClose?.();
    return key;
  }
}
