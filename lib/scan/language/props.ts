import { loadKnownProperties } from "../../on-demand.ts";
import { once } from "../../once.ts";
import type { Reading, Region } from "../reading.ts";
import type { StartTag } from "../syntax.ts";
import { canonicalName } from "./symbol-name.ts";

// `$name="…"` is how styled-components and its like spell a prop, and also the shortest way to declare a local. Taking
// a prop for a declaration would remove it, so the value and the rest of the file decide:
//
//     <Icon $name="large" />                         a prop: the value is no CSS
//     <Icon $name="mdi:home" $css="top: 0" />        props: nothing in the file loads them
//     <Card $box="top: 0" className="~$box" />       a declaration

const COMMENT = String.raw`\/\*[^*]*\*\/\s*`;
/** `color:`, but not the start of a ratio, a time or a URL: `16:9`, `https://…`, `mailto:…`. */
const PROPERTY = String.raw`(?!\d|(?:mailto|tel|data|blob):)(?<property>[-\w]+)\s*:(?!\/\/)`;
/** `color:`, `&:hover`, `@media`, `#{md}`, `+ flex` or `.title { color:`. */
const STARTS_CSS = String.raw`${PROPERTY}|[&@]|#\{|[+~]\s|[.\w*>:[][^{}=(\x60"']{0,200}\{\s*[-\w]+\s*:`;
/** A value that is empty or starts as CSS does: `""`, `"color: red"`, `{"color: red"}`, `{color: red}`. */
const OPENS_CSS = new RegExp(
  String.raw`(?:\{\s*(?=["'\x60]))?(?:\\?(["'\x60])|[{[(])\s*(?:${COMMENT})?(?:\\?\1(?<=["'\x60])|${STARTS_CSS})`,
  "y",
);
/** Tried after a `:`. A block follows, so `a:hover {` is a selector and names no property. */
const REST_OF_SELECTOR = /[^;{}"'`]{0,200}\{/y;
/** `Icon`, `motion.div`, `app-icon` or HEEx's `.icon`, as opposed to an element of HTML or SVG. */
const COMPONENT = /^\p{Lu}|[.:-]/u;

const localPattern = once(() => /(?<![\p{L}\p{M}\p{N}_-])[\p{L}\p{M}\p{N}_-]*\$[\p{L}\p{M}\p{N}_-]+/gu);
/** A word with a loader: `~$card`, `=md:$card`, but not the end of `a+$b` or `a=$b`. */
const LOAD = String.raw`(?:~|(?<![\w$)\]=!<>])[+=]|(?<=\\[nrt])[+=])[^\s"'\x60]{1,300}`;
/** A directive, `+ a $card;` or `@--apply $card`, but not the sum in `"a" + $b`. */
const DIRECTIVE = String.raw`(?:@--a|(?<=(?:[;{}/]|\\n|=\s*\{?\s*\\?["'\x60[(])\s{0,200})[+~]\s)[^;}"'\x60]{0,2000}`;
/** A class attribute's text, where a name needs no loader: `class="box $card"`. */
const CLASS_TEXT = String.raw`[cC]lass\w*\s*=\s*(?:\\?"[^"]{0,2000}|\\?'[^']{0,2000}|[^\s>{]{1,300})`;
const USES = new RegExp(`${LOAD}|${DIRECTIVE}|${CLASS_TEXT}`, "g");

/** Whether an attribute that is spelled like a declaration is the host's. Its value starts at `valueAt`. */
export function isProp(region: Region, tag: StartTag, name: string, valueAt: number): boolean {
  const { host, literal, text, reading } = region;
  const isBare = name.startsWith("$");
  const isComponent = COMPONENT.test(tag.name);
  const takesProps = literal !== undefined || (host.components === true && (isBare || text[valueAt] === "{"));
  if (!takesProps && !(isBare && isComponent)) return false;

  OPENS_CSS.lastIndex = valueAt;
  const opening = OPENS_CSS.exec(text);
  if (!opening && takesProps) return true;
  // Any file may load a global.
  if (name.includes("$$")) return false;
  const isUsed = usedLocals(reading).has(canonicalName(name));
  if (!isUsed && isComponent && isBare && takesProps) return true;
  if (isUsed && (!isComponent || isSurelyUsed(reading, name))) return false;
  REST_OF_SELECTOR.lastIndex = valueAt + (opening?.[0].length ?? 0);
  const property = opening?.groups?.property;
  return property !== undefined && !REST_OF_SELECTOR.test(text) && !isCssProperty(property);
}

/** The locals that the file seems to load, apply or attach. It goes by the text, as the scan is still under way. */
function usedLocals(reading: Reading): ReadonlySet<string> {
  reading.usedLocals ??= localsIn(reading.text);
  return reading.usedLocals;
}

/**
 * Where `$name` is the host's variable, though it reads like a use: `let a =$name`, `f(a, +$name)`, and in a class
 * attribute `{$name}`, `{{ $name }}` or `<?= $name ?>`.
 */
const HOST_VARIABLE = /\$(?<=(?:^[^"'`\n]{0,200}[+=]|(?:\{(?!\s*[+~@])|<\?)[^"'`};>]{0,200})\$)/gm;
const sureUses = new WeakMap<Reading, ReadonlySet<string>>();

function isSurelyUsed(reading: Reading, name: string): boolean {
  const uses = sureUses.get(reading) ?? localsIn(reading.text.replace(HOST_VARIABLE, ""));
  sureUses.set(reading, uses);
  return uses.has(canonicalName(name));
}

function localsIn(text: string): ReadonlySet<string> {
  const uses = (text.match(USES) ?? []).join(" ").replace(/\\[nrt]/g, " ");
  return new Set(uses.match(localPattern())?.map(canonicalName));
}

function isCssProperty(name: string): boolean {
  return name.startsWith("-") || loadKnownProperties().all.includes(name.toLowerCase());
}
