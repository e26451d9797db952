import { isHelperVariable } from "../../../scaffold/flavour/family.ts";
import { describeSymbol, type SymbolDescription } from "../../analysis/index/describe.ts";
import type { Occurrence, Role } from "../../analysis/index/occurrence.ts";
import { ProjectIndex } from "../../analysis/index/project-index.ts";
import { isOffered } from "../../analysis/index/variants.ts";
import { compareText, type LinesOf, toDiagnostics } from "../../diagnostics/diagnostic.ts";
import type { Place, Problem } from "../../diagnostics/problem.ts";
import type { Project } from "../../project/project.ts";
import type { Tag } from "../../scan/types.ts";
import { atRuleName, type StyleNode } from "../../style/nodes.ts";
import type { SourceFile, StyleSymbol } from "../../symbols/types.ts";
import type { Assets } from "./assets.ts";
import { dedent, Elements, holds } from "./excerpts.ts";
import { previewOf } from "./preview.ts";
import { PreviewStyles, stockSetup } from "./preview-styles.ts";
import { componentOf, controlsOf, insertionOf, type Picked } from "./props.ts";
import type { Code, CustomProperty, Detail, TokenSheet, Use, Variant } from "./protocol.ts";
import { specimenOf } from "./specimen.ts";
import { nameOf, type Subject } from "./subjects.ts";
import { usageOf } from "./usage.ts";

const VERBS: Readonly<Partial<Record<Role, string>>> = {
  load: "loaded",
  apply: "applied",
  attach: "attached",
  insert: "inserted",
  safelist: "safelisted",
};
const LONGEST_LINE = 160;

/** Builds the data for one view of the sketchpad, a symbol's or the tokens', from the project as it is now. */
export class Views {
  readonly #project: Project;
  readonly #assets: Assets;
  readonly #index: ProjectIndex;
  readonly #elements = new Elements();
  readonly #stock = stockSetup();

  constructor(project: Project, assets: Assets) {
    this.#project = project;
    this.#assets = assets;
    this.#index = new ProjectIndex(project);
  }

