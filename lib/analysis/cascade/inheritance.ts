/** The longhands that inherit: these, and those that start like one of `FAMILIES`. */
const LONGHANDS = new Set(
  `accent-color border-collapse border-spacing caption-side clip-rule color color-scheme cursor direction empty-cells
  forced-color-adjust hanging-punctuation hyphens image-orientation image-rendering interpolate-size letter-spacing
  line-break line-height orphans overflow-wrap paint-order pointer-events print-color-adjust quotes scrollbar-color
  shape-rendering tab-size text-align text-align-last text-anchor text-combine-upright text-decoration-skip-ink
  text-indent text-justify text-orientation text-rendering text-shadow text-size-adjust text-transform visibility
  white-space-collapse widows word-break word-spacing writing-mode dominant-baseline color-interpolation
  -webkit-font-smoothing -moz-osx-font-smoothing -webkit-tap-highlight-color -webkit-text-fill-color
  -webkit-text-size-adjust`.split(/\s+/),
);
const FAMILIES =
  /^(?:font-|list-style-|text-emphasis-|text-underline-|text-wrap-|caret-|fill|stroke|marker-|ruby-|math-|hyphenate-|-webkit-text-stroke)/;

/** Whether a longhand that an element does not set takes its parent's value. `@property` may say no for a custom one. */
export function inherits(longhand: string): boolean {
  return longhand.startsWith("--") || LONGHANDS.has(longhand) || FAMILIES.test(longhand);
}

/** Whether a declared value is the parent's. */
export function takesParentValue(longhand: string, value: string): boolean {
  if (/^inherit$/i.test(value)) return true;
  return (
    (inherits(longhand) && /^(?:unset|revert)$/i.test(value)) || (longhand === "color" && /^currentcolor$/i.test(value))
  );
}
