import type { Color, ColorInformation, ColorPresentation, Range } from "vscode-languageserver";
import type { Occurrence } from "../../analysis/index/occurrence.ts";
import { spanIn } from "../../analysis/index/recorder.ts";
import { colourOf, coloursIn, cssService, parseBody, parseCss } from "../css-service.ts";
import { rangeIn, type View } from "../documents.ts";
import { ownCssOf } from "../own-css.ts";

/** Colours in bodies, and the tokens and utilities that stand for one. The editor finds those in plain CSS. */
export function documentColours(view: View): ColorInformation[] {
  const { index, path, document } = view;
  const written = ownCssOf(view).flatMap((body) =>
    coloursIn(parseBody(body.text)).map(({ color, start, end }) => ({ color, ...spanIn(body, start, end) })),
  );

  const known = new Map<string, Color | undefined>();
  const named = index.occurrencesIn(path).flatMap((occurrence) => {
    const key = `${occurrence.kind} ${occurrence.name}`;
    if (occurrence.role === "definition") return [];
    if (!known.has(key)) known.set(key, colourNamed(view, occurrence));
    const color = known.get(key);
    return color ? { ...occurrence, color } : [];
  });
  return [...written, ...named]
    .sort((a, b) => a.start - b.start)
    .map((it) => ({ color: it.color, range: rangeIn(document, it) }));
}

function colourNamed({ index, project: { stages, setup } }: View, occurrence: Occurrence): Color | undefined {
  const target = index.targetOf(occurrence);
  if (target?.kind === "token") return colourOf(`var(---${target.name})`, setup.tokens);
  if (target?.kind !== "utility") return undefined;
  const values = stages.styles.of(target).rules.flatMap(({ properties, isDefault }) => (isDefault ? [] : properties));
  return values.map(({ value }) => colourOf(value, setup.tokens)).find(Boolean);
}

/** What the colour picker may write. A utility or token is left alone, as a literal colour would break or detach it. */
export function colourPresentations({ index, path, document }: View, color: Color, range: Range): ColorPresentation[] {
  const occurrence = index.occurrenceAt(path, document.offsetAt(range.start));
  if (occurrence?.end === document.offsetAt(range.end)) return [{ label: document.getText(range) }];
  const css = parseCss("");
  return cssService.getColorPresentations(css.document, css.sheet, color, range);
}
