import type { ViteDevServer } from "vite";
import { Stamps } from "../shared/stamps.ts";

/** Vite's watcher drops every change to a file for 50 ms after it reports one. */
const DEAF_MS = 50;

/** Finds a save that closely follows another, as a formatter's does, and which Vite would never report. */
export class DroppedSaves {
  readonly #stamps = new Stamps();

  /** Call it when a change is reported, before the file is read. */
  lookAgainAt(file: string, { watcher }: ViteDevServer): void {
    this.#stamps.renew(file);
    setTimeout(() => this.#stamps.renew(file) && watcher.emit("change", file), DEAF_MS + 10).unref();
  }
}
