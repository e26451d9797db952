import { type Region, skip } from "./reading.ts";

// Most markup is text, and tags in which only `class="…"` matters. These patterns pass over that without building
// anything. They refuse every character and name that could mean more, and leave it to the full reader, which gives
// the same result for whatever they accept.
const SPACE = "[ \\t\\r\\n]";
const NAME = "[a-z][a-z0-9-]*";
const TEXT = String.raw`[^<{$@\\]+`;
const SPECIAL_TAG = "sketch|unsafe|svg|template|link|script|style|textarea|title|xmp|iframe|noembed|noframes";
const OPEN = `<(?!${SPECIAL_TAG})${NAME}`;
const VALUE_TEXT = String.raw`[^"<{@\\#(*~+=]*`;
/** `/find?q=a+b`. A word that starts with a loader may be a load. */
const VALUE = String.raw`${VALUE_TEXT}(?:(?<=\w)[~+=]${VALUE_TEXT}){0,50}`;
/** `hidden` or `href="/about"`. */
const OTHER_ATTRIBUTE = `(?![a-z-]*class)${NAME}(?:="${VALUE}")?`;
/** `class="card wide"`, with none of our syntax. */
const FOREIGN_CLASSES = String.raw`class="[^"<{@\\#~+=$]*"`;
const ATTRIBUTES = `(?:${SPACE}+(?:${OTHER_ATTRIBUTE}|${FOREIGN_CLASSES})){0,50}`;
const CLOSE = `${SPACE}*/?>`;

/** Text and tags with nothing to record: `Hello <a href="/" class="link">home</a>`. */
const INERT = new RegExp(
  `(?:${TEXT}|</(?!sketch|unsafe|svg|template)${NAME}>|${OPEN}${ATTRIBUTES}${CLOSE}){0,200}`,
  "iy",
);
/**
 * The next three cut one tag in turn:
 *
 *     <a href="/" class="~flex +$card" hidden>
 *     ^^^^^^^^^^^^^^^^^^^                         UP_TO_CLASSES
 *                        ^^^^^^^^^^^^             CLASSES
 *                                    ^^^^^^^^^    REST_OF_TAG
 */
const UP_TO_CLASSES = new RegExp(`${OPEN}${ATTRIBUTES}${SPACE}+class="`, "iy");
const CLASSES = /(?! )(?=[\w :./%-]*[~+=$])[\w ~+=$:./%-]+(?<! )/y;
const REST_OF_TAG = new RegExp(`"${ATTRIBUTES}${CLOSE}`, "iy");

export function canSkim({ reading, literal, host }: Region): boolean {
  const keepsMore = reading.keepTags || reading.keepStyles || reading.keepPlainClasses || reading.nodes;
  return !literal && !host.markdown && !keepsMore && reading.classAttributes.every((name) => name === "class");
}

/** Records the class lists of plain tags from `from` on, and returns where the full reader must take over. */
export function skim({ text, reading }: Region, from: number): number {
  const { classTexts } = reading.scan.markup;
  for (let at = from; ; ) {
    const owner = skip(INERT, text, at);
    const start = skip(UP_TO_CLASSES, text, owner);
    const end = start > owner ? skip(CLASSES, text, start) : start;
    at = end > start ? skip(REST_OF_TAG, text, end) : end;
    if (at === end) return owner;
    classTexts.push({ start, end, owner, literal: false, conditional: false, attribute: "class" });
  }
}
