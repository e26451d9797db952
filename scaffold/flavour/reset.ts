/**
 * The CSS of `"reset": true`. No selector has any specificity but that of a pseudo-element, so every class wins, and so
 * do the project's own rules, which come later.
 */
export function resetCss(): string {
  const fields = "button, input, select, optgroup, textarea";
  const field =
    "font: inherit; font-feature-settings: inherit; font-variation-settings: inherit; letter-spacing: inherit; color: inherit; background-color: transparent; border-radius: 0; opacity: 1";
  const dateParts = "year month day hour minute second millisecond meridiem".split(" ");
  const rules: [selector: string, declarations: string][] = [
    [
      "*, ::before, ::after, ::backdrop, ::file-selector-button",
      "margin: 0; padding: 0; border: 0 solid; box-sizing: border-box",
    ],
    [
      ":where(html), :where(:host)",
      "font-family: var(---font-sans); font-feature-settings: normal; font-variation-settings: normal; line-height: 1.5; tab-size: 4; -webkit-text-size-adjust: 100%; -webkit-tap-highlight-color: transparent",
    ],

    [":where(h1, h2, h3, h4, h5, h6)", "font-size: inherit; font-weight: inherit"],
    [":where(a)", "color: inherit; text-decoration: inherit"],
    [":where(b, strong)", "font-weight: bolder"],
    [":where(small)", "font-size: 80%"],
    [":where(abbr[title])", "text-decoration: underline dotted"],
    [
      ":where(pre, code, kbd, samp)",
      "font-family: var(---font-mono); font-size: 1em; font-feature-settings: normal; font-variation-settings: normal",
    ],
    [":where(sub, sup)", "position: relative; vertical-align: baseline; font-size: 75%; line-height: 0"],
    [":where(sub)", "bottom: -0.25em"],
    [":where(sup)", "top: -0.5em"],

    [":where(ul, ol, menu)", "list-style: none"],
    [":where(summary)", "display: list-item"],
    [":where(hr)", "height: 0; border-top-width: 1px; color: inherit"],
    [":where(table)", "border-collapse: collapse; border-color: inherit; text-indent: 0"],
    [":where(img, svg, video, audio, canvas, iframe, embed, object)", "display: block; vertical-align: middle"],
    [":where(img, video)", "max-width: 100%; height: auto"],

    [`:where(${fields}), ::file-selector-button`, field],
    [
      ":where(button, input[type=button], input[type=reset], input[type=submit]), ::file-selector-button",
      "appearance: button",
    ],
    ["::file-selector-button", "margin-inline-end: 4px"],
    [":where(select[multiple] optgroup, select[size] optgroup)", "font-weight: bolder"],
    [":where(select[multiple] optgroup option, select[size] optgroup option)", "padding-inline-start: 20px"],
    [":where(textarea)", "resize: vertical"],
    [":where(progress)", "vertical-align: baseline"],
    ["::placeholder", "color: color-mix(in oklab, currentcolor 50%, transparent); opacity: 1"],
    [":where(:-moz-focusring:not(iframe))", "outline: auto"],
    [":where(:-moz-ui-invalid)", "box-shadow: none"],

    // The inner parts of fields, which would otherwise make a date or a number taller than a text.
    ["::-webkit-search-decoration", "-webkit-appearance: none"],
    ["::-webkit-inner-spin-button, ::-webkit-outer-spin-button", "height: auto"],
    ["::-webkit-calendar-picker-indicator", "line-height: 1"],
    ["::-webkit-date-and-time-value", "min-height: 1lh; text-align: inherit"],
    ["::-webkit-datetime-edit", "display: inline-flex; padding-block: 0"],
    ["::-webkit-datetime-edit-fields-wrapper", "padding: 0"],
    [dateParts.map((part) => `::-webkit-datetime-edit-${part}-field`).join(", "), "padding-block: 0"],

    [":where([hidden]:not([hidden=until-found]))", "display: none !important"],
  ];
  return rules.map(([selector, declarations]) => `${selector} { ${declarations} }`).join("\n");
}
