import { type Catalogue, DATA_EVENT, type Detail, type Item, type TokenSheet } from "../protocol.ts";

/** Whether a dev server serves this page. Otherwise it is an exported static guide. */
export const IS_LIVE = document.documentElement.dataset.mode === "live";

export const loadCatalogue = (): Promise<Catalogue | undefined> => load("catalogue");
export const loadTokens = (): Promise<TokenSheet | undefined> => load("tokens");

/** The server also knows names that the catalogue leaves out, such as utilities. */
export async function loadDetail(
  href: string,
  item: Item | undefined,
  picked: ReadonlyMap<string, string>,
): Promise<Detail | undefined> {
  const props = String(new URLSearchParams([...picked]));
  if (IS_LIVE) return load("detail", `?${new URLSearchParams({ href, props })}`);
  return item && load(`details/${item.id}`);
}

async function load<Data>(name: string, query = ""): Promise<Data | undefined> {
  if (!IS_LIVE) return loadScript(`${name}.js`);
  const response = await fetch(`${name}.json${query}`, { cache: "no-store" });
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function loadScript<Data>(url: string): Promise<Data> {
  const script = document.createElement("script");
  script.src = url;
  return new Promise<Data>((resolve, reject) => {
    script.addEventListener(DATA_EVENT, (event) => resolve((event as CustomEvent<Data>).detail));
    script.addEventListener("error", () => reject(new Error(`${url} could not be loaded.`)));
    document.head.append(script);
  }).finally(() => script.remove());
}
