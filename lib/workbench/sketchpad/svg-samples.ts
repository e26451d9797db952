import type { StaticTag } from "./static-html.ts";

const DEFINITION = /^(?:symbol|filter|linearGradient|radialGradient|pattern|mask|clipPath)$/;
const SHAPE = /^(?:use|path|circle|ellipse|rect|line|polyline|polygon|text|image)$/;
const SHAPES =
  '<circle cx="85" cy="80" r="50" fill="#6d5ae6"/><rect x="125" y="40" width="80" height="80" rx="8" fill="#f59e0b"/>' +
  '<text x="85" y="93" text-anchor="middle" font-size="36" fill="#fff">Aa</text>';

/** A drawing that only defines symbols, filters or paints shows nothing, so each is put to use once. */
export function samplesFor(tags: readonly StaticTag[]): string {
  const first = tags.findIndex(({ name }) => DEFINITION.test(name));
  const draws = tags.some(({ name }, index) => (index < first ? SHAPE.test(name) : name === "use"));
  const isReferred = tags.some(({ attributes }) => [...attributes.values()].some((value) => value.includes("url(#")));
  if (tags[0]?.name !== "svg" || draws || isReferred) return "";
  const samples = tags.flatMap(({ name, attributes }) => {
    const id = DEFINITION.test(name) && attributes.get("id");
    return id ? sampleOf(name, id.replaceAll('"', "&quot;")) : [];
  });
  return samples.join(" ");
}

function sampleOf(element: string, id: string): string {
  if (element === "symbol") return `<svg width="48" height="48"><use href="#${id}"/></svg>`;
  const property = { filter: "filter", mask: "mask", clipPath: "clip-path" }[element];
  const drawing = property
    ? `<g ${property}="url(#${id})">${SHAPES}</g>`
    : `<rect width="240" height="160" fill="url(#${id})"/>`;
  return `<svg width="240" height="160">${drawing}</svg>`;
}
