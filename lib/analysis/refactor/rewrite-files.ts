import { randomUUID } from "node:crypto";
import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Edit } from "../../diagnostics/problem.ts";
import { retryWhileBusy } from "../../files/busy-files.ts";
import { encodeEdited } from "../../files/encode.ts";
import { decode } from "../../files/encoding.ts";
import { splice } from "../../link/splice.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { Refusal } from "./refusal.ts";

interface Rewrite {
  /** With links followed, so that a link stays a link. */
  file: string;
  before: Buffer;
  after: Buffer;
  staged: string;
}

/** Applies edits to files on disk, each in its own encoding. If one cannot be changed, none is. */
export function rewriteFiles(index: ProjectIndex, edits: ReadonlyMap<string, readonly Edit[]>): void {
  const rewrites = new Map<string, Rewrite>();
  for (const [path, list] of edits) {
    const rewrite = prepare(index, path, list);
    if (rewrites.get(rewrite.file)?.after.equals(rewrite.after) === false) {
      throw new Refusal(`${path} has a second path through a link, and would change differently there.`);
    }
    rewrites.set(rewrite.file, rewrite);
  }

  const landed: Rewrite[] = [];
  try {
    for (const { file, after, staged } of rewrites.values()) {
      writeFileSync(staged, after, { flag: "wx", mode: 0o600 });
      chmodSync(staged, statSync(file).mode);
    }
    for (const rewrite of rewrites.values()) {
      retryWhileBusy(() => renameSync(rewrite.staged, rewrite.file));
      landed.push(rewrite);
    }
  } catch (error) {
    for (const { staged } of rewrites.values()) rmSync(staged, { force: true });
    for (const { file, before } of landed) writeFileSync(file, before);
    throw error;
  }
}

function prepare(index: ProjectIndex, path: string, edits: readonly Edit[]): Rewrite {
  const file = realpathSync(resolve(index.project.root, path));
  // Replacing a file would get round its being read-only.
  accessSync(file, constants.W_OK);
  const before = readFileSync(file);
  const { text, encoding } = decode(before);
  if (text !== index.textOf(path)) throw new Refusal(`${path} changed meanwhile. Try again.`);
  const after = Buffer.from(encodeEdited(text, edits, encoding));
  if (decode(after).text !== splice(text, edits)) {
    const name = encoding.kind === "named" ? encoding.name : "an unknown encoding";
    throw new Refusal(`${path} is in ${name}, which cannot hold the result. Save it as UTF-8 first.`);
  }
  return { file, before, after, staged: join(dirname(file), `.alchira-${randomUUID()}`) };
}
