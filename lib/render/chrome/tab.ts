import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../package-root.ts";
import type { Probe } from "../protocol.ts";
import { type Chrome, ProtocolError } from "./chrome.ts";

/** No such host can exist. Its requests are answered from memory, so no server listens anywhere. */
export const ORIGIN = "https://site.invalid";
export const WINDOW_HEIGHT = 800;
/** A page that scripts never leave alone is read after this many pauses. */
const MOST_PAUSES = 20;
/** Cancels a script's redirect in the page. Chrome 143 stalls on one that is refused only at its request. */
const STAY = `if (window === top)
  window.navigation?.addEventListener("navigate", (event) => event.destination.sameDocument || event.preventDefault());`;
/** Both versions of a page draw the same random numbers. */
const SEEDED_RANDOM = "{ let seed = 1; Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647; }";

/** Answers a path of the site, such as `/shop/`. */
export type Serve = (path: string) => { type: string; body: Buffer } | undefined;

/** What pages asked for, and did not get. */
export interface Unloaded {
  remote: Set<string>;
  missing: Set<string>;
}

interface PausedRequest {
  requestId: string;
  frameId: string;
  resourceType: string;
  request: { url: string };
}

interface Evaluated<Value> {
  result: { value: Value };
  exceptionDetails?: { text: string; exception?: { description?: string } };
}

/** A tab with storage of its own, which shows one version of a site. */
export class Tab {
  readonly #chrome: Chrome;
  readonly #allowsRemote: boolean;
  readonly #unloaded: Unloaded;
  readonly #probe = readFileSync(join(packageRoot(), "dist/render/probe.js"), "utf8");
  readonly #inFlight = new Set<string>();
  #ids = { context: "", frame: "", session: "" };
  #world = 0;
  #serve: Serve = () => undefined;
  #expectsPage = false;
  #view = { width: 0, isDark: false };

  constructor(chrome: Chrome, allowsRemote: boolean, unloaded: Unloaded) {
    this.#chrome = chrome;
    this.#allowsRemote = allowsRemote;
    this.#unloaded = unloaded;
  }

