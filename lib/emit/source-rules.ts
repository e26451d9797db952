import type { PrintInSource } from "../link/style-blocks.ts";
import { withoutSpecificity } from "./cascade.ts";
import { mentionResolver } from "./class-forms.ts";
import { inlineCss } from "./inline-css.ts";
import { type PrintOptions, printCss, type UrlFor } from "./print/printer.ts";

/** Prints the rules that stay in a source's own CSS, in the place of one with `@--apply` or `@--attach`. */
export function sourceRulePrinter(options: PrintOptions, urlsFrom: (path: string) => UrlFor): PrintInSource {
  return (parts, path) => {
    const items = parts.map(mentionResolver([])).map((part) => ({ part: withoutSpecificity(part), self: "&" }));
    const { css, problems } = printCss(items, urlsFrom(path), options);
    return { css: /\.css$/i.test(path) ? css : inlineCss(css, path), problems };
  };
}
