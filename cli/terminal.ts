import type { Finding } from "../lib/diagnostics/diagnostic.ts";
import { renderList } from "../lib/diagnostics/flood.ts";
import { coloured, type Paint, plain } from "../lib/diagnostics/render.ts";

const PROGRESS_DELAY = 400;
const PROGRESS_INTERVAL = 80;
const CLEAR_LINE = "\r\u001b[K";

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== "dumb";

export function paintFor(stream: NodeJS.WriteStream): Paint {
  return isTerminal(stream) && !process.env.NO_COLOR ? coloured : plain;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Starts faster than `console.log`, which also initialises standard error. */
export function printLine(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printDiagnostics(diagnostics: readonly Finding[]): void {
  if (!diagnostics.length) return;
  const paint = paintFor(process.stderr);
  process.stderr.write(`${renderList(diagnostics, paint).join("\n\n")}\n\n`);
}

export interface Progress {
  update(task: string, done: number, total: number): void;
  clear(): void;
}

/** One line on a terminal, which appears only once the work has taken a while. */
export function startProgress(): Progress {
  let next = Date.now() + PROGRESS_DELAY;
  let shown = false;
  return {
    update(task, done, total) {
      // The time is tested first, so that a short build never pays for initialising `process.stderr`.
      if (Date.now() < next || !isTerminal(process.stderr)) return;
      next = Date.now() + PROGRESS_INTERVAL;
      shown = true;
      process.stderr.write(`${CLEAR_LINE}${task} ${done} of ${total}…`);
    },
    clear() {
      if (shown) process.stderr.write(CLEAR_LINE);
      shown = false;
    },
  };
}
