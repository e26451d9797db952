// What a large project's last build made of each source that needs no other. While such a source, its output and the
// set-up are all untouched, the next build reads neither file. The record may be deleted at any time, and one that is
// damaged or from another installation is ignored. Its file is a checksum, a line end, and JSON.
import { lstatSync, readFileSync, type Stats } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { errorCode, statsOf } from "../files/disk.ts";
import { below, fileAt, STATE_FOLDER } from "../files/paths.ts";
import { type Load, wordFor } from "../link/loads.ts";
import { type Contribution, emptyContribution } from "../project/contributions.ts";
import type { Project } from "../project/project.ts";
import type { Entry } from "../setup/entries.ts";
import { Trace } from "../symbols/trace.ts";
import { writeState } from "./manifest.ts";

/** A smaller project gains too little to pay for the record. */
export const FEWEST_SOURCES = 2000;
const FILE = "unchanged";
/** A list of loads is a string with one character for each. These are printable, and below the surrogates. */
const [FIRST_CODE, LAST_CODE] = [0x23, 0xd7ff];

export interface Recalled {
  contribution: Contribution;
  /** The output's. There is none under `--css-only`. */
  checksum: number | undefined;
}

type StoredLoad = [word: string, step: number, className: string, asWritten: boolean];
type Row = [
  path: string,
  sourceStamp: string,
  outputStamp: string,
  checksum: number,
  loads: string,
  tokens: string[],
  isDocument: boolean,
  needsStylesheet: boolean,
  escapedTags: number,
];
interface Stored {
  key: string;
  loads: StoredLoad[];
  rows: Row[];
}

export class UnchangedSources {
  readonly #project: Project;
  readonly #entry: Entry;
  readonly #target: string;
  readonly #file: string;
  readonly #key: string;
  readonly #startedAt = Date.now();
  readonly #earlier = new Map<string, Row>();
  readonly #rows: Row[] = [];
  readonly #loads: Load[] = [];
  /** By the load's id. */
  readonly #codes: number[] = [];
  /** That of the source which was last asked for, taken before it was read. Empty if it proves nothing. */
  #stamp = "";

  constructor(project: Project, entry: Entry) {
    const { entries, options, texts, kinds } = project.setup;
    this.#project = project;
    this.#entry = entry;
    this.#target = resolve(project.root, entry.target);
    this.#file = `${FILE}-${entries.indexOf(entry)}`;
    const installation = stampOf(statsOf(fileURLToPath(import.meta.url)));
    const setup = Buffer.from(JSON.stringify([options, entries, [...texts], [...kinds]]));
    this.#key = `${installation} ${setup.length} ${crc32(setup)}`;
    const stored = this.#read();
    if (stored?.key !== this.#key || !stored.loads.every((it) => this.#restore(it))) return;
    for (const row of stored.rows) this.#earlier.set(row[0], row);
  }

  /** What the last build made of a source, if that still holds. Call it before the source is read. */
  recall(path: string): Recalled | undefined {
    const stats = statsOf(fileAt(this.#project.root, path));
    // File times move in steps, of up to two seconds on some disks. A second save within a step would not show.
    const changedAt = stats ? Math.max(stats.mtimeMs, stats.ctimeMs) : Infinity;
    const isOldEnough = changedAt < this.#startedAt - (changedAt % 10 ? 50 : 2000);
    this.#stamp = isOldEnough ? stampOf(stats) : "";
    const row = this.#earlier.get(path);
    if (!row || row[1] !== this.#stamp || row[2] !== this.#outputStamp(path)) return undefined;
    this.#rows.push(row);
    const [, , , checksum, codes, tokens, isDocument, needsStylesheet, escapedTags] = row;
    const loads: Load[] = [];
    for (let index = 0; index < codes.length; index++)
      loads.push(this.#loads[codes.charCodeAt(index) - FIRST_CODE] as Load);
    const usage = { loads, dependencies: [], tokens };
    const contribution = { ...emptyContribution(path), isDocument, needsStylesheet, escapedTags, usage };
    return { contribution, checksum: this.#project.setup.options.cssOnly ? undefined : checksum };
  }

  /** Records the source that `recall` has just failed to give, if it only loads classes. */
  remember(contribution: Contribution, checksum = 0): void {
    const { loads, dependencies, tokens } = contribution.usage;
    if (contribution.localCount || contribution.names.length || dependencies.length) return;
    if (!this.#stamp || FIRST_CODE + this.#loads.length + loads.length > LAST_CODE) return;
    const codes = String.fromCharCode(...loads.map((load) => this.#codes[load.id] ?? this.#add(load)));
    const { path, isDocument, needsStylesheet, escapedTags } = contribution;
    this.#rows.push([path, this.#stamp, "", checksum, codes, tokens, isDocument, needsStylesheet, escapedTags]);
  }

  /** Call it once the outputs are in place. A project that cannot keep the record does without. */
  save(): void {
    for (const row of this.#rows) row[2] ||= this.#outputStamp(row[0]);
    const loads = this.#loads.map((it): StoredLoad => [wordFor(it, it.step), it.step, it.className, it.asWritten]);
    const stored: Stored = { key: this.#key, loads, rows: this.#rows.filter((row) => row[2]) };
    const json = Buffer.from(JSON.stringify(stored));
    try {
      writeState(this.#project.root, this.#file, Buffer.concat([Buffer.from(`${crc32(json)}\n`), json]));
    } catch (error) {
      if (!errorCode(error)) throw error;
    }
  }

  #read(): Stored | undefined {
    const file = join(this.#project.root, STATE_FOLDER, this.#file);
    try {
      if (!lstatSync(file).isFile()) return undefined;
      const bytes = readFileSync(file);
      const json = bytes.subarray(bytes.indexOf("\n") + 1);
      return Number.parseInt(bytes.toString("latin1", 0, 11), 10) === crc32(json) ? JSON.parse(`${json}`) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Makes a stored load again, and says whether it came out the same. */
  #restore([word, step, className, asWritten]: StoredLoad): boolean {
    const { table, loads } = this.#project.stages;
    const resolved = table.resolve(word.slice(1), {}, new Trace());
    const load =
      resolved && (asWritten ? loads.asWritten(resolved, step, className) : loads.of(resolved, step, className));
    if (load?.className !== className) return false;
    this.#add(load);
    return true;
  }

  #add(load: Load): number {
    const code = FIRST_CODE + this.#loads.push(load) - 1;
    this.#codes[load.id] = code;
    return code;
  }

  #outputStamp(path: string): string {
    if (this.#project.setup.options.cssOnly) return "none";
    return stampOf(statsOf(fileAt(this.#target, below(this.#entry.source, path)), lstatSync));
  }
}

/** No tool can set a file's change time back. In whole microseconds, as those are written faster than fractions. */
function stampOf(stats: Stats | undefined): string {
  if (!stats?.isFile()) return "";
  return `${stats.ino} ${stats.size} ${Math.round(stats.mtimeMs * 1000)} ${Math.round(stats.ctimeMs * 1000)}`;
}
