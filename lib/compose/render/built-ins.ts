import type { DeclaredSymbol } from "../../symbols/types.ts";
import { isTruthy } from "../data/value.ts";
import type { SketchNode, TagNode, Template } from "../parse/nodes.ts";
import { typedText } from "../parse/props.ts";
import type { Binding } from "./frame.ts";

// What sets a built-in component apart from one of the author's.

/** Whether an insertion gives a component neither a prop nor content. A built-in one then gives its sample. */
export function isBare({ attributes, content }: SketchNode, { props = [] }: Template): boolean {
  return (
    content.nodes.every((node) => node.kind === "text" && node.isBlank) &&
    !attributes.some(({ key }) => props.some(({ name }) => name === key))
  );
}

/** Whether a tag loads a symbol. That tag takes a built-in's other attributes, be it the input inside a label. */
export function loadsSymbol({ attributes }: TagNode, symbol: DeclaredSymbol): boolean {
  return attributes.some(({ value }) => value?.some((node) => node.kind === "load" && node.load.symbol === symbol));
}

/** The tabs in one `ui$$tabs` are one radio group, though each is an insertion of its own. */
export class TabGroups {
  #open: { name: string; isEmpty: boolean } | undefined;

  /** Renders a built-in component. `newName` gives a name that no other group on the page has. */
  around<Result>(
    { name, at }: DeclaredSymbol,
    bindings: Map<string, Binding>,
    newName: () => string,
    render: () => Result,
  ): Result {
    const outer = this.#open;
    if (name === "ui$$tabs" && bindings.size) this.#open = { name: newName(), isEmpty: true };
    if (name === "ui$$tab" && outer) {
      if (!isTruthy(bindings.get("group")?.value)) bindings.set("group", { value: typedText(outer.name, at) });
      // Of several checked radio buttons, a browser keeps the last, so a later `selected` wins.
      if (outer.isEmpty) bindings.set("selected", { value: { kind: "flag", isOn: true, at } });
      outer.isEmpty = false;
    }
    const result = render();
    this.#open = outer;
    return result;
  }
}
