import type { Fault } from "../protocol.ts";
import { App } from "./app.ts";
import { IS_LIVE } from "./data.ts";
import { element, plural } from "./dom.ts";

function showStatus(state: "live" | "failed" | "offline", text: string): void {
  element("status").dataset.state = state;
  element("status").textContent = text;
}

/** The server sends a message when the page connects, and after every rebuild. */
function followBuilds(app: App): void {
  const events = new EventSource("events");
  events.addEventListener("error", () => showStatus("offline", "Offline"));
  events.addEventListener("message", ({ data }) => {
    const { diagnostics, failure }: { diagnostics: Fault[]; failure?: string } = JSON.parse(data);
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    if (failure)
      errors.push({ code: "", severity: "error", message: failure, path: "", line: 0, column: 0, excerpt: "" });
    if (errors.length) showStatus("failed", plural(errors.length, "error"));
    else showStatus("live", "Live");
    app.refresh(errors);
  });
}

// Only now do the frames have their documents.
addEventListener("load", () => {
  const app = new App();
  addEventListener("hashchange", () => app.navigate());
  app.refresh([]);
  if (IS_LIVE) followBuilds(app);
});
