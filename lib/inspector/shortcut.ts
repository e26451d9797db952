/** Below the server's own `/__alchira/`, or Vite's base. */
export const INSPECTOR_ROUTE = "/__alchira/inspector/";

/**
 * All that a page has of the inspector until Alt+I is pressed: one listener. `base` is an expression for the URL that
 * the route follows. On a Mac that key starts an accent, which someone who is typing must keep.
 */
export const shortcutScript = (base: string): string => `
;globalThis.document?.addEventListener("keydown", (event) => {
  if (event.code !== "KeyI" || !event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.repeat) return;
  if (event.key === "Dead" && event.composedPath()[0].matches?.(":read-write")) return;
  event.preventDefault();
  if (!dispatchEvent(new Event("alchira:inspect", { cancelable: true }))) return;
  const script = Object.assign(document.createElement("script"), { src: ${base} + "${INSPECTOR_ROUTE}inspector.js" });
  script.nonce = document.querySelector("script[nonce], meta[property=csp-nonce]")?.nonce ?? "";
  document.head.append(script);
  script.remove();
}, true);
`;
