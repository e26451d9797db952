import { replaceOutside } from "../style/css-text.ts";

const hexEscape = (found: string): string => `\\${found.charCodeAt(found.length - 1).toString(16)} `;

/**
 * Escapes CSS for a place in a source, so that neither the HTML parser nor a template engine takes any of it for its
 * own.
 */
export function inlineCss(css: string, path: string): string {
  // Outside strings, `{#id` becomes `{ #id`. What is left stands in strings, where an escape means the same: `{{`,
  // `{#`, `{%`, `{!!`, `</`, `<!`, `<?`, `<%` and `${` get one, so `"</style>"` becomes `"\3c /style>"`.
  const safe = replaceOutside(css, /\{(?=[{#%])/g, () => "{ ").replace(
    /\\\\|\\?(?:\{(?=[{#%]|!!)|<(?=[/!?%])|\$(?=\{))/g,
    (found) => (found === "\\\\" ? found : hexEscape(found)),
  );
  if (/\.(?:cshtml|razor)$/i.test(path)) return safe.replaceAll("@", "@@");
  return /\.(?:svg|xml|xhtml)$/i.test(path) ? safe.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : safe;
}

/**
 * A `<style>` for a Vue template, whose compiler refuses the tag itself. As text, a server would escape the CSS, so it
 * is bound as HTML.
 */
export function vueStyleElement(css: string): string {
  const attribute = JSON.stringify(css).replaceAll("&", "&amp;").replaceAll("'", "&#39;");
  return `<component :is="'style'" v-html='${attribute}' />`;
}
