import { unknownVariant } from "../diagnostics/catalogue/components.ts";
import { placeIn, type Span } from "../diagnostics/problem.ts";
import { nearest } from "../diagnostics/suggest.ts";
import type { Attribute, Tag } from "../scan/types.ts";
import type { Report } from "../style/nodes.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { LoadedWord } from "./class-edits.ts";

const ATTRIBUTE = /data-(?:variant|size)/i;
/** An attribute selector: `[data-variant="ghost"` gives `data-variant` and `ghost`. */
const SELECTED = /\[\s*(data-(?:variant|size))\s*=\s*["']?([^\s"'\]]+)/gi;
const SIZES = ["xs", "sm", "md", "lg", "xl", "full"];

/** Finds each `data-variant` and `data-size` that means nothing to the component on its tag. */
export class VariantCheck {
  readonly #readTags: (file: SourceFile) => Tag[];
  readonly #setupTexts: ReadonlyMap<string, string | undefined>;
  readonly #tags = new WeakMap<SourceFile, Map<number, Tag>>();
  readonly #mayHaveVariants = new WeakMap<SourceFile, boolean>();
  readonly #selected = new WeakMap<SourceFile, Map<string, Set<string>>>();

  /** A plain scan keeps no tags, so `readTags` scans again. Only a file with a component and a variant pays for that. */
  constructor(readTags: (file: SourceFile) => Tag[], setupTexts: ReadonlyMap<string, string | undefined>) {
    this.#readTags = readTags;
    this.#setupTexts = setupTexts;
  }

  /** Checks what one tag loads. A file that cannot have such a fault gets no checker. */
  checkerFor(file: SourceFile, report: Report): ((list: LoadedWord[]) => void) | undefined {
    // Cached, as this is asked once for each sketch, and a file may have thousands.
    const mayHaveVariants = this.#mayHaveVariants.get(file) ?? (file.text.includes("$$") && ATTRIBUTE.test(file.text));
    this.#mayHaveVariants.set(file, mayHaveVariants);
    return mayHaveVariants ? (list) => this.#check(list, file, report) : undefined;
  }

  #check(list: readonly LoadedWord[], file: SourceFile, report: Report): void {
    const component = list.find(isComponent);
    const tag = component && this.#tagsOf(file).get(component.source.owner);
    if (!tag) return;
    for (const attribute of tag.attributes) {
      const name = attribute.name.toLowerCase();
      const span = (name === "data-variant" || name === "data-size") && staticValue(attribute, file.text);
      if (!span) continue;
      const value = file.text.slice(span.start, span.end);
      const selectors = list.flatMap(({ load }) => load.rules.flatMap((rule) => rule.selectors));
      const valid = valuesSelected(selectors.join(), name);
      if (valid.includes(value) || this.#isStyledElsewhere(file, name, value)) continue;
      const suggestion = nearest(value, valid);
      // A plain class may style this value in CSS that we cannot see, so only a likely typo is reported.
      if (!suggestion && hasPlainClass(tag, list, file.text)) continue;
      valid.sort((a, b) => SIZES.indexOf(a) - SIZES.indexOf(b));
      report(unknownVariant(placeIn(file.path, span), component.load.symbol.name, name, value, valid, suggestion));
    }
  }

  #tagsOf(file: SourceFile): Map<number, Tag> {
    let tags = this.#tags.get(file);
    if (!tags) {
      tags = new Map(this.#readTags(file).map((tag) => [tag.start, tag]));
      this.#tags.set(file, tags);
    }
    return tags;
  }

  /** Whether a selector in the same file, or in the setup folder's CSS, matches this value. */
  #isStyledElsewhere(file: SourceFile, name: string, value: string): boolean {
    const known = this.#selected.get(file) ?? new Map<string, Set<string>>();
    const texts = [file.text, ...this.#setupTexts.values()];
    const values = known.get(name) ?? new Set(texts.flatMap((css = "") => valuesSelected(css, name)));
    this.#selected.set(file, known.set(name, values));
    return values.has(value);
  }
}

function isComponent({ load, source }: LoadedWord): boolean {
  return load.symbol.kind === "component" && source.attribute === "class";
}

/**
 * Where an attribute's fixed value is. Undefined for an empty one, an expression, or one whose closing quote a script
 * adds later.
 */
function staticValue({ value, dynamic, end }: Attribute, text: string): Span | undefined {
  if (!value || dynamic || value.start === value.end) return undefined;
  return value.end === end && /["']/.test(text.charAt(value.start - 1)) ? undefined : value;
}

function valuesSelected(css: string, attribute: string): string[] {
  const found = [...css.matchAll(SELECTED)].filter(([, name]) => name?.toLowerCase() === attribute);
  return [...new Set(found.map(([, , value = ""]) => value))];
}

function hasPlainClass({ attributes }: Tag, list: readonly LoadedWord[], text: string): boolean {
  return attributes.some(({ name, value, dynamic }) => {
    if (!value || dynamic || !/^class(?:name)?$/i.test(name)) return false;
    const words = [...text.slice(value.start, value.end).matchAll(/\S+/g)];
    return words.some(({ index }) => !list.some(({ start }) => start === value.start + index));
  });
}
