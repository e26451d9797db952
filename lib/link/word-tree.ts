/** Where the empty token ends. */
const ROOT = 1;
/** Where a token ends that the tree does not hold. Every step from here stays here. */
const NOWHERE = 0;
const ASCII = 128;
const SPACE = 0x20;
export const NO_BREAK_SPACE = 0xa0;
const MOST_NODES = 2 ** 16;

/**
 * Values by token, with a node for each prefix. One pass finds both a token's end and its value, without cutting it out
 * of the text. It is a cache, and holds only what fits.
 */
export class WordTree<Value> {
  /** The value of the token that was last walked. */
  found: Value | undefined;
  /** For each node, its child for each ASCII character. */
  #children = new Uint16Array(256 * ASCII);
  /** One for each node. */
  readonly #values: (Value | undefined)[] = [undefined, undefined];

  /** Follows the token at `start` to the next space, or to `limit`, and gives that offset. */
  walk(text: string, start: number, limit: number): number {
    const children = this.#children;
    let node = ROOT;
    let at = start;
    for (; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code <= SPACE || code === NO_BREAK_SPACE) break;
      node = code < ASCII ? (children[node * ASCII + code] as number) : NOWHERE;
    }
    this.found = this.#values[node];
    return at;
  }

  set(word: string, value: Value): void {
    if (/[\u0080-\uFFFF]/.test(word) || this.#values.length + word.length > MOST_NODES) return;
    let node = ROOT;
    for (let index = 0; index < word.length; index++) {
      const code = word.charCodeAt(index);
      node = this.#children[node * ASCII + code] || this.#addChild(node, code);
    }
    this.#values[node] = value;
  }

  #addChild(parent: number, code: number): number {
    const child = this.#values.push(undefined) - 1;
    if (child * ASCII === this.#children.length) {
      const larger = new Uint16Array(2 * this.#children.length);
      larger.set(this.#children);
      this.#children = larger;
    }
    this.#children[parent * ASCII + code] = child;
    return child;
  }
}
