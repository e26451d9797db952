import { replaceOutside } from "../style/css-text.ts";

const hexEscape = (found: string): string => `\\${found.charCodeAt(found.length - 1).toString(16)} `;

/**
 * Escapes CSS for a place in a source, so that neither the HTML parser nor a template engine takes any of it for its
 * own.
 */
export function inlineCss(css: string, path: string): string {
  // Outside strings, `{#id` becomes `{ #id`. What is left stands in strings, where an escape means the same: `{{`,
  // `{#`, `{%`, `</`, `<!`, `<?`, `<%` and `${` get one, so `"</style>"` becomes `"\3c /style>"`.
  const safe = replaceOutside(css, /\{(?=[{#%])/g, () => "{ ").replace(
    /\\\\|\\?(?:\{(?=[{#%])|<(?=[/!?%])|\$(?=\{))/g,
    (found) => (found === "\\\\" ? found : hexEscape(found)),
  );
  return /\.(?:svg|xml|xhtml)$/i.test(path) ? safe.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : safe;
}
