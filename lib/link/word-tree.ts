/** The node of the empty word, where every walk starts. */
const ROOT = 1;
/** The node of every word that the tree does not hold. Each of its children is itself. */
const NOWHERE = 0;
const ASCII = 128;
const SPACE = 0x20;
export const NO_BREAK_SPACE = 0xa0;
const MOST_NODES = 2 ** 16;

/**
 * A trie of values by word. One pass finds both a word's end and its value, without cutting the word out of the text.
 * It is a cache: it holds only ASCII words, and only as many as fit.
 */
export class WordTree<Value> {
  /** Where the last walk ended. A number is cheaper to store than its value. */
  #reached = NOWHERE;
  /** For each node, its child for each ASCII character. */
  #children = new Uint16Array(256 * ASCII);
  /** One for each node. */
  readonly #values: (Value | undefined)[] = [undefined, undefined];

  /** The value of the word that was last walked. */
  get found(): Value | undefined {
    return this.#values[this.#reached];
  }

  /** Follows the word at `start` to the next space, or to `limit`, and returns that offset. */
  walk(text: string, start: number, limit: number): number {
    const children = this.#children;
    let node = ROOT;
    let at = start;
    for (; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code <= SPACE || code === NO_BREAK_SPACE) break;
      node = code < ASCII ? (children[node * ASCII + code] as number) : NOWHERE;
    }
    this.#reached = node;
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
