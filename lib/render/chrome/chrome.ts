import { type ChildProcess, spawn } from "node:child_process";
import { EventEmitter } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { EnvironmentError } from "../../emit/load-lightning.ts";

const FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  "--no-startup-window",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-extensions",
  "--disable-breakpad",
  "--disable-quic",
  "--disable-gpu",
  "--disable-dev-shm-usage",
  "--disable-back-forward-cache",
  "--disable-background-timer-throttling",
  "--disable-backgrounding-occluded-windows",
  "--disable-renderer-backgrounding",
  "--disable-features=Translate,OptimizationHints,MediaRouter,RenderDocument",
  "--password-store=basic",
  "--use-mock-keychain",
  "--mute-audio",
  "--hide-scrollbars",
  "--force-color-profile=srgb",
  // A mouse, or `@media (hover: hover)` would fail.
  "--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4",
];
/** A tab refuses remote requests itself. These stop what it never sees: sockets, workers and preconnects. */
const OFFLINE = [
  "--host-resolver-rules=MAP * ~NOTFOUND",
  "--no-proxy-server",
  "--webrtc-ip-handling-policy=disable_non_proxied_udp",
];
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Chrome refused a command, as it does for a page that has crashed. */
export class ProtocolError extends Error {}

interface Message {
  id?: number;
  result?: unknown;
  error?: { message: string };
  method?: string;
  params?: unknown;
  sessionId?: string;
}

/** A headless Chrome, driven by the DevTools protocol over a pipe: JSON messages that each end in a NUL. */
export class Chrome {
  /** Named `SESSION Domain.event`. */
  readonly events = new EventEmitter();
  readonly #profile = mkdtempSync(join(tmpdir(), "alchira-chrome-"));
  readonly #process: ChildProcess;
  readonly #waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  readonly #ended: Promise<void>;
  #failure: Error | undefined;
  #lastId = 0;

  constructor(program: string, allowsRemote: boolean) {
    // Chrome does not start as root with its sandbox on.
    const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
    const flags = [...FLAGS, ...(allowsRemote ? [] : OFFLINE), ...sandbox, `--user-data-dir=${this.#profile}`];
    this.#process = spawn(program, flags, { stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"] });
    const [, , errors, input, output] = this.#process.stdio as [null, null, Readable, Writable, Readable];
    let [said, partial] = ["", ""];
    errors.on("data", (chunk: Buffer) => {
      said = (said + chunk).slice(-600);
    });
    // A broken pipe is reported when the process ends.
    for (const pipe of [input, output]) pipe.on("error", () => {});
    output.setEncoding("utf8").on("data", (chunk: string) => {
      const messages = chunk.split("\0");
      messages[0] = partial + messages[0];
      partial = messages.pop() ?? "";
      for (const it of messages) this.#receive(JSON.parse(it));
    });
    this.#ended = new Promise((resolve) => {
      const end = (reason: string): void => {
        this.#failure = new EnvironmentError(
          `${program} stopped. To use another browser, set CHROME_PATH.\n${reason}`.trim(),
        );
        for (const { reject } of this.#waiting.values()) reject(this.#failure);
        resolve();
      };
      this.#process.on("error", ({ message }) => end(message)).on("close", () => end(said));
    });
    for (const signal of SIGNALS) process.once(signal, this.#onSignal);
  }

  send<Result = unknown>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    if (this.#failure) return Promise.reject(this.#failure);
    const id = ++this.#lastId;
    (this.#process.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  async close(): Promise<void> {
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
    this.#waiting.clear();
    // Chrome ends when its pipe does, so it cannot outlive the command.
    this.#process.stdio[3]?.destroy();
    const timer = setTimeout(() => this.#process.kill("SIGKILL"), 5000);
    await this.#ended;
    clearTimeout(timer);
    rmSync(this.#profile, { recursive: true, force: true, maxRetries: 5 });
  }

  readonly #onSignal = (signal: NodeJS.Signals): void => {
    void this.close().finally(() => process.kill(process.pid, signal));
  };

  #receive({ id, result, error, method, params, sessionId }: Message): void {
    if (id === undefined) this.events.emit(`${sessionId} ${method}`, params);
    else if (error) this.#waiting.get(id)?.reject(new ProtocolError(error.message));
    else this.#waiting.get(id)?.resolve(result as never);
    this.#waiting.delete(id ?? 0);
  }
}
