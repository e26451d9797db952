import type { Inspection, LiveNode, Snapshot, SourceLine } from "../protocol.ts";

const BASE = (document.currentScript as HTMLScriptElement).src;
/** Enough of a text to tell two tags apart. An attribute that is far longer is data, which no selector reads. */
const LONGEST = { text: 200, attribute: 10_000 };

async function post(route: string, body: object): Promise<Response> {
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(new URL(route, BASE), request).catch(() => undefined);
  if (!response?.ok) throw new Error((await response?.text()) ?? "The development server does not answer.");
  return response;
}

export async function openInEditor(at: SourceLine): Promise<void> {
  await post("open", at);
}

/** Asks about an element. Selectors may test any part of the page, so all of it is described, less the inspector. */
export async function inspect(picked: Element, own: Element): Promise<Inspection> {
  const all = [...document.querySelectorAll("*")].filter((it) => it !== own);
  const positions = new Map(all.map((it, position) => [it, position]));
  const nodes = all.map(
    (it): LiveNode => ({
      name: it.localName,
      parent: positions.get(it.parentElement as Element) ?? -1,
      attributes: [...it.attributes].map(({ name, value }) => [
        name,
        name === "href" && it instanceof HTMLLinkElement ? siteUrl(it.href) : value.slice(0, LONGEST.attribute),
      ]),
      text: it instanceof HTMLStyleElement ? cssOf(it) : textOf(it),
    }),
  );
  const snapshot: Snapshot = { url: unescaped(location.pathname), nodes, picked: positions.get(picked) ?? 0 };
  return (await post("inspect", snapshot)).json();
}

/** From the site's root, and without the query by which a server has a stylesheet loaded again. */
function siteUrl(href: string): string {
  const root = new URL("../..", BASE).href;
  return href.startsWith(root) ? href.slice(root.length - 1).replace(/\?.*/, "") : href;
}

function textOf({ childNodes }: Element): string {
  const texts = [...childNodes].map((it) => (it instanceof Text ? it.data : ""));
  return texts.join("").replace(/\s+/g, " ").slice(0, LONGEST.text);
}

/** A script may fill a sheet without giving its element any text. */
function cssOf({ textContent, sheet }: HTMLStyleElement): string {
  return textContent || [...(sheet?.cssRules ?? [])].map(({ cssText }) => cssText).join("\n");
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
