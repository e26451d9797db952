import { type Region, skip } from "./reading.ts";
import type { PlainTag } from "./syntax.ts";
import type { ClassText } from "./types.ts";

// Most markup is text, and tags in which only `class="…"` matters. These patterns pass over that without building
// anything. They refuse every character and name that could mean more, and leave it to the full reader, which gives
// the same result for whatever they accept.
const SPACE = "[ \\t\\r\\n]";
const NAME = "[a-z][a-z0-9-]*";
const CLASS = "class(?:name)?";
const TEXT = String.raw`[^<{$@\\]`;
const SPECIAL_TAG = "sketch|unsafe|svg|template|base|link|script|style|textarea|title|xmp|iframe|noembed|noframes";
const OPEN = `<(?!${SPECIAL_TAG})${NAME}`;
const VALUE_TEXT = String.raw`[^"<{@\\#(*~+=]*`;
/** `/find?q=a+b`. A word that starts with a loader may be a load. */
const VALUE = String.raw`${VALUE_TEXT}(?:(?<=\w)[~+=]${VALUE_TEXT}){0,50}`;
/** `hidden` or `href="/about"`. */
const OTHER_ATTRIBUTE = `(?![a-z-]*class)${NAME}(?:="${VALUE}")?`;
/** `class="card wide"`, with none of our syntax. */
const FOREIGN_CLASSES = String.raw`${CLASS}="[^"<{@\\#~+=$]*"`;
const ATTRIBUTES = `(?:${SPACE}+(?:${OTHER_ATTRIBUTE}|${FOREIGN_CLASSES})){0,50}`;
const CLOSE = `${SPACE}*/?>`;
const END_TAG = `</(?!sketch|unsafe|svg|template)${NAME}>`;

/** Text and tags with nothing to record: `Hello <a href="/" class="link">home</a>`. */
const INERT = new RegExp(`(?:${TEXT}+|${END_TAG}|${OPEN}${ATTRIBUTES}${CLOSE}){0,200}`, "iy");
/**
 * The next three cut one tag in turn:
 *
 *     <a href="/" class="~flex +$card" hidden>
 *     ^^^^^^^^^^^^^^^^^^^                         UP_TO_CLASSES
 *                        ^^^^^^^^^^^^             CLASSES
 *                                    ^^^^^^^^^    REST_OF_TAG
 */
const UP_TO_CLASSES = new RegExp(`${OPEN}${ATTRIBUTES}${SPACE}+${CLASS}="`, "iy");
const CLASSES = /(?! )(?=[\w :./%-]*[~+=$])[\w ~+=$:./%-]+(?<! )/y;
const REST_OF_TAG = new RegExp(`"${ATTRIBUTES}${CLOSE}`, "iy");
/** From one class list to the next, where no other start tag is between: `">Tea</h2> <p class="`. */
const TO_NEXT_CLASSES = new RegExp(
  `${REST_OF_TAG.source}${TEXT}*(?:${END_TAG}${TEXT}*){0,9}${UP_TO_CLASSES.source}`,
  "iy",
);
const INERT_TAG = new RegExp(`${OPEN}${ATTRIBUTES}${CLOSE}`, "iy");
const OPEN_NAME = new RegExp(OPEN, "iy");
const ANGLE = 0x3c;

export function canSkim({ reading, literal, host }: Region): boolean {
  const keepsMore = reading.keepTags || reading.keepStyles || reading.keepPlainClasses || reading.nodes;
  return (
    !literal &&
    !host.markdown &&
    !keepsMore &&
    reading.classAttributes.every((name) => name === "class" || name === "classname")
  );
}

/** Records the class lists of plain tags from `from` on, and returns where the full reader must take over. */
export function skim({ text, reading }: Region, from: number): number {
  const { classTexts } = reading.scan.markup;
  let owner = skip(INERT, text, from);
  let start = skip(UP_TO_CLASSES, text, owner);
  while (start > owner) {
    const end = skip(CLASSES, text, start);
    if (end === start) break;
    const next = skip(TO_NEXT_CLASSES, text, end);
    const tagEnd = next > end ? next : skip(REST_OF_TAG, text, end);
    if (tagEnd === end) break;
    classTexts.push(classTextAt(owner, start, end));
    owner = next > end ? angleBefore(text, next) : skip(INERT, text, tagEnd);
    start = next > end ? next : skip(UP_TO_CLASSES, text, owner);
  }
  return owner;
}

/** The start tag at `owner`, if it is plain. This is for a page's head and for JSX, which follow each tag. */
export function skimTag(text: string, owner: number): PlainTag | undefined {
  const start = skip(UP_TO_CLASSES, text, owner);
  const classesEnd = start > owner ? skip(CLASSES, text, start) : start;
  const hasClasses = classesEnd > start;
  const from = hasClasses ? classesEnd : owner;
  const end = skip(hasClasses ? REST_OF_TAG : INERT_TAG, text, from);
  if (end === from || text[owner - 1] === "\\") return undefined;
  const key = text.slice(owner + 1, skip(OPEN_NAME, text, owner));
  return {
    kind: "plain",
    start: owner,
    end,
    key,
    classes: hasClasses ? classTextAt(owner, start, classesEnd) : undefined,
  };
}

function classTextAt(owner: number, start: number, end: number): ClassText {
  return { start, end, owner, literal: false, conditional: false, attribute: "class" };
}

/** For so few characters, a loop is faster than `lastIndexOf`. */
function angleBefore(text: string, from: number): number {
  let at = from - 1;
  while (text.charCodeAt(at) !== ANGLE) at--;
  return at;
}
