import { type Host, HTML_HOST, hostFor } from "../../scan/hosts/hosts.ts";
import { VOID } from "../../scan/hosts/jsx.ts";
import { scan } from "../../scan/scan.ts";
import type { Attribute, Tag } from "../../scan/types.ts";
import type { Assets } from "./assets.ts";
import { isEmptyElement } from "./excerpts.ts";

/** A start tag that a browser can read. Values are HTML, with their entities as written. */
export interface StaticTag {
  name: string;
  attributes: Map<string, string>;
  isEmpty: boolean;
}

export type Piece = string | StaticTag;

export interface Origin {
  path: string;
  assets: Assets;
  /** The generated classes, which tell a class from the code around it. */
  classes: ReadonlySet<string>;
}

/**
 * `class`, `className`, `classList`, `class:list`, `:class`, `v-bind:class`, `x-bind:class`, `[class]`, `[ngClass]`.
 */
const CLASS_ATTRIBUTE = /^(?:class(?:Name|List|:list)?|(?:v-bind|x-bind)?:class|\[(?:ngC|c)lass\])$/i;
/** An attribute to keep: `href` or `aria-label`, but not `onclick`, `v-if`, `x-data`, `@click` or `autofocus`. */
const PLAIN_ATTRIBUTE = /^(?!on[a-z]|[vx]-|autofocus$)[a-z_][\w.:-]*$/i;
/**
 * A template tag that prints nothing.
 *
 *     {% if a %}    {# note #}    {{#each a}}    {{ end }}    <% if (a) { %>    <?php if ($a): ?>
 */
