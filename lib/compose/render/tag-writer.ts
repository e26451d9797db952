import { posix } from "node:path";
import { limitExceeded } from "../../diagnostics/catalogue/limits.ts";
import { isWithin } from "../../files/paths.ts";
import { LIMITS } from "../../limits.ts";
import { FINAL_STEP } from "../../link/names.ts";
import { isRelativeUrl, resolveUrl } from "../../style/urls.ts";
import { type Part, partsOf, type Text } from "../data/value.ts";
import { escapeQuote } from "../escape.ts";
import type { Inline, TagNode } from "../parse/nodes.ts";
import { encodeNames, entryLink, isScriptUrl, rebase, siteRootOf, URL_ATTRIBUTES } from "../urls.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Frame, Written } from "./frame.ts";
import type { Job } from "./job.ts";
import type { Page } from "./page.ts";

/** Handlers, and the bindings and directives of Vue, Alpine, Angular and htmx: `onclick`, `:title`, `x-data`. */
const HANDLER = /^(?:on[a-z]|[:@[(*]|[vx]-|(?:data-)?(?:ng-|hx-(?:on|vals|vars|headers|trigger|request))|_$)/;
/** An SVG animation can set a link's target through these. */
const SETS_URL = /^(?:to|from|values)$/;
/** Being there is their value, so a flag gives them an empty one. Any other attribute gets `true`. */
const BOOLEAN =
  /^(?:allowfullscreen|async|autofocus|autoplay|checked|controls|default|defer|disabled|download|formnovalidate|hidden|inert|ismap|itemscope|loop|multiple|muted|nomodule|novalidate|open|playsinline|popover|readonly|required|reversed|selected)$/;
/** The attributes that hold lists, and what joins the root's to the caller's. */
const SEPARATORS = new Map([
  ["class", " "],
  ["style", "; "],
]);

/** Writes start tags, with their values filled in, their URLs rewritten, and their callers' attributes added. */
export class TagWriter {
  readonly #job: Job;
  readonly #page: Page;
  readonly #evaluator: Evaluator;

  constructor(job: Job, page: Page, evaluator: Evaluator) {
    this.#job = job;
    this.#page = page;
    this.#evaluator = evaluator;
  }

  /** `passed` come from the insertions whose root this is, the outermost last. */
  write({ name, attributes, rest, closer, at }: TagNode, frame: Frame, passed: readonly Written[] = []): void {
    this.#page.write({ text: `<${name}`, at });
    const groups = attributes.map((attribute) => [{ attribute, frame }]);
    for (const written of passed) {
      const { key, isConditional } = written.attribute;
      const same =
        key &&
        !isConditional &&
        groups.find(([first]) => first?.attribute.key === key && !first.attribute.isConditional);
      if (same) same.push(written);
      else groups.push([written]);
    }
    for (const [index, group] of groups.entries()) {
      // The tag's own template tags close before a caller's attributes start.
      if (index === attributes.length) this.#page.write({ text: rest.trimEnd(), at });
      this.#writeAttribute(group);
    }
    this.#page.write({ text: (groups.length > attributes.length ? "" : rest) + closer, at });
  }

  /** Of several with one name, lists are joined, and otherwise the last that has a value wins. */
  #writeAttribute(group: readonly Written[]): void {
    const page = this.#page;
    const { name, key, gap, quote, at } = (group[0] as Written).attribute;
    const separator = SEPARATORS.get(key);
    const steps = { count: 0 };
    const values = group.map((it) => this.#valueOf(it, steps)).filter((it) => it !== undefined);
    page.write({ text: values.length ? gap : gap.trimEnd(), at });
    if (!values.length) return;
    page.write({ text: name, at });
    const lists = (separator ? values : values.slice(-1)).filter((it) => it !== "bare");
    if (!lists.length) return;
    page.write({ text: `=${quote}`, at });
    for (const [index, parts] of lists.filter((it) => it.length).entries()) {
      if (index) page.write({ text: page.pieces.at(-1)?.text.trimEnd().endsWith(";") ? " " : (separator ?? ""), at });
      for (const { kind, text, at: from } of parts) {
        page.write({
          text: kind === "data" ? page.escape(text) : kind === "typed" ? escapeQuote(text, quote) : text,
          at: from,
        });
      }
    }
    page.write({ text: quote, at });
  }

  /** Undefined for an attribute that is left out. `steps` counts the `+` loads in the class list so far. */
  #valueOf({ attribute, frame }: Written, steps: { count: number }): Part[] | "bare" | undefined {
    const { key, name, value: written } = attribute;
    if (!written) return "bare";
    const evaluator = this.#evaluator;
    const nodes = key === "class" ? this.#continueSteps(written, steps) : written;
    const at = nodes.find(({ kind }) => kind === "value")?.at ?? attribute.at;
    const binding = evaluator.attribute(nodes, at, frame);
    const { value } = binding;
    if (!value || (value.kind === "flag" && !value.isOn)) return undefined;
    if (value.kind === "flag" && BOOLEAN.test(key)) return [];

    const text = evaluator.printed(binding, `The value of \`${name}\``, at, frame);
    const isUrl = URL_ATTRIBUTES.test(key);
    const code =
      key === "style"
        ? "a style"
        : key === "srcdoc"
          ? "a document's source"
          : HANDLER.test(key)
            ? `the code of \`${name}\``
            : undefined;
    if (code || !attribute.quote) evaluator.refuseData(text, code ?? "a template tag", at, frame);
    else if (isUrl ? isScriptUrl(text.text) : SETS_URL.test(key) && text.text.split(";").some(isScriptUrl))
      evaluator.refuseData(text, "a `javascript:` URL", at, frame);
    return isUrl ? this.#rewriteUrls(text, key.endsWith("srcset"), frame) : partsOf(text).filter((it) => it.text);
  }

  /** Moves each `+` up by as many steps as the lists before it took. */
  #continueSteps(nodes: readonly Inline[], steps: { count: number }): Inline[] {
    const before = steps.count;
    return nodes.map((node) => {
      if (node.kind !== "load") return node;
      const isOrdered = node.load.step > 0 && node.load.step < FINAL_STEP;
      if (isOrdered && ++steps.count === LIMITS.steps + 1 && before)
        this.#job.report(limitExceeded(node.at, "The number of `+` on this tag", LIMITS.steps));
      const load =
        isOrdered && before
          ? this.#job.parts.loads.of(node.load, Math.min(node.load.step + before, LIMITS.steps))
          : node.load;
      this.#page.loads.add(load);
      return { ...node, load };
    });
  }

  #rewriteUrls(text: Text, isList: boolean, frame: Frame): Part[] {
    const parts = encodeNames(partsOf(text).filter((it) => it.text));
    const base = text.base ?? frame.base;
    return parts.map((part, index) => {
      if (part.kind === "host" || (index > 0 && !isList)) return part;
      const isEntry = index === 0 && text.type === "entry-url";
      if (!isList)
        return isEntry || isRelativeUrl(text.text.trimStart())
          ? { ...part, text: this.#rewriteUrl(part.text, base, isEntry) }
          : part;
      // Each URL of `a.png 1x, b.png 2x`.
      const candidates = index ? /(?<=,\s+)\S+/g : /^\S+|(?<=,\s+|\s\d[\d.]*[wx],)\S+/g;
      return {
        ...part,
        text: part.text.replace(candidates, (url) => (isRelativeUrl(url) ? this.#rewriteUrl(url, base, false) : url)),
      };
    });
  }

  #rewriteUrl(written: string, base: string | undefined, isEntry: boolean): string {
    const { setup } = this.#job.parts;
    const { path, isHtml } = this.#page;
    if (!path || !isHtml) return written;
    const root = siteRootOf(setup, path);
    const folder = posix.dirname(path);
    if (isEntry) return rebase(written.slice(1), root, folder);
    if (base === undefined) return written;
    const url = entryLink(written, base, setup);
    // A built-in component, or a file outside the site, cannot know where anything in the site is.
    const isInSite = isWithin(root, base) || isWithin(root, resolveUrl(url, base));
    return posix.dirname(base) === folder || !isInSite ? url : rebase(url.trimStart(), posix.dirname(base), folder);
  }
}
