import { CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import { isHelperVariable } from "../../../scaffold/flavour/family.ts";
import { describeSymbol, type SymbolDescription } from "../../analysis/index/describe.ts";
import { isOffered } from "../../analysis/index/variants.ts";
import { Trace } from "../../symbols/trace.ts";
import type { View } from "../documents.ts";
import type { Choice } from "./choices.ts";
import { isClassAttribute } from "./cursor.ts";
import type { OpenTag } from "./open-tag.ts";
import { RETRIGGER, scopeOf } from "./symbols.ts";

/** A load in a class list, with its name captured: `~md:flex`, `+$card`, or `$card` without a loader. */
const LOAD = /(?<=^|[\s"'`}>:.])(?:[~+=]|(?=[^\s"'`~+=]*\$))([^\s"'`{}<>\\\]]+)/g;

/** The symbols that a tag loads, before the cursor or after it. */
export function classesOn(view: View, tag: OpenTag | undefined, watched: readonly string[]): SymbolDescription[] {
  const lists = (tag?.attributes ?? []).map((attribute) => {
    const { name, value } = attribute;
    if (value && isClassAttribute(attribute, watched)) return view.text.slice(value.start, value.end);
    return /^(?:class:|\[class\.)(.*)/.exec(name)?.[1] ?? "";
  });
  const { table } = view.project.stages;
  const symbols = [...lists.join(" ").matchAll(LOAD)].flatMap(
    ([, name = ""]) => table.resolve(name.normalize("NFC"), scopeOf(view), new Trace())?.symbol ?? [],
  );
  return [...new Set(symbols)].map((symbol) => describeSymbol(view.index, symbol));
}

/** The variant attributes that the tag does not have yet. */
export function attributeChoices(classes: SymbolDescription[], { attributes, current }: OpenTag): Choice[] {
  const present = attributes.filter((it) => it !== current).map(({ name }) => name.toLowerCase());
  return classes.flatMap(({ name, variants }) =>
    variants
      .filter((it) => isOffered(it) && !present.includes(it.attribute.toLowerCase()))
      .map(({ attribute, values }): Choice => {
        const item = { label: attribute, kind: CompletionItemKind.Property, labelDetails: { description: name } };
        if (values.length === 0 || current?.value) return item;
        const text = `${attribute.replace(/[$\\]/g, "\\$&")}="$1"`;
        return {
          ...item,
          detail: values.join(" | "),
          text,
          insertTextFormat: InsertTextFormat.Snippet,
          command: RETRIGGER,
        };
      }),
  );
}

export function valueChoices(classes: SymbolDescription[], wanted: string): Choice[] {
  return classes.flatMap(({ name, variants }) =>
    variants
      .filter(({ attribute }) => attribute.toLowerCase() === wanted)
      .flatMap(({ values }) => values)
      .map((label) => ({ label, kind: CompletionItemKind.EnumMember, labelDetails: { description: name } })),
  );
}

export function variableChoices(classes: SymbolDescription[]): Choice[] {
  return classes.flatMap(({ name: owner, variables }) =>
    variables
      .filter(({ name }) => !isHelperVariable(name))
      .map(({ name: label, default: detail }) => ({
        label,
        detail,
        kind: CompletionItemKind.Variable,
        labelDetails: { description: owner },
      })),
  );
}
