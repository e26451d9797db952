import type { Host } from "../../scan/hosts/hosts.ts";
import { scan } from "../../scan/scan.ts";
import type { ScanOptions } from "../../scan/types.ts";

/** The word that ends at the cursor, in two groups: the `~` and the `md:p-` of `"flex ~md:p-`. */
const WORD = /(?<=[\s"'`]|\\[nrt])([~+=]?)((?:[^\s"'`\\[]|\[[^\s\]]*\]?)*)$/;
const LOOK_BACK = 300;

interface LoadCursor {
  kind: "symbol";
  role: "load";
  typed: string;
  needsLoader: boolean;
}

/**
 * A load that is being typed in a string. To learn what kind of string that is, the scanner is asked about a text that
 * has a load in its place. Outside a class position only `~` asks for completion, as `+` and `=` are common in text.
 */
export function cursorInString(
  text: string,
  offset: number,
  reading: ScanOptions & { path: string; host: Host },
): LoadCursor | undefined {
  const [word, loader, typed = ""] = WORD.exec(text.slice(Math.max(offset - LOOK_BACK, 0), offset)) ?? [];
  if (word === undefined || (reading.host.kind === "strings" && loader !== "~")) return undefined;
  const start = offset - word.length;
  const probed = scan(reading.path, `${text.slice(0, start)}~a ${text.slice(offset)}`, reading.host, reading);
  const templates = [...probed.declarations, ...probed.previews].flatMap(({ template }) => template ?? []);
  const isLoad = [probed.markup, ...templates].some(
    ({ classTexts, writtenLoads }) =>
      classTexts.some((it) => it.start === start && it.attribute === "inferred") ||
      (loader === "~" && writtenLoads.some((it) => it.start === start)),
  );
  return isLoad ? { kind: "symbol", role: "load", typed, needsLoader: !loader } : undefined;
}
