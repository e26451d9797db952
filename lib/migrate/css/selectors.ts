import { className } from "../../link/names.ts";
import { escapeIdentifier, maskOpaque } from "../../style/css-text.ts";
import { BUILT_IN } from "../../symbols/table.ts";

/** `.flex` or `.md\:flex`, but not the `.5` of a number. */
const CLASS = /\.(?!-?\d)(?:[\w\u0080-\uFFFF-]|\\[\da-f]{1,6} ?|\\.)+/gi;
/** `\:` or `\2c `. The groups are the code, or else the character. */
const ESCAPE = /\\(?:([\da-f]{1,6}) ?|(.))/gi;
/** `[class^="icon-"]`. The groups are the operator, the quote and the text. */
export const ON_CLASS = /\[class([*^$~]?)=(\\?["']|)([^"'\]\\]+)\2\]/g;

/** The words of markup that became loads, each with its name. */
export type Loaded = ReadonlyMap<string, string>;

export function classesIn(selector: string): string[] {
  const found: string[] = [];
  replaceClasses(selector, (name) => void found.push(name));
  return found;
}

/** `replace` gets a class's name, how it is written, and the text after it. */
export function replaceClasses(
  selector: string,
  replace: (name: string, written: string, rest: string) => string | undefined,
): string {
  const masked = maskOpaque(selector);
  return selector.replace(CLASS, (written, at: number) => {
    const isClass = masked[at] === "." && !/\[[^\]]*$/.test(masked.slice(0, at));
    return (isClass && replace(unescaped(written.slice(1)), written, selector.slice(at + written.length))) || written;
  });
}

function unescaped(name: string): string {
  const character = (code: string): string => String.fromCodePoint(Math.min(Number.parseInt(code, 16), 0x10ffff));
  return name.replace(ESCAPE, (_, code: string | undefined, plain: string) => (code ? character(code) : plain));
}

/** The class that a build gives to `~name`. */
export function generatedClass(name: string): string {
  const symbol = { kind: "sheet" as const, name, at: BUILT_IN, nodes: [] };
  return className({ symbol, prefixes: [] }, 0, { salt: "", debug: false });
}

/** Makes a selector of a stylesheet match its classes as loads too, renamed or as written. */
export function matchingLoads(selector: string, loaded: Loaded): string {
  const withClasses = replaceClasses(selector, (word, written) => {
    const name = loaded.get(word);
    return name && `:is(${written}, .${generatedClass(name)}, .${escapeIdentifier(`~${name}`)})`;
  });
  return withClasses.replace(ON_CLASS, (found) => matchingSpellings(found, loaded));
}

/** `[class^="md:"]` becomes `:is([class^="md:"], [class^="~md:"], [class^="_md_"], …)`, if it matches some load. */
export function matchingSpellings(test: string, loaded: Loaded): string {
  const [, operator = "", quote = "", text = ""] = new RegExp(ON_CLASS.source).exec(test) ?? [];
  const part = text.trim();
  const atStart = !/^[*$]$/.test(operator) || text.startsWith(" ");
  const isWhole = operator === "" || operator === "~";
  const matches = (word: string): boolean =>
    isWhole ? word === part : atStart ? word.startsWith(part) : word.includes(part);
  const spellings = [...loaded].flatMap(([word, name]) => {
    if (!matches(word)) return [];
    const generated = generatedClass(name);
    // A name with brackets has a `-` for each sign, and any other a `_` for each colon.
    const inName = generated.includes(part.replaceAll(":", "_"))
      ? part.replaceAll(":", "_")
      : part.replace(/[^\w-]+/g, "-");
    return isWhole ? [`~${name}`, generated] : atStart ? [`~${part}`, `_${inName}`] : [inName];
  });
  const others = [...new Set(spellings)].filter((it) => it !== part).sort();
  if (!others.length || (!quote && atStart)) return test;
  return `:is(${[test, ...others.map((it) => test.replace(text + quote, () => text.replace(part, () => it) + quote))].join(", ")})`;
}
