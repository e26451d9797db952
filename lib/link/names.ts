import type { Resolved } from "../symbols/types.ts";

/** The step of `=`. `~` is step 0, and the nth `+` on a tag is step n. */
export const FINAL_STEP = 999_999_999;

/** Without a, e, i and o, so that no hash spells a word that an ad blocker hides. */
const ALPHABET = "0123456789bcdfghjklmnpqrstuvwxyz";
/** Names such as `md:w-1/2` or `p-0.5`. Their readable class can stand for no other name, so it needs no hash. */
const PLAIN_NAME = /^[a-z\d-]+(?:[:./][a-z\d-]+)*$/;
const SEPARATORS: Readonly<Record<string, string>> = { ":": "_", ".": "__", "/": "___" };

export interface NamingOptions {
  salt: string;
  debug: boolean;
  /** In a library's build, what every generated name ends in, so that none is also an app's. */
  mark?: string | undefined;
}

export function libraryMark(salt: string): string {
  return hash(salt.normalize("NFC")).slice(0, 5);
}

/**
 * The class for a load. It depends on nothing but the load, so no edit elsewhere can change it.
 *
 *     ~md:p-4   _md_p-4        +flex   __1-flex        ~$card   _k3f9x0tq
 *     ~w-1/2    _w-1___2       =flex   __f-flex        ~tx$big  _tx-big-9dk2m
 */
export function className(resolved: Resolved, step: number, options: NamingOptions): string {
  return marked(unmarkedName(resolved, step, options), options);
}

function marked(name: string, { mark }: NamingOptions): string {
  return mark ? `${name}-${mark}` : name;
}

function unmarkedName({ symbol, prefixes }: Resolved, step: number, options: NamingOptions): string {
  const name = [...prefixes, symbol.name].join(":");
  if ("declaration" in symbol) {
    const readable = symbol.declaration.kind === "unnamed" ? symbol.declaration.tag.name : name;
    return hashed(
      readable,
      [symbol.kind === "local" ? symbol.file.path : "", name, step === FINAL_STEP ? "=" : String(step)],
      options,
    );
  }
  const lead = step === 0 ? "_" : `__${step === FINAL_STEP ? "f" : step}-`;
  if (PLAIN_NAME.test(name)) return lead + name.replace(/[:./]/g, (separator) => SEPARATORS[separator] ?? "");
  return `${lead}${readableWord(name, options.debug)}-${hash(name).slice(0, 5)}`;
}

export function idName(path: string, name: string, options: NamingOptions): string {
  return marked(hashed(name, [path, `#${name}`], options), options);
}

function hashed(readable: string, identity: string[], { salt, debug }: NamingOptions): string {
  const digest = hash([salt, ...identity].join("\0").normalize("NFC"));
  return debug ? `_${readableWord(readable, true)}-${digest}` : `_${digest}`;
}

function readableWord(name: string, anyScript: boolean): string {
  return name.replace(anyScript ? /[^\p{L}\p{M}\p{N}_-]+/gu : /[^\w-]+/g, "-").replace(/^-/, "");
}

/** 40 bits in 8 characters. Changing one of these constants changes every generated name. */
export function hash(text: string): string {
  let high = 0x811c9dc5;
  let low = 0x9e3779b9;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = stir(high ^ code);
    low = stir(low + high);
  }
  let digest = "";
  for (const shift of [0, 5, 10, 15]) {
    digest += ALPHABET.charAt((high >>> shift) & 31) + ALPHABET.charAt((low >>> shift) & 31);
  }
  return digest;
}

function stir(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) ^ (mixed >>> 16);
}
