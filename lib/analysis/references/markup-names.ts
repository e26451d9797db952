import { misspeltMarkup } from "../../diagnostics/catalogue/mistakes.ts";
import type { Place, Problem } from "../../diagnostics/problem.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import type { Attribute, Tag } from "../../scan/types.ts";
import { isElement } from "./ids.ts";
import { attributeOf, attributeText, type Survey } from "./survey.ts";

const NAMES = new Dictionary(["class", "className", "sketch", "use"]);
/** A word with a loader: `~flex`, `3~$$dot`. */
const LOAD = /(?:^|\s)\d*[~+=][\p{L}$]/u;

export const nameAt = (path: string, { start, name }: Attribute): Place => ({ path, start, end: start + name.length });

/** The tags and attributes that hold Alchira syntax under a name where it does nothing. */
export function misspeltNames({ path, text, scan }: Survey): Problem[] {
  const host = hostFor(path);
  const isPlainHtml = host?.kind === "markup" && !host.components;
  const holdsLoad = ({ value }: Attribute): boolean =>
    value !== undefined && LOAD.test(text.slice(value.start, value.end));

  function inAttribute(tag: Tag, attribute: Attribute): Problem | [] {
    const { name } = attribute;
    const at = nameAt(path, attribute);
    const meant = NAMES.typosOf(name);
    if (/^sketch$/i.test(tag.name)) {
      // On an insertion, other attributes are the template's.
      if (attributeOf(tag, "use") || /^class|^props$/.test(name)) return [];
      if (meant.includes("use") || holdsLoad(attribute)) return misspeltMarkup(at, name, "inserts nothing", "use");
      const symbol = /^[\w-]*\$[\w$-]+$/.exec(attributeText(tag, name, text) ?? "")?.[0];
      const help = `declare it as \`<sketch ${symbol}>\`, or insert it with \`use="~${symbol}"\``;
      return symbol ? misspeltMarkup(at, name, "means nothing on a sketch", undefined, help) : [];
    }
    // `<p class=~flex ~grow>`, but not a template's `{{~trim}}`.
    if (/^~[a-z$]/.test(name) && !attribute.value && /\s/.test(text.charAt(at.start - 1)) && isElement(tag))
      return misspeltMarkup(
        at,
        name,
        "is an attribute here, and loads nothing",
        undefined,
        'put it inside `class="…"`',
      );
    if (!isElement(tag) || !holdsLoad(attribute)) return [];
    // In a string or an inline script, the tag may be JSX.
    if (name === "className")
      return isPlainHtml && !/<script[^>]*(?:babel|jsx)/i.test(text)
        ? misspeltMarkup(at, name, "means nothing in HTML", "class")
        : [];
    const first = tag.attributes.find((it) => it.name === "class");
    if (name === "class") {
      // With template tags between them, the two may be alternatives.
      const isRepeat =
        isPlainHtml && first && first !== attribute && !/[{<@]/.test(text.slice(first.end, attribute.start));
      return isRepeat
        ? misspeltMarkup(
            at,
            name,
            "is repeated, and browsers read only the first",
            undefined,
            "move its words to the first",
          )
        : [];
    }
    const isNear = meant.some((it) => it.startsWith("class")) && !/^(?::|classes$)/i.test(name);
    const right = host?.jsxClass ?? "class";
    const isTaken = tag.attributes.some((it) => it.name === right);
    const isMeant = (isNear || name === "style") && !attribute.dynamic && !isTaken;
    return isMeant ? misspeltMarkup(at, name, "holds no classes", right) : [];
  }

  function inName(tag: Tag): Problem | [] {
    const use = attributeOf(tag, "use");
    if (!use || !holdsLoad(use) || /^sketch$/i.test(tag.name) || !isElement(tag)) return [];
    const at = { path, start: tag.start + 1, end: tag.start + 1 + tag.name.length };
    // An end tag would have to change too.
    const isGuess = !NAMES.typosOf(tag.name).includes("sketch") || !text.endsWith("/>", tag.end);
    return { ...misspeltMarkup(at, `<${tag.name} use>`, "inserts nothing", "sketch"), isGuess };
  }

  return (scan?.tags ?? []).flatMap((tag) => [inName(tag), ...tag.attributes.map((it) => inAttribute(tag, it))].flat());
}
