import { define } from "../problem.ts";
import { didYouMean } from "../suggest.ts";

export const unknownTheme = define(
  {
    code: "AL750",
    severity: "error",
    title: "Unknown theme",
    about:
      "The config names a theme that is not built in. A theme of your own is an entry of `themes` with `extends`; see [Themes](themes.md).",
  },
  (name: string, known: readonly string[], suggestion: string | undefined) => ({
    message: `Unknown theme \`${name}\`; the themes are ${known.join(", ")}`,
    help: didYouMean(suggestion) ?? 'to define one, list { "name": …, "extends": …, "tokens": … } in `themes`',
    replacement: suggestion && JSON.stringify(suggestion),
  }),
);

export const faultyThemeToken = define(
  {
    code: "AL751",
    severity: "error",
    title: "Faulty theme token",
    about:
      "A theme's token has a name such as `color-primary`, and one CSS value: no `;`, braces, `!important` or comment, with every bracket and string closed, a unit on a length, and no reference back to itself.",
  },
  (name: string, reason: string) => ({ message: `The theme token \`${name}\` ${reason}` }),
);

export const misspeltThemeToken = define(
  {
    code: "AL752",
    severity: "warning",
    title: "Misspelt theme token",
    about:
      "A theme may add tokens, but this name is one slip away from a semantic token, which therefore keeps its value.",
  },
  (name: string, suggestion: string) => ({
    message: `No theme has a token \`${name}\``,
    help: didYouMean(suggestion),
  }),
);

export const unknownVariant = define(
  {
    code: "AL753",
    severity: "warning",
    title: "Unknown variant",
    about:
      "The [component](components.md) on this tag has no such `data-variant` or `data-size`, and no style of yours asks for it, so the value changes nothing.",
  },
  (component: string, attribute: string, value: string, valid: readonly string[], suggestion: string | undefined) => ({
    message: valid.length
      ? `\`${component}\` has no ${attribute} \`${value}\`; it takes ${valid.join(", ")}`
      : `\`${component}\` takes no ${attribute}`,
    help: didYouMean(suggestion),
    replacement: suggestion,
  }),
);
