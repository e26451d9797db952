/** Where the empty token ends. */
export const ROOT = 1;
/** Where a token ends that the tree does not hold. Every step from here stays here. */
const NOWHERE = 0;
const ASCII = 128;
const MOST_NODES = 2 ** 16;

/**
 * Values by token, with a node for each prefix. The loop that looks for a token's end walks the tree as it goes, and so
 * finds the value without cutting the token out of the text. It is a cache, and holds only what fits.
 */
export class TokenTree<Value> {
  /** For each node, its child for each ASCII character. */
  #children = new Uint16Array(256 * ASCII);
  /** One for each node. */
  readonly #values: (Value | undefined)[] = [undefined, undefined];

  step(node: number, code: number): number {
    return code < ASCII ? (this.#children[node * ASCII + code] as number) : NOWHERE;
  }

  valueAt(node: number): Value | undefined {
    return this.#values[node];
  }

  set(token: string, value: Value): void {
    if (/[\u0080-\uFFFF]/.test(token) || this.#values.length + token.length > MOST_NODES) return;
    let node = ROOT;
    for (let index = 0; index < token.length; index++) {
      const code = token.charCodeAt(index);
      node = this.step(node, code) || this.#addChild(node, code);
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