  detail(subject: Subject, picked: Picked = new Map()): Detail {
    const project = this.#project;
    const lines = project.lines();
    const symbol = subject.kind === "symbol" ? subject.symbol : undefined;
    const about = symbol && describeSymbol(this.#index, symbol);
    const at = subject.kind === "symbol" ? subject.symbol.at : { ...subject.sketch.tag, path: subject.file.path };
    const uses = about?.users ?? [];
    const specimen = specimenOf(subject, uses, project, this.#elements);
    const component = componentOf(symbol, project);
    // Until a prop is picked, a built-in component shows its sample.
    const inserted = picked.size || symbol?.kind !== "component" ? component : undefined;
    if (inserted && specimen.kind === "sketch") specimen.insertion = { symbol: inserted.symbol, picked };
    const { preview, problems } = previewOf(specimen, symbol, this.#stylesFor(at.path), this.#assets);
    const isStyled = symbol !== undefined && project.stages.styles.of(symbol).rules.length > 0;
    return {
      name: nameOf(subject),
      kind: symbol?.kind ?? "sketch",
      place: project.files.has(at.path) || symbol?.kind === "library" ? placeOf(at, lines) : "built in",
      description: subject.kind === "sketch" ? subject.sketch.description : about?.description,
      preview,
      props: component ? controlsOf(component) : [],
      variants: about ? variantsOf(about) : [],
      properties: about ? propertiesOf(about) : [],
      source:
        subject.kind === "sketch" ? this.#tagSource(subject.file, subject.sketch.tag) : this.#source(subject.symbol),
      css: about?.css ?? "",
      usage: inserted ? insertionOf(inserted, picked) : usageOf(specimen, symbol?.name, isStyled, this.#elements),
      uses: uses.filter(({ owner }) => owner !== symbol).map((use) => useOf(use, lines)),
      faults: toDiagnostics([...problems, ...this.#scanProblems(at)], lines, false),
    };
  }

  tokens(): TokenSheet {
    const { tokens, projectTokens } = this.#project.setup;
    const isOwn = (name: string): boolean =>
      projectTokens.has(name) || this.#stock.tokens.get(name) !== tokens.get(name);
    return {
      tokens: [...tokens].map(([name, value]) => ({ name: `---${name}`, value, isOwn: isOwn(name) })),
      css: this.#stylesFor("").forUsages([{ loads: [], dependencies: [], tokens: [...tokens.keys()] }]).css,
    };
  }

  #stylesFor(path: string): PreviewStyles {
    return new PreviewStyles(this.#project, path, this.#assets, this.#stock);
  }

  /** What the scanner found wrong on the tag at this place. */
  #scanProblems(at: Place): Problem[] {
    const { declarations = [], problems = [] } = this.#project.files.get(at.path)?.scan ?? {};
    const tag = declarations.find((declaration) => holds(declaration.tag, at))?.tag ?? at;
    return problems.filter((problem) => holds(tag, problem.at));
  }

  #source(symbol: StyleSymbol): Code {
    if ("declaration" in symbol) return this.#tagSource(symbol.file, symbol.declaration.tag);
    if (symbol.kind !== "library") return { language: "css", text: "" };
    const project = this.#project;
    const places = symbol.parts.flatMap((part) => (part.kind === "rule" ? part.at : []));
    const { nodes = [] } = project.setup.libraries.find(({ name }) => name.path === symbol.library.path) ?? {};
    const holding = (node: StyleNode): StyleNode[] => {
      if (!places.some((place) => place.path === node.path && holds(node, place))) return [];
      // A layer may hold the whole library.
      return node.kind === "block" && atRuleName(node.head) === "layer" ? node.children.flatMap(holding) : [node];
    };
    const rules = nodes.flatMap(holding).map((node) => dedent(project.textOf(node.path) ?? "", node));
    return { language: "css", text: rules.join("\n\n") };
  }

  /** A `<sketch>` or `<style>` whole; of any other element, the start tag. */
  #tagSource(file: SourceFile, tag: Tag): Code {
    const span = /^(?:sketch|style)$/i.test(tag.name) ? this.#elements.spanOf(file, tag) : tag;
    return { language: "html", text: dedent(file.text, span) };
  }
}

/** A symbol's variants, those with the most values first. */
function variantsOf({ variants }: SymbolDescription): Variant[] {
  return variants
    .filter(isOffered)
    .map(({ attribute, values }) => ({ attribute, values: values.length ? values : [""] }))
    .sort((a, b) => b.values.length - a.values.length);
}

/**
 * The symbol's own custom properties, then the tokens that it reads, colours first. Helper variables are
 * internal to the utilities, and left out.
 */
function propertiesOf({ variables, tokens }: SymbolDescription): CustomProperty[] {
  const rank = (token: string): number => (token.startsWith("color-") ? 0 : token.includes("--") ? 2 : 1);
  return [
    ...variables.map(({ name, default: fallback = "" }) => ({ name, fallback })),
    ...tokens
      .toSorted((a, b) => rank(a.name) - rank(b.name) || compareText(a.name, b.name))
      .map(({ name, value = "" }) => ({ name: `---${name}`, fallback: value })),
  ].filter(({ name }) => !isHelperVariable(name));
}

function placeOf({ path, start }: Place, lines: LinesOf): string {
  return `${path}:${lines(path).position(start).line}`;
}

function useOf(use: Occurrence, linesOf: LinesOf): Use {
  const lines = linesOf(use.path);
  const { line } = lines.position(use.start);
  const start = Math.max(lines.start(line), use.start - LONGEST_LINE / 4);
  const text = lines.text.slice(start, Math.min(lines.start(line + 1), start + LONGEST_LINE));
  return { place: placeOf(use, linesOf), how: VERBS[use.role] ?? "named", line: text.trim() };
}
