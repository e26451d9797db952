import { unknownSymbol } from "../diagnostics/catalogue/symbols.ts";
import type { Usage } from "../link/linked.ts";
import { FINAL_STEP } from "../link/names.ts";
import { canonicalName, isLoader } from "../scan/language/symbol-name.ts";
import type { Trace } from "../symbols/trace.ts";
import { explainUnknown } from "../symbols/unknown.ts";
import type { Stages } from "./stages.ts";

/** The loads that the config asks for. A name without a loader counts as `~`, and `.flex` is for a plain `flex`. */
export function safelistUsage({ setup, table, loads }: Stages, trace: Trace): Usage {
  const found = (setup.config.value.safelist ?? []).flatMap((item, index) =>
    (item.match(/\S+/g) ?? []).flatMap((written) => {
      const isPlain = written.startsWith(".");
      const word = isPlain || isLoader(written[0]) ? written : `~${written}`;
      const name = canonicalName(word.slice(1));
      const resolved = table.resolve(name, {}, trace);
      if (resolved && isPlain) return [loads.plain(resolved, word.slice(1))];
      if (resolved) return [loads.of(resolved, word[0] === "=" ? FINAL_STEP : Number(word[0] === "+"), word)];
      const at = setup.config.placeOf("safelist", index);
      const problem = explainUnknown({ ...at, name }, {}, table) ?? unknownSymbol(at, name, undefined);
      // The place is the whole JSON string, which a bare name cannot replace.
      trace.report({ ...problem, replacement: undefined });
      return [];
    }),
  );
  return { loads: found, dependencies: [], tokens: [] };
}
