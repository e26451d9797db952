import type { PageElement } from "./element.ts";

const CONTROL = "button, input, select, textarea, fieldset, optgroup, option";
const FIELD = "input, select, textarea";
const FOCUSABLE =
  "a[href], area, button, input, select, textarea, summary, iframe, audio, video, dialog, [tabindex], [contenteditable]";
const CHECKABLE = "input[type=checkbox], input[type=radio]";
const NONE = ":not(*)";

/**
 * The pseudo-classes that a reader or a script switches, each with the elements that can have it, and those that have
 * it when the page opens. One that is not listed, and is not in `FIXED`, may hold for any element later.
 */
export const STATES: Readonly<Record<string, readonly [possible: string, initial: string]>> = {
  focus: [FOCUSABLE, NONE],
  "focus-visible": [FOCUSABLE, NONE],
  "focus-within": [`${FOCUSABLE}, :has(${FOCUSABLE})`, NONE],
  link: [":any-link", ":any-link"],
  visited: [":any-link", NONE],
  target: ["[id], a[name]", NONE],
  checked: [`${CHECKABLE}, option`, ":checked"],
  indeterminate: [`${CHECKABLE}, progress`, "progress:not([value])"],
  disabled: [CONTROL, ":disabled"],
  enabled: [CONTROL, `:is(${CONTROL}):not(:disabled)`],
  "placeholder-shown": ["[placeholder]", "input[placeholder]:not([value]), textarea[placeholder]:empty"],
  autofill: [FIELD, NONE],
  valid: [`${FIELD}, form, fieldset`, NONE],
  invalid: [`${FIELD}, form, fieldset`, NONE],
  "user-valid": [FIELD, NONE],
  "user-invalid": [FIELD, NONE],
  "in-range": ["input", NONE],
  "out-of-range": ["input", NONE],
  open: ["details, dialog, select, input", ":is(details, dialog)[open]"],
  modal: ["dialog", NONE],
  "popover-open": ["[popover]", NONE],
  defined: ["*", "*"],
  // The stylesheet is in no shadow root here.
  host: [NONE, NONE],
  "host-context": [NONE, NONE],
};

/** Those that depend on an element's siblings or content: `:first-child`, `:nth-of-type`, `:empty`, `:has`. */
export const STRUCTURAL = /^(?:(?:first|last|only|nth|nth-last)-(?:child|of-type)|empty|has)$/;
/** Those that the markup alone decides. */
export const FIXED = /^(?:root|scope|any-link|lang|dir|required|optional|read-only|read-write|is|where|not)$/;

function directionOf(element: PageElement | null): string {
  return element ? (element.attributes.get("dir")?.toLowerCase() ?? directionOf(element.parent)) : "ltr";
}

/** What css-select lacks, or reads otherwise than a browser does. It takes these under a name of ours. */
export const OWN_PSEUDOS = {
  "al-root": ({ parent }: PageElement): boolean => !parent,
  "al-scope": ({ parent }: PageElement): boolean => !parent,
  "al-empty": ({ children, text }: PageElement): boolean => !children.length && !text,
  "al-dir": (element: PageElement, direction?: string | null): boolean => directionOf(element) === direction,
};
