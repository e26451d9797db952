import { invalidSetting } from "../../diagnostics/catalogue/setup.ts";
import { didYouMean, nearest } from "../../diagnostics/suggest.ts";
import { canonicalName } from "../../scan/language/symbol-name.ts";
import type { Collection } from "../../setup/collections.ts";
import type { DeclaredSymbol } from "../../symbols/types.ts";
import type { Template } from "../parse/nodes.ts";
import type { Job } from "./job.ts";

export interface Component {
  symbol: DeclaredSymbol;
  template: Template;
}

/** The component that makes a collection's pages. Undefined where the config names none, which is reported. */
export function layoutOf({ layout, placeOf }: Collection, job: Job): Component | undefined {
  const { table, templates } = job.parts;
  const name = canonicalName(layout.replace(/^~/, ""));
  const symbol = table.find(name, {}, job.trace);
  const markup = symbol && "declaration" in symbol ? symbol.declaration.template : undefined;
  if (symbol && "declaration" in symbol && markup?.props)
    return { symbol, template: templates.sketch(symbol.file, markup) };
  const components = table.globals().filter(({ declaration }) => declaration.template?.props);
  const suggestion = nearest(
    name,
    components.map((it) => it.name),
  );
  const problem = invalidSetting(
    placeOf("layout"),
    "layout",
    `names \`${name}\`, which is no global sketch with \`props\``,
  );
  job.report({ ...problem, help: didYouMean(suggestion) });
  return undefined;
}
