import type { Theme } from "./three-theme.ts";

/** The rules that turn Alchira's reset, which follows Tailwind 4, into that of Tailwind 3. */
export function preflightOfThree({ borderColor, colors }: Theme): string {
  const grey = (colors?.gray as Record<string, string> | undefined)?.[400] ?? "#9ca3af";
  const border = String(borderColor?.DEFAULT ?? "currentColor").replace("<alpha-value>", "1");
  const fields = "year month day hour minute second millisecond meridiem"
    .split(" ")
    .map((it) => `datetime-edit-${it}-field`);
  const dateParts = [
    "datetime-edit",
    "datetime-edit-fields-wrapper",
    "calendar-picker-indicator",
    "date-and-time-value",
    ...fields,
  ];
  return `/* Where Tailwind 3 starts otherwise than the reset does. */
*, ::before, ::after { border-color: ${border} }
table { border-color: inherit }
:where(td, th, option, dialog, [popover]), ::backdrop { margin: revert-layer; padding: revert-layer }
dialog { padding: 0 }
:where(button, input, select, optgroup, textarea) { font-style: revert; border-radius: revert; opacity: revert }
:where(input:not([type=button], [type=reset], [type=submit]), select, optgroup, textarea) { background-color: revert }
::file-selector-button { margin: revert; padding: revert; border: revert; border-radius: revert; color: revert; background-color: revert; letter-spacing: revert }
${dateParts.map((part) => `::-webkit-${part}`).join(", ")} { display: revert; padding: revert; min-height: revert; line-height: revert }
input::placeholder, textarea::placeholder { color: ${grey} }
button, [role=button] { cursor: pointer }
:disabled { cursor: default }
[type=search] { appearance: textfield; outline-offset: -2px }
`;
}
