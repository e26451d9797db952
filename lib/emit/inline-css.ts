import { replaceOutside } from "../style/css-text.ts";

const hexEscape = (found: string): string => `\\${found.charCodeAt(found.length - 1).toString(16)} `;

/** Respells CSS so that neither the page's parser nor a template engine finds anything of its own in it. */
export function inlineCss(css: string, path: string): string {
  // Once real braces are set apart, the openers that are left stand in strings, where an escape means the same.
  const safe = replaceOutside(css, /\{(?=[{#%])/g, () => "{ ").replace(
    /\\\\|\\?(?:\{(?=[{#%])|<(?=[/!?%])|\$(?=\{))/g,
    (found) => (found === "\\\\" ? found : hexEscape(found)),
  );
  return /\.(?:svg|xml|xhtml)$/i.test(path) ? safe.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : safe;
}
