import { dataInCode, malformedValue, unknownField, wrongValue } from "../../diagnostics/catalogue/compose.ts";
import type { Place } from "../../diagnostics/problem.ts";
import { nearest } from "../../diagnostics/suggest.ts";
import { LIMITS } from "../../limits.ts";
import { isRelativeUrl } from "../../style/urls.ts";
import { fieldNames } from "../data/fields.ts";
import {
  describe,
  isFromHost,
  isTruthy,
  numberIn,
  type Part,
  partsOf,
  plainText,
  type Text,
  type Value,
} from "../data/value.ts";
import { decodeEntities, type Operand, type Reference, spell, type Test } from "../parse/expressions.ts";
import type { Inline, ValueNode } from "../parse/nodes.ts";
import { comparable, fromRoot, siteRootOf, urlOf } from "../urls.ts";
import { isoDate } from "./filters.ts";
import type { Binding, Frame } from "./frame.ts";
import type { Job } from "./job.ts";
import { layoutOf } from "./layout.ts";
import { Overrun, type Page } from "./page.ts";

const sample = (at: Place, text = ""): Value => ({ kind: "sample", text, at });

/** Works out values and tests for one page. */
export class Evaluator {
  readonly #job: Job;
  readonly #page: Page;
  readonly #root: string;

  constructor(job: Job, page: Page) {
    this.#job = job;
    this.#page = page;
    this.#root = siteRootOf(job.parts.setup, page.path ?? "");
  }