const CONTROL_TAG =
  /\{%[\s\S]*?%\}|\{#\s[\s\S]*?#\}|\{\{~?\s*(?:[#/^!]|(?:if|else|end|range)\b)[\s\S]*?\}\}|<%(?![=-])[\s\S]*?%>|<\?(?!=|php\s+echo)[\s\S]*?\?>/g;
/**
 * A template tag that prints a value, with its expression captured.
 *
 *     {{ title }}    ${title}    <%= title %>    <?= $title ?>    <?php echo $title; ?>
 */
const PRINT_TAG = /(?:\{\{+|\$\{|<%[=-]|<\?(?:=|php\s+echo))\s*([^{}]*?)[\s;]*(?:\}+|[%?]>)/g;
/**
 * The parts of a class expression that apply only under a condition.
 *
 *     {% if on %}a{% endif %}    {{#if on}}a{{/if}}    && "a"    ? "a"    { "a":
 */
const BRANCH =
  /\{%-?\s*if\b[\s\S]*?(?:else|endif)\s*-?%\}|\{\{#?\s*if\b[\s\S]*?(?:else|\/if|end)\s*\}\}|(?:&&|\?)\s*(["'`]).*?\1|[{,]\s*(["'`])[^"'`]*\2\s*:/g;

/**
 * Turns compiled markup of any host into plain HTML. No code is run: bound attributes and control tags are left out,
 * a printed value shows as its expression, and a framework's component stands as a `<div>`.
 */
export function staticPieces(text: string, origin: Origin): Piece[] {
  const host = fragmentHost(origin.path);
  const { tags } = scan(origin.path, text, host, { keepTags: true });
  const pieces: Piece[] = [];
  let done = 0;
  let previous = "";
  const addText = (end: number): void => {
    const between = text.slice(done, end);
    if (previous === "style") pieces.push(origin.assets.rebaseCss(between, origin.path));
    else pieces.push(/^(?:script|pre|code|textarea)$/.test(previous) ? between : staticText(between, host));
  };
  for (const tag of tags.toSorted((a, b) => a.start - b.start)) {
    // Markup inside an attribute's expression goes with that attribute.
    if (tag.start < done) continue;
    addText(tag.start);
    pieces.push(staticTag(text, tag, origin));
    done = tag.end;
    previous = tag.name.toLowerCase();
  }
  addText(text.length);
  return pieces;
}

/**
 * The host to scan an excerpt with. Cut out of its script, JSX is best read as Astro, and a template literal as HTML.
 */
function fragmentHost(path: string): Host {
  const host = hostFor(path) ?? HTML_HOST;
  if (host.kind === "markup" && !host.markdown) return host;
  return (host.jsx && hostFor(".astro")) || HTML_HOST;
}

function staticTag(text: string, tag: Tag, origin: Origin): StaticTag {
  const attributes = new Map<string, string>();
  const name = elementName(tag.name, fragmentHost(origin.path));
  for (const attribute of tag.attributes) {
    const value = attribute.value ? text.slice(attribute.value.start, attribute.value.end) : "";
    const isCode = isComputed(text, attribute);
    if (CLASS_ATTRIBUTE.test(attribute.name)) {
      const classes = isCode ? certainClasses(value, origin) : value;
      attributes.set("class", `${attributes.get("class") ?? ""} ${classes}`.trim());
    } else if (!isCode && PLAIN_ATTRIBUTE.test(attribute.name)) {
      const written = attribute.name === "htmlFor" ? "for" : attribute.name;
      attributes.set(written, withUrls(name, written, value, origin));
    }
  }
  return { name, attributes, isEmpty: isEmptyElement(text, tag) };
}

function isComputed(text: string, { dynamic, value }: Attribute): boolean {
  return dynamic || (value !== undefined && /^\$?\{/.test(text.slice(value.start - 1, value.end)));
}

function elementName(written: string, host: Host): string {
  return host.components && /^[A-Z]|\./.test(written) ? "div" : written;
}

function certainClasses(code: string, { classes }: Origin): string {
  const words = code.replace(BRANCH, " ").split(/[\s"'`{}<>]+/);
  return words.filter((word) => classes.has(word)).join(" ");
}

function withUrls(element: string, attribute: string, value: string, { assets, path }: Origin): string {
  if (attribute === "style") return assets.rebaseCss(value.replaceAll("&quot;", '"'), path);
  if (/^srcset$/i.test(attribute) && !value.includes("data:")) {
    // Each URL in `a.png 1x, b.png 2x`.
    return value.replace(/(?<=(?:^|,)\s*)[^\s,]+/g, (url) => assets.rebase(url, path));
  }
  const isLoaded = /^(?:src|poster)$/.test(attribute) || (/href$/i.test(attribute) && /^(?:use|image)$/.test(element));
  return isLoaded ? assets.rebase(value.trim(), path) : value;
}

function staticText(text: string, host: Host): string {
  const plain = text
    .replace(CONTROL_TAG, "")
    .replace(PRINT_TAG, (_tag, code: string) => code.replaceAll("<", "&lt;"))
    .replace(/<\/([\w:.-]+)\s*>/g, (_tag, name: string) => `</${elementName(name, host)}>`);
  // Matches an end tag such as `</p>`, or a run of text up to the next one.
  return host.braces?.text ? plain.replace(/(<\/[\w:.-]+>)|(?:(?!<\/[\w:.-]+>)[\s\S])+/g, withoutCode) : plain;
}

/** Of the text between two tags, what is not part of an expression that holds tags. `{title}` shows as `title`. */
function withoutCode(text: string, endTag: string | undefined): string {
  if (endTag) return endTag;
  // In turn: drop `<>` and `</>`; unwrap `{"text"}` and `{user.name}`; drop any other `{…}`; and drop the halves of an
  // expression that a tag cuts in two, such as `{on && (` and `)}`.
  const words = text
    .replace(/<\/?>/g, "")
    .replace(/\{\s*(?:(["'])(.*?)\1|([\w$.?]+))\s*\}/g, "$2$3")
    .replace(/\{[^{}]*\}/g, "")
    .replace(/^[\s\S]*\}|\{[\s\S]*$/g, "");
  // The `) : (` between the two branches of a conditional is code too.
  return /^\s*\)?\s*:\s*\(?\s*$/.test(words) && /[()]|\s:/.test(words) ? "" : words;
}

export function printPieces(pieces: readonly Piece[]): string {
  return pieces.map((piece) => (typeof piece === "string" ? piece : printTag(piece))).join("");
}

function printTag({ name, attributes, isEmpty }: StaticTag): string {
  const written = [...attributes].map(([key, value]) => ` ${key}="${value.replaceAll('"', "&quot;")}"`);
  return `<${name}${written.join("")}>${isEmpty && !VOID.test(name) ? `</${name}>` : ""}`;
}
