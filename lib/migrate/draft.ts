import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Refusal } from "../analysis/refactor/refusal.ts";
import { compareText } from "../diagnostics/diagnostic.ts";
import { Lines } from "../diagnostics/lines.ts";
import type { Edit } from "../diagnostics/problem.ts";
import { retryWhileBusy } from "../files/busy-files.ts";
import { holdsPath, isMissing } from "../files/disk.ts";
import { encodeEdited } from "../files/encode.ts";
import type { Decoded } from "../files/encoding.ts";
import { readText } from "../files/read-text.ts";
import { orderEdits, splice } from "../link/splice.ts";

/** Something that is left to do by hand. Its place is in the file as the migration leaves it. */
export interface Task {
  path: string;
  line: number;
  message: string;
}

export interface Change {
  path: string;
  kind: "created" | "changed" | "removed";
}

/** The project as it will be. Nothing reaches the disk before `commit`. */
export class Draft {
  readonly root: string;
  readonly #saved = new Map<string, Decoded | undefined>();
  readonly #edits = new Map<string, Edit[]>();
  /** Whole texts. `undefined` removes the file. */
  readonly #written = new Map<string, string | undefined>();
  readonly #tasks: { path: string; offset: number; message: string }[] = [];

  constructor(root: string) {
    this.root = root;
  }

  /** A file's text as it is on disk. Nothing for one that is missing, binary or huge. */
  read(path: string): string | undefined {
    if (!this.#saved.has(path)) this.#saved.set(path, readIfText(resolve(this.root, path)));
    return this.#saved.get(path)?.text;
  }

  /** A file's text as it will be. */
  result(path: string): string | undefined {
    if (this.#written.has(path)) return this.#written.get(path);
    const text = this.read(path);
    return text === undefined ? undefined : splice(text, this.#editsOf(path));
  }

  /** Offsets are into the text on disk. An edit that was made already is made once. */
  edit(path: string, ...edits: Edit[]): void {
    const list = this.#edits.get(path) ?? [];
    this.#edits.set(path, list);
    for (const edit of edits) list.push(edit);
  }

  write(path: string, text: string): void {
    this.#written.set(path, text);
  }

  remove(path: string): void {
    this.#written.set(path, undefined);
  }

  leave(path: string, offset: number, message: string): void {
    this.#tasks.push({ path, offset, message });
  }

  tasks(): Task[] {
    const tasks = this.#tasks.map(({ path, offset, message }) => {
      const before = this.#editsOf(path).filter(({ end }) => end <= offset);
      const moved = before.reduce((at, { start, end, text }) => at + text.length - (end - start), offset);
      return { path, line: new Lines(this.result(path) ?? "").position(moved).line, message };
    });
    const distinct = new Map(tasks.map((task) => [JSON.stringify(task), task]));
    return [...distinct.values()].sort((a, b) => compareText(a.path, b.path) || a.line - b.line);
  }

  changes(): Change[] {
    const paths = [...new Set([...this.#edits.keys(), ...this.#written.keys()])].sort(compareText);
    return paths.flatMap((path): Change[] => {
      const [before, after] = [this.read(path), this.result(path)];
      if (before === after) return [];
      return [{ path, kind: before === undefined ? "created" : after === undefined ? "removed" : "changed" }];
    });
  }

  /** Changes every file, or none. */
  commit(): void {
    const undo: (() => void)[] = [];
    const litter: string[] = [];
    const move = (from: string, to: string): void => {
      retryWhileBusy(() => fs.renameSync(from, to));
      undo.push(() => fs.renameSync(to, from));
    };
    const beside = (file: string): string => {
      litter.push(join(dirname(file), `.alchira-${randomUUID()}`));
      return litter.at(-1) as string;
    };
    try {
      const steps = this.changes().map(({ path, kind }) => {
        const file = this.#fileFor(path, kind);
        const made = fs.mkdirSync(dirname(file), { recursive: true });
        if (made) undo.push(() => fs.rmSync(made, { recursive: true }));
        const staged = kind === "removed" ? undefined : beside(file);
        if (staged) fs.writeFileSync(staged, this.#contentOf(path), { flag: "wx" });
        if (staged && kind === "changed") fs.chmodSync(staged, fs.statSync(file).mode);
        return { file, staged, kind };
      });
      for (const { file, staged, kind } of steps) {
        if (kind !== "created") move(file, beside(file));
        if (staged) move(staged, file);
      }
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw error;
    } finally {
      for (const file of litter) fs.rmSync(file, { force: true });
    }
  }

  #fileFor(path: string, kind: Change["kind"]): string {
    const file = resolve(this.root, path);
    if (!holdsPath(this.root, file)) throw new Refusal(`${path} leads out of the project.`);
    if (kind === "created" && fs.lstatSync(file, { throwIfNoEntry: false }))
      throw new Refusal(`${path} is in the way.`);
    if (kind === "created") return file;
    if (readIfText(file)?.text !== this.read(path)) throw new Refusal(`${path} changed meanwhile. Try again.`);
    // Replacing a file would get round its being read-only.
    fs.accessSync(file, fs.constants.W_OK);
    return kind === "changed" ? fs.realpathSync(file) : file;
  }

  #contentOf(path: string): Buffer | string {
    const saved = this.#saved.get(path);
    if (!saved) return this.result(path) ?? "";
    const whole = this.#written.get(path);
    const edits = whole === undefined ? this.#editsOf(path) : [{ start: 0, end: saved.text.length, text: whole }];
    return encodeEdited(saved.text, edits, saved.encoding);
  }

  #editsOf(path: string): Edit[] {
    const distinct = new Map(this.#edits.get(path)?.map((edit) => [`${edit.start} ${edit.text}`, edit]));
    return orderEdits([...distinct.values()]);
  }
}

function readIfText(file: string): Decoded | undefined {
  try {
    const found = readText(file);
    return found && "text" in found && found.encoding.kind !== "binary" ? found : undefined;
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}
