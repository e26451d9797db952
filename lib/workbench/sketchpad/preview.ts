import type { Problem, Span } from "../../diagnostics/problem.ts";
import type { Linked, Usage } from "../../link/linked.ts";
import { editsOf } from "../../link/linked.ts";
import { splice } from "../../link/splice.ts";
import { decode } from "../../scan/decode.ts";
import { emptyMarkup } from "../../scan/reading.ts";
import type { Markup, Tag } from "../../scan/types.ts";
import type { StyleSymbol } from "../../symbols/types.ts";
import type { Assets } from "./assets.ts";
import { holds } from "./excerpts.ts";
import type { PreviewStyles } from "./preview-styles.ts";
import { COMPONENT_MARK, type Preview } from "./protocol.ts";
import { containerFor, type Specimen } from "./specimen.ts";
import { type Piece, printPieces, type StaticTag, staticPieces } from "./static-html.ts";
import { samplesFor } from "./svg-samples.ts";

const SAMPLE_TEXT = "The quick brown fox jumps over the lazy dog.";

interface Compiled {
  pieces: Piece[];
  linked: Linked[];
  /** The attributes of the `<sketch>` tag. */
  attributes: Map<string, string>;
}

/** A specimen as plain HTML, with all the CSS that it reaches and whatever is wrong with either. */
export function previewOf(
  specimen: Specimen,
  symbol: StyleSymbol | undefined,
  styles: PreviewStyles,
  assets: Assets,
): { preview: Preview; problems: Problem[] } {
  const { pieces, linked, attributes } = compile(specimen, styles, assets);
  const load = symbol && styles.stages.loads.of({ symbol, prefixes: [] }, 0);
  const loads = linked.flatMap((it) => it.loads);
  const ownClasses = loads.filter((it) => it.symbol === symbol).map(({ className }) => className);
  const tags = pieces.filter((piece) => typeof piece !== "string");
  const loading = tags.find((tag) => classesOf(tag).some((name) => ownClasses.includes(name)));

  // If a sketch has styles that its own markup never loads, the markup is shown inside an element that loads them.
  const isContent = specimen.kind === "sketch" && (load?.rules.length || containerFor(tags[0]?.name ?? "") === "svg");
  const given = specimen.kind === "element" ? tags[0] : (loading ?? (isContent ? undefined : tags[0]));
  const component = given ?? { name: containerFor(tags[0]?.name ?? ""), attributes: new Map(), isEmpty: false };
  const bodyStyle = attributes.get("style") ?? "";
  const classes = [...classesOf(component), attributes.get("class"), component === loading ? "" : load?.className];
  attributes.delete("style");
  attributes.set("class", classes.filter(Boolean).join(" ")).set(COMPONENT_MARK, "");
  component.attributes.delete("hidden");
  for (const [name, value] of attributes) component.attributes.set(name, value);

  const markup = printPieces(given ? pieces : [component, ...pieces, `</${component.name}>`]);
  const samples = samplesFor(tags);
  const own: Usage = { loads: load ? [load] : [], dependencies: [], tokens: [] };
  const { css, bareCss, attached, problems } = styles.forUsages([...linked, own]);
  return {
    preview: {
      html: samples || inContext(markup),
      attached: samples ? markup + attached : attached,
      bodyStyle: decoded(bodyStyle),
      css,
      bareCss,
    },
    problems: [...linked.flatMap(({ trace }) => trace.problems), ...problems],
  };
}

function compile(specimen: Specimen, { stages: { linker, composing } }: PreviewStyles, assets: Assets): Compiled {
  if (specimen.kind === "sample") return { pieces: [SAMPLE_TEXT], linked: [], attributes: new Map() };
  const { file, markup, tag } = specimen;
  const insertion = specimen.kind === "sketch" ? specimen.insertion : undefined;
  const content = insertion
    ? composing.composer(linker).preview(insertion.symbol, insertion.picked)
    : linker.link(file, markup);
  const onHolder = specimen.kind === "sketch" ? linker.link(file, holderOf(tag)) : undefined;
  const linked = onHolder ? [content, onHolder] : [content];
  const classes = new Set(linked.flatMap(({ loads }) => loads.map(({ className }) => className)));
  const origin = { path: file.path, assets, classes };
  const compiled = (span: Span): string =>
    splice(file.text, onHolder ? editsOf(onHolder).filter((it) => holds(span, it)) : [], span);
  const written = onHolder ? tag.attributes.map(compiled) : [];
  const [, sketch] = staticPieces(`<div ${written.join(" ")}>`, origin);
  return {
    pieces: staticPieces(splice(file.text, editsOf(content), markup), origin),
    linked,
    attributes: typeof sketch === "object" ? sketch.attributes : new Map(),
  };
}

/** A build drops a `<sketch>` tag unread, so the classes and tokens in its attributes are looked for here. */
function holderOf({ start, end, attributes }: Tag): Markup {
  const values = (names: RegExp) => attributes.flatMap((it) => (names.test(it.name) && !it.dynamic && it.value) || []);
  const inClass = { owner: start, literal: false, conditional: false, attribute: "class" } as const;
  return {
    ...emptyMarkup(start, end),
    classTexts: values(/^class(?:Name)?$/).map((value) => ({ ...value, ...inClass })),
    tokenUses: values(/^style$/),
  };
}

function classesOf({ attributes }: StaticTag): string[] {
  return attributes.get("class")?.split(/\s+/) ?? [];
}

/**
 * Wraps markup in the parent that it needs: a browser drops `<tr>` outside a table, and misreads `<path>` outside
 * `<svg>`.
 */
function inContext(markup: string): string {
  const container = containerFor(/^\s*<([\w-]+)/.exec(markup)?.[1] ?? "");
  return container === "div" ? markup : inContext(`<${container}>${markup}</${container}>`);
}

function decoded(style: string): string {
  return decode(style, 0, style.length, { entities: true, escapes: false }).text;
}