  lookUp(reference: Reference, frame: Frame): Binding {
    const { name, fields, at } = reference;
    const { lists } = this.#job.parts;
    const isSite = name === "al";
    const binding = isSite
      ? { value: this.#siteField(reference, frame) }
      : (frame.bindings.get(name) ?? { value: undefined });
    let { value, peers } = binding;
    for (let index = Number(isSite); value && index < fields.length; index++) {
      if (value.kind === "sample") return { value: sample(at, fields.at(-1)) };
      const field = fields[index] as string;
      const ofPeers = peers && lists.distinct(peers, field);
      const own =
        value.kind === "list"
          ? lists.distinct(value, field)
          : value.kind === "fields"
            ? value.fields.get(field)
            : undefined;
      if (!own && !ofPeers && !(value.kind === "fields" && value.fields.has(field))) {
        const known = fieldNames(peers ?? value);
        const { given } = binding;
        const problem = unknownField(
          given ?? at,
          spell(reference, index),
          field,
          known,
          nearest(field, known),
          given && at,
        );
        this.#job.report(problem, frame);
        return { value: sample(at) };
      }
      [value, peers] = [own, ofPeers];
    }
    return { value, peers, given: binding.given };
  }

  /** `{{name | filter}}` */
  value({ reference, filters, at }: ValueNode, frame: Frame): Binding {
    const binding = this.lookUp(reference, frame);
    let { value } = binding;
    if (!filters.length) return binding;
    for (const filter of filters) {
      if (!value || value.kind === "sample") break;
      const text = this.#filter(filter, value, at, frame);
      if (text === undefined) {
        const wanted = { number: "a number", absolute: "a URL" }[filter] ?? "a date, such as 2026-03-04";
        this.refuse(`\`${spell(reference)}\``, wanted, { ...binding, value }, at, frame);
      }
      const isTyped = value.kind === "text" && partsOf(value).every(({ kind }) => kind === "typed");
      const parts: Part[] | undefined = isTyped
        ? [{ kind: "typed", text: this.#page.escape(text ?? ""), at }]
        : undefined;
      value = text === undefined ? sample(at) : { kind: "text", text, at: value.at, parts };
    }
    return { value };
  }

  /** The value of an attribute. One `{{…}}` alone passes whatever it holds, and anything else is joined into text. */
  attribute(nodes: readonly Inline[], at: Place, frame: Frame): Binding {
    const [first] = nodes;
    if (nodes.length === 1 && first?.kind === "value") return this.value(first, frame);
    const joined: Text = { kind: "text", text: "", at: first?.at ?? at, parts: [] };
    for (const node of nodes) {
      const text = this.text(node, frame);
      if (!joined.text)
        Object.assign(joined, { base: text.base ?? frame.base, type: text.type === "number" ? undefined : text.type });
      joined.text += text.text;
      for (const part of partsOf(text)) if (part.text) joined.parts?.push(part);
      // A prop that is passed on twice over doubles at each level.
      if (joined.text.length > LIMITS.insertedLength / 16)
        throw new Overrun("A value's length", LIMITS.insertedLength / 16);
    }
    return { value: joined };
  }

  /** A node as it prints. */
  text(node: Inline, frame: Frame): Text {
    const { at } = node;
    if (node.kind === "id" && frame.rootId?.name === node.name) return frame.rootId.text;
    if (node.kind !== "value") {
      const text =
        node.kind === "load" ? node.load.className : (node.kind === "id" && frame.ids.get(node.name)) || node.text;
      const kind = node.kind === "text" && node.isHost ? "host" : "typed";
      return { kind: "text", text: decodeEntities(text), at, parts: [{ kind, text, at }] };
    }
    const binding = this.value(node, frame);
    const text = this.printed(binding, `\`${spell(node.reference)}\``, at, frame);
    if (node.context !== "text" && node.context !== "cdata") this.refuseData(text, node.context, at, frame);
    return text;
  }

  /** A list prints its items with commas between them. An object cannot be printed. */
  printed(binding: Binding, subject: string, at: Place, frame: Frame): Text {
    const { value } = binding;
    if (value?.kind === "text") return value;
    if (value?.kind !== "list" && value?.kind !== "fields") {
      const text = plainText(value) ?? "";
      return { kind: "text", text, at, parts: [{ kind: "typed", text, at }] };
    }
    const texts = value.kind === "list" ? value.items.map(plainText) : [undefined];
    if (texts.includes(undefined)) this.refuse(subject, "text, to be printed", binding, at, frame);
    return { kind: "text", text: texts.join(", "), at: value.at };
  }

  holds({ isNegated, left, comparison }: Test, frame: Frame): boolean {
    const first = this.#operand(left, frame);
    const second = comparison && this.#operand(comparison.right, frame);
    if (first.value?.kind === "sample" || second?.value?.kind === "sample") return !isNegated;
    if (!comparison || !second) return isTruthy(first.value) !== isNegated;
    for (const [operand, binding] of [
      [left, first],
      [comparison.right, second],
    ] as const) {
      if (operand.kind !== "reference") continue;
      const isList = comparison.operator === "in" && binding === second;
      const isWrong = isList ? binding.value && binding.value.kind !== "list" : isFromHost(binding.value);
      if (isWrong)
        this.refuse(`\`${spell(operand)}\``, isList ? "a list" : "known at build time", binding, operand.at, frame);
    }
    const isEqual = (other: Value | undefined): boolean => this.#equals(first.value, other, frame);
    const items = second.value?.kind === "list" ? second.value.items : [];
    return (comparison.operator === "in" ? items.some(isEqual) : isEqual(second.value)) !== isNegated;
  }

  /** Reports a value of the wrong kind where it was given, or else where it is used. */
  refuse(subject: string, wanted: string, { value, given }: Binding, used: Place, frame: Frame): void {
    const isNear = !value || value.at.path === (given ?? used).path;
    const problem = wrongValue(given ?? used, subject, wanted, describe(value), isNear ? undefined : value.at);
    if (given) problem.notes?.push({ message: "it is read here", at: used });
    this.#job.report(problem, frame);
  }

  refuseData(text: Text, where: string, at: Place, frame: Frame): void {
    const data = partsOf(text).find(({ kind }) => kind === "data");
    if (data) this.#job.report(dataInCode(at, where, data.at), frame);
  }

  #operand(operand: Operand, frame: Frame): Binding {
    return operand.kind === "reference" ? this.lookUp(operand, frame) : { value: operand };
  }

  #equals(a: Value | undefined, b: Value | undefined, frame: Frame): boolean {
    if (a?.kind === "text" && b?.kind === "text") {
      const types = [a.type, b.type];
      if (types.includes("entry-url") || types.includes("page-url"))
        return comparable(this.#fromRoot(a, frame)) === comparable(this.#fromRoot(b, frame));
      return (
        a.text === b.text ||
        (types.includes("number")
          ? (numberIn(a) ?? Number.NaN) === numberIn(b)
          : a.text.normalize() === b.text.normalize())
      );
    }
    const { lists } = this.#job.parts;
    return lists.identityOf(a) === lists.identityOf(b);
  }

  #fromRoot({ text, base }: Text, frame: Frame): string {
    return fromRoot(text, base ?? frame.base ?? this.#page.path ?? "", this.#root);
  }

  #filter(filter: string, value: Value, at: Place, frame: Frame): string | undefined {
    const { formats, setup } = this.#job.parts;
    if (filter === "iso") return isoDate(value);
    if (filter === "date" || filter === "number") {
      this.#page.usedLanguage = true;
      return formats[filter](value, this.#page.language);
    }
    if (value.kind !== "text" || isFromHost(value)) return undefined;
    const { site } = setup.config.value;
    if (!site) {
      const help = 'add it to alchira/configure.jsonc: "site": "https://example.com"';
      this.#job.report(malformedValue(at, "`absolute` needs the config's `site`", help));
    }
    const url = this.#fromRoot(value, frame);
    const isInSite = isRelativeUrl(url) || /^\/(?!\/)/.test(url);
    return isInSite ? `${site?.replace(/\/+$/, "") ?? ""}/${url.replace(/^\//, "")}` : url;
  }

  #siteField({ fields: [name], at }: Reference, frame: Frame): Value | undefined {
    const job = this.#job;
    const { site } = job.parts;
    const { path } = this.#page;
    if (name === undefined) return { kind: "fields", fields: new Map(), keys: new Map(), at };
    if (name === "url") return { kind: "text", type: "page-url", text: path ? urlOf(this.#root, path) : "/", at };
    const read = site.read(name, job.trace, (collection) => layoutOf(collection, job)?.template.props);
    if (read) {
      job.reportAll(read.problems);
      return read.value;
    }
    const known = ["url", ...site.names()];
    job.report(unknownField(at, "al", name, known, nearest(name, known)), frame);
    return sample(at);
  }
}
