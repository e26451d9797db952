import type { Host } from "../scan/hosts/hosts.ts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** What HTML reads, which includes `<%` and `<?`, and the braces of all other template tags. */
const IN_MARKUP = /[&<>"'{}]/g;
/** Blade and Razor also read `@`. */
const WITH_AT_SIGN = /[&<>"'{}@]/g;
/** In Markdown, most punctuation means something, and so do a line's end and the spaces that start one. */
const IN_MARKDOWN = /[&<>"'{}\\`*_[\]()!#|~=+\r\n]|^[\s-]|(?<=^\d+)\./g;
/** Control characters and halves of a surrogate pair, which make an XML file unreadable. */
const NOT_TEXT = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export type Escape = (text: string) => string;

const ESCAPES = new WeakMap<Host, Escape>();

function entityFor(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** Makes text stay text in a host's output: for the browser, and for a server's template engine before it. */
export function escapeFor(host: Host): Escape {
  const known = ESCAPES.get(host);
  if (known) return known;
  const readsAtSign = host.templates.some(({ open }) => open.source.includes("@"));
  const special = host.markdown ? IN_MARKDOWN : readsAtSign ? WITH_AT_SIGN : IN_MARKUP;
  const escapeText: Escape = (text) => text.replace(special, entityFor).replace(NOT_TEXT, "\uFFFD");
  ESCAPES.set(host, escapeText);
  return escapeText;
}

/** CDATA has no escapes, so it is closed around each character that needs one. */
export function escapeInCdata(text: string): string {
  return text.replace(/[<>{}]|\]$/g, (it) => `]]>${entityFor(it)}<![CDATA[`).replace(NOT_TEXT, "\uFFFD");
}

/** Markup that an author typed, for an attribute whose quotes may be of the other kind. */
export function escapeQuote(markup: string, quote: string): string {
  return quote && markup.includes(quote) ? markup.replaceAll(quote, entityFor(quote)) : markup;
}