  /** Opens a page, and waits until it has loaded and its scripts have paused. */
  async open(path: string, serve: Serve, width: number): Promise<void> {
    if (!this.#ids.session) await this.#create();
    this.#serve = serve;
    this.#expectsPage = true;
    this.#inFlight.clear();
    await this.resize(width, false);
    const committed = new Promise((done) => this.#chrome.events.once(`${this.#ids.session} committed`, done));
    const { errorText } = await this.#send<{ errorText?: string }>("Page.navigate", { url: ORIGIN + path });
    if (errorText) throw new ProtocolError(errorText);
    await committed;
    const world = await this.#send<{ executionContextId: number }>("Page.createIsolatedWorld", {
      frameId: this.#ids.frame,
    });
    this.#world = world.executionContextId;
    await this.#evaluate(this.#probe);
    for (let pauses = 0; pauses < MOST_PAUSES; pauses++) {
      const wasIdle = !this.#inFlight.size;
      if ((await this.ask("settle")) && wasIdle && !this.#inFlight.size) break;
    }
  }

  async resize(width: number, isDark: boolean): Promise<void> {
    const last = this.#view;
    this.#view = { width, isDark };
    const metrics = { width, height: WINDOW_HEIGHT, deviceScaleFactor: 1, mobile: false };
    const features = [{ name: "prefers-color-scheme", value: isDark ? "dark" : "light" }];
    await Promise.all([
      width !== last.width && this.#send("Emulation.setDeviceMetricsOverride", metrics),
      (isDark !== last.isDark || !last.width) && this.#send("Emulation.setEmulatedMedia", { features }),
    ]);
  }

  ask<Name extends keyof Probe>(
    name: Name,
    ...args: Parameters<Probe[Name]>
  ): Promise<Awaited<ReturnType<Probe[Name]>>> {
    // As one string, which crosses the pipe much faster than an object.
    const call = `(async () => JSON.stringify((await probe.${name}(...${JSON.stringify(args)})) ?? null))()`;
    return this.#evaluate<string>(call).then(JSON.parse);
  }

  /** The window from a point of the page down, as WebP in base64. */
  async picture(top: number, height: number): Promise<string> {
    const clip = { x: 0, y: top, width: this.#view.width, height, scale: 1 };
    return (await this.#send<{ data: string }>("Page.captureScreenshot", { format: "webp", quality: 85, clip })).data;
  }

  /** Ends a page that hangs or has crashed. The next one gets a fresh tab. */
  async discard(): Promise<void> {
    const { context } = this.#ids;
    this.#ids = { context: "", frame: "", session: "" };
    this.#view = { width: 0, isDark: false };
    if (context) await this.#chrome.send("Target.disposeBrowserContext", { browserContextId: context });
  }

  async #create(): Promise<void> {
    const chrome = this.#chrome;
    const { browserContextId } = await chrome.send<{ browserContextId: string }>("Target.createBrowserContext");
    const { targetId } = await chrome.send<{ targetId: string }>("Target.createTarget", {
      url: "about:blank",
      browserContextId,
    });
    const { sessionId } = await chrome.send<{ sessionId: string }>("Target.attachToTarget", {
      targetId,
      flatten: true,
    });
    this.#ids = { context: browserContextId, frame: targetId, session: sessionId };
    const on = <Params>(event: string, listener: (params: Params) => unknown): unknown =>
      chrome.events.on(`${sessionId} ${event}`, listener);
    // A request or a dialog may be gone by the time that it is answered.
    const answer = (method: string, params: object): unknown => chrome.send(method, params, sessionId).catch(() => {});
    on("Fetch.requestPaused", (it: PausedRequest) => answer(...this.#answerTo(it)));
    on("Page.javascriptDialogOpening", () => answer("Page.handleJavaScriptDialog", { accept: true }));
    on("Page.frameNavigated", ({ frame }: { frame: { id: string; url: string } }) => {
      if (frame.id === targetId && frame.url.startsWith(ORIGIN)) chrome.events.emit(`${sessionId} committed`);
    });
    on("Network.requestWillBeSent", ({ requestId, type }: { requestId: string; type: string }) => {
      if (/^(?:Script|Stylesheet|Fetch|XHR)$/.test(type)) this.#inFlight.add(requestId);
    });
    for (const event of ["Network.loadingFinished", "Network.loadingFailed"])
      on(event, ({ requestId }: { requestId: string }) => this.#inFlight.delete(requestId));
    await Promise.all([
      chrome.send("Browser.setDownloadBehavior", { behavior: "deny", browserContextId }),
      // Chrome would ask the reader before a page may reach a server on this machine. Versions differ in the names.
      ...(this.#allowsRemote ? ["local-network-access", "local-network", "loopback-network"] : []).map((name) =>
        chrome
          .send("Browser.setPermission", { permission: { name }, setting: "granted", origin: ORIGIN, browserContextId })
          .catch(() => {}),
      ),
      ...["Page.enable", "Network.enable", "Fetch.enable"].map((it) => this.#send(it)),
      ...[SEEDED_RANDOM, STAY].map((source) => this.#send("Page.addScriptToEvaluateOnNewDocument", { source })),
    ]);
  }

  #answerTo({ requestId, frameId, resourceType, request }: PausedRequest): [method: string, params: object] {
    const fulfil = (responseCode: number, type = "text/plain", body?: Buffer): [string, object] => [
      "Fetch.fulfillRequest",
      {
        requestId,
        responseCode,
        responseHeaders: [{ name: "content-type", value: type }],
        body: body?.toString("base64") ?? "",
      },
    ];
    if (resourceType === "Document" && frameId === this.#ids.frame) {
      // A page that redirects stays where it is.
      if (!this.#expectsPage) return fulfil(204);
      this.#expectsPage = false;
    }
    const { origin, pathname } = new URL(request.url);
    if (origin !== ORIGIN) {
      if (this.#allowsRemote) return ["Fetch.continueRequest", { requestId }];
      this.#unloaded.remote.add(origin);
      return ["Fetch.failRequest", { requestId, errorReason: "BlockedByClient" }];
    }
    const found = this.#serve(pathname);
    if (!found && pathname !== "/favicon.ico") this.#unloaded.missing.add(pathname);
    return found ? fulfil(200, found.type, found.body) : fulfil(404);
  }

  async #evaluate<Value>(expression: string): Promise<Value> {
    const params = { expression, contextId: this.#world, awaitPromise: true, returnByValue: true };
    const { result, exceptionDetails } = await this.#send<Evaluated<Value>>("Runtime.evaluate", params);
    if (exceptionDetails) throw new ProtocolError(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value;
  }

  #send<Result>(method: string, params?: object): Promise<Result> {
    return this.#chrome.send(method, params, this.#ids.session);
  }
}
