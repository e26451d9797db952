import { MERGE_ID } from "../../scan/language/merge-imports.ts";

/**
 * Keeps `alchira/merge` in webpack's bundle. A function among the `externals`, as Next.js and webpack-node-externals
 * have, leaves every package to Node on the server, where `cn` would have no table.
 */
export function keepMergeBundled(config: object): void {
  if ("externals" in config) config.externals = passingOver(config.externals);
}

function passingOver(externals: unknown): unknown {
  if (Array.isArray(externals)) return externals.map(passingOver);
  // One with three parameters has webpack 4's signature, which webpack tells by that number.
  if (typeof externals !== "function" || externals.length === 3) return externals;
  return (data: { request?: string }, done: () => void): unknown =>
    data.request === MERGE_ID ? done() : externals(data, done);
}
