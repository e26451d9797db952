import type { Project } from "../../project/project.ts";
import { Trace } from "../../symbols/trace.ts";
import { labelOf, type Occurrence, spell } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { keyOf, type Snapshot, tokensRead } from "./snapshot.ts";

/** One link in the chain from a use to the change that affects it, such as "applies $card". */
export interface ChainLink {
  how: "load" | "apply" | "attach" | "insert" | "hashrule" | "token";
  name: string;
}

/** A node of the graph is a symbol's key, that of its template, `---token` or `#{hashrule}`. */
type Node = string;

export const markupNode = (key: string): Node => `markup ${key}`;

/** What depends on what, across a project. */
export class Impact {
  readonly #index: ProjectIndex;
  readonly #earlier: Project;
  /** For each node, what uses it, and how. */
  readonly #users = new Map<Node, { user: Node; step: ChainLink }[]>();
  readonly #chains = new Map<Node, ChainLink[]>();

  /** `changed` are the nodes that differ from the earlier version. */
  constructor(index: ProjectIndex, snapshot: Snapshot, earlier: Project, changed: ReadonlySet<Node>) {
    this.#index = index;
    this.#earlier = earlier;
    this.#linkStyles(snapshot);
    for (const path of index.paths()) this.#linkWritten(path);

    // A style that changed only because something that it copies did is not a cause: its chain goes on to the real
    // one.
    const isCopied = ({ how }: ChainLink): boolean => how !== "attach" && how !== "token" && how !== "load";
    const followers = new Set(
      [...changed].flatMap((node) =>
        this.#usersOf(node)
          .filter(({ step }) => isCopied(step))
          .map(({ user }) => user),
      ),
    );
    this.#spread([...changed].filter((node) => !followers.has(node)));
    this.#spread([...changed].filter((node) => !this.#chains.has(node)));
  }

  /** The chain from a node to a change: empty if the node itself changed, and undefined if no change affects it. */
  chainOf(node: Node): ChainLink[] | undefined {
    return this.#chains.get(node);
  }

  /** The same for a name where it is written. */
  chainAt(occurrence: Occurrence): ChainLink[] | undefined {
    for (const { node, step } of this.#usedBy(occurrence)) {
      const chain = this.#chains.get(node);
      if (chain) return [step, ...chain];
    }
    return undefined;
  }

  #usedBy({ kind, name, role, scope, path }: Occurrence): { node: Node; step: ChainLink }[] {
    if (role === "definition") return [];
    if (kind !== "symbol") return [{ node: spell({ kind, name }), step: { how: kind, name: spell({ kind, name }) } }];
    // Look the name up in both versions, as its earlier symbol may have been removed.
    const file = this.#earlier.files.get(path);
    const meanings = [
      this.#index.find(name, scope),
      this.#earlier.stages.table.find(name, file ? { file } : {}, new Trace()),
    ];
    const how = role === "apply" || role === "attach" || role === "insert" ? role : "load";
    return meanings.flatMap((symbol) =>
      symbol ? [{ node: how === "insert" ? markupNode(keyOf(symbol)) : keyOf(symbol), step: { how, name } }] : [],
    );
  }

  #linkStyles({ symbols, tokens }: Snapshot): void {
    const { styles } = this.#index.project.stages;
    for (const [name, lines] of tokens)
      for (const read of tokensRead(lines)) this.#link(read, name, { how: "token", name: read });
    for (const [key, { symbol, lines }] of symbols) {
      for (const { how, symbol: needed, prefixes } of styles.of(symbol).dependencies) {
        const step = { how, name: labelOf(needed) };
        this.#link(keyOf(needed), key, step);
        for (const prefix of prefixes) this.#link(`#{${prefix}}`, key, { how: "hashrule", name: `#{${prefix}}` });
        if (how !== "attach") continue;
        this.#link(markupNode(keyOf(needed)), key, step);
        // An insertion brings its symbol's attachments.
        this.#link(keyOf(needed), markupNode(key), step);
      }
      for (const read of tokensRead(lines)) this.#link(read, key, { how: "token", name: read });
    }
  }

  #linkWritten(path: string): void {
    for (const occurrence of this.#index.occurrencesIn(path)) {
      const { owner, kind } = occurrence;
      if (!owner) continue;
      const inTemplate = !isInStyle(occurrence);
      if (!inTemplate && kind !== "hashrule") continue;
      for (const { node, step } of this.#usedBy(occurrence))
        this.#link(node, inTemplate ? markupNode(keyOf(owner)) : keyOf(owner), step);
    }
  }

  #link(node: Node, user: Node, step: ChainLink): void {
    this.#users.get(node)?.push({ user, step }) ?? this.#users.set(node, [{ user, step }]);
  }

  #usersOf(node: Node): { user: Node; step: ChainLink }[] {
    return this.#users.get(node) ?? [];
  }

  /** Breadth first, so that each chain is a shortest one. */
  #spread(sources: readonly Node[]): void {
    const queue = [...sources];
    for (const node of sources) this.#chains.set(node, []);
    for (const node of queue) {
      for (const { user, step } of this.#usersOf(node)) {
        if (this.#chains.has(user)) continue;
        this.#chains.set(user, [step, ...(this.#chains.get(node) ?? [])]);
        queue.push(user);
      }
    }
  }
}

/** Whether an occurrence is part of a symbol's CSS, and not of markup. */
export function isInStyle({ owner, start }: Occurrence): boolean {
  const template = owner && "declaration" in owner ? owner.declaration.template : undefined;
  return owner !== undefined && !(template && template.start <= start && start < template.end);
}
