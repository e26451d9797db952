// The thread that works out diagnostics. It keeps projects of its own, so that a check of a thousand pages never
// holds up a completion.
import { type MessagePort, parentPort } from "node:worker_threads";
import type { Finding } from "../diagnostics/diagnostic.ts";
import { checkAll, checkBuffers, type Findings } from "./findings.ts";
import type { OpenProject } from "./open-project.ts";
import { type Change, Projects } from "./projects.ts";

export type CheckerMessage =
  | { kind: "findings"; file: string; version: number | undefined; findings: Finding[] }
  | { kind: "failure"; message: string };

/** Milliseconds of quiet before a check. */
const PAUSE = 120;
/** With more sources than this, the open ones are checked first, and the rest after a longer quiet. */
const LARGE_PROJECT = 150;
const LONG_PAUSE = 1000;

class Checker {
  readonly #port: MessagePort;
  readonly #projects = new Projects({ onFailure: (error) => this.#fail(error) });
  readonly #versions = new Map<string, number>();
  readonly #findings = new WeakMap<OpenProject, Findings>();
  readonly #stale = new WeakSet<OpenProject>();
  /** The diagnostics last sent for each file, as JSON, so that only changes are sent. */
  #sent = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(port: MessagePort) {
    this.#port = port;
  }

  take(change: Change): void {
    if (change.kind === "text") this.#versions.set(change.file, change.version);
    if (change.kind === "close") this.#versions.delete(change.file);
    this.#attempt(() => {
      for (const open of this.#projects.apply(change)) this.#stale.add(open);
    });
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(false), PAUSE);
  }

  #check(isThorough: boolean): void {
    const all = this.#projects.all();
    for (const open of all.filter((it) => this.#stale.has(it) || !this.#findings.has(it))) {
      this.#attempt(() => {
        if (isThorough || open.project.files.size <= LARGE_PROJECT) {
          this.#stale.delete(open);
          this.#findings.set(open, checkAll(open));
        } else {
          this.#stale.add(open);
          this.#findings.set(open, new Map([...(this.#findings.get(open) ?? []), ...checkBuffers(open)]));
        }
      });
    }
    if (all.some((it) => this.#stale.has(it))) this.#timer = setTimeout(() => this.#check(true), LONG_PAUSE);
    this.#report();
  }

  /** Sends the diagnostics that changed. An open file's are sent after every edit, as a client may drop older ones. */
  #report(): void {
    const all: Findings = new Map([...this.#versions.keys()].map((file) => [file, []]));
    for (const open of this.#projects.all()) {
      for (const [file, findings] of this.#findings.get(open) ?? []) {
        if (this.#projects.reportsOn(open, file)) all.set(file, findings);
      }
    }
    const before = this.#sent;
    this.#sent = new Map([...all].map(([file, found]) => [file, JSON.stringify([this.#versions.get(file), found])]));
    for (const file of new Set([...this.#sent.keys(), ...before.keys()])) {
      if (this.#sent.get(file) === before.get(file)) continue;
      this.#send({ kind: "findings", file, version: this.#versions.get(file), findings: all.get(file) ?? [] });
    }
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    this.#send({ kind: "failure", message: String((error as Error).stack ?? error) });
  }

  #send(message: CheckerMessage): void {
    this.#port.postMessage(message);
  }
}

if (parentPort) {
  const checker = new Checker(parentPort);
  parentPort.on("message", (change: Change) => checker.take(change));
}
