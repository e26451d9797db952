import { orderEdits, splice } from "../../link/splice.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import type { Tag } from "../../scan/types.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { dedent, type Elements, isEmptyElement } from "./excerpts.ts";
import type { Usage } from "./protocol.ts";
import { containerFor, type Specimen } from "./specimen.ts";

/** Holds the place of the component's attributes while the text around them is tidied. */
const CUT = "\0";
/** Longer content belongs to the page, not to the symbol. */
const MOST_CONTENT = 600;

/** What an author would write to get the preview. `name` is the symbol's, and `isStyled` says that it has rules. */
export function usageOf(specimen: Specimen, name: string | undefined, isStyled: boolean, elements: Elements): Usage {
  if (specimen.kind === "sample") return around("div", [classFor("", name)], "…");
  const { file, markup, tag } = specimen;
  const [first] = elements.tagsIn(file, markup);
  const fromSketch = specimen.kind === "sketch" ? attributesOf(file, tag).filter(([key]) => key !== "style") : [];
  const component = specimen.kind === "sketch" ? specimen.component : tag;
  if (name && !component) {
    const insertion = `<sketch use="~${name}" />`;
    if (!isStyled) return { before: insertion, attributes: [], after: "" };
    const attributes = merged([classFor(file.path, name)], fromSketch);
    return around(containerFor(first?.name ?? ""), attributes, `\n  ${insertion}\n`);
  }

  const marked = component ?? first;
  if (!marked) return { before: dedent(file.text, markup), attributes: [], after: "" };
  const own = attributesOf(file, marked);
  const isLoaded = !name || own.some(([, written]) => written.includes(name.slice(name.indexOf("$") + 1)));
  const attributes = merged(merged(own, isLoaded ? [] : [classFor(file.path, name)]), fromSketch);
  const isEmpty = isEmptyElement(file.text, marked);
  const closer = file.text[marked.end - 2] === "/" ? " />" : ">";
  const cut = { start: marked.start, end: marked.end, text: `<${marked.name}${CUT}${closer}` };
  // Leave out the markup's declarations: pasted elsewhere, they would declare the same names again.
  const removals = markup.edits.filter(({ start }) => start < marked.start || start >= marked.end);
  const lead = /[ \t]*$/.exec(file.text.slice(Math.max(markup.start - 200, 0), markup.start))?.[0] ?? "";
  const text = lead + splice(file.text, orderEdits([cut, ...removals]), markup);
  const [before = "", after = ""] = dedent(text, { start: 0, end: text.length }).split(CUT);
  const isLong = specimen.kind === "element" && !isEmpty && after.length > MOST_CONTENT;
  return isLong ? around(marked.name, attributes, "…") : { before, attributes, after };
}

function around(element: string, attributes: Usage["attributes"], content: string): Usage {
  return { before: `<${element}`, attributes, after: `>${content}</${element}>` };
}

function attributesOf({ text }: SourceFile, { attributes }: Tag): Usage["attributes"] {
  return attributes.map(({ name, start, end }) => [name, text.slice(start, end)]);
}

function classFor(path: string, name: string | undefined): Usage["attributes"][number] {
  const attribute = hostFor(path)?.jsxClass ?? "class";
  return [attribute, `${attribute}="~${name}"`];
}

/** A later attribute replaces an earlier one, but quoted classes add up. */
function merged(earlier: Usage["attributes"], later: Usage["attributes"]): Usage["attributes"] {
  const all = new Map(earlier);
  for (const [name, written] of later) {
    const known = /^class(?:Name)?$/.test(name) ? all.get(name) : undefined;
    const added = written.slice(name.length + 2, -1);
    all.set(name, known?.replace(/["']$/, (quote) => ` ${added}${quote}`) ?? written);
  }
  return [...all];
}
