import { color, none, position, spacing } from "../common-scales.ts";
import { type Family, family, helpers, NEGATIVE } from "../family.ts";
import { either, integers, keywords, named, percentages, range } from "../scale.ts";

/** Masks that are made of gradients add up: each layer that is not set hides nothing. */
function gradients(): Family[] {
  const layers = (names: string[]) =>
    names.map((name) => `var(--al-mask-${name},linear-gradient(#fff,#fff))`).join(", ");
  const read = (name: string, fallback: string) => `var(--al-mask-${name},${fallback})`;
  const stops = (layer: string) =>
    `${read(`${layer}-from-color`, "#000")} ${read(`${layer}-from`, "0%")}, ${read(`${layer}-to-color`, "#0000")} ${read(`${layer}-to`, "100%")}`;
  const stopHelpers = (layer: string) => ["from", "from-color", "to", "to-color"].map((part) => `${layer}-${part}`);
  const [shapes, edges] = [
    ["linear", "radial", "conic"],
    ["left", "right", "bottom", "top"],
  ];
  const cleared = (...groups: string[][]) => ({
    snippets: groups.flatMap((names) => helpers(...names.map((name) => `mask-${name}`)).snippets),
  });
  const all = `mask-image: ${layers(shapes)}; mask-composite: intersect`;
  // Only its opacity counts, so the palette is not worth offering.
  const ink = { ...color, keys: () => ["black", "transparent"] };
  const place = either(spacing, percentages(range(0, 100, 5)));

  const stopFamilies = (root: string, own: string[], body: string, options: { snippets: string[] }) =>
    ["from", "to"].flatMap((stop) =>
      [`${stop}-color`, stop].map((part) => {
        const sets = own.map((layer) => `--al-mask-${layer}-${part}: $`).join("; ");
        const plain = part === stop ? "mask-image: linear-gradient(currentcolor $, transparent)" : undefined;
        return family(`mask-${root}-${stop}`, `${sets}; ${body}; ${all}`, part === stop ? place : ink, {
          ...options,
          plain,
        });
      }),
    );
  const edge = (root: string, ...sides: string[]) => {
    const fades = sides.map((side) => `--al-mask-${side}: linear-gradient(to ${side}, ${stops(side)})`);
    const options = cleared(shapes, edges, ...sides.map(stopHelpers));
    return stopFamilies(root, sides, `${fades.join("; ")}; --al-mask-linear: ${layers(edges)}`, options);
  };
  const shape = (name: string, settings: string[], lead: string) => {
    const options = cleared(shapes, [...stopHelpers(name), ...[...settings, "stops"].map((it) => `${name}-${it}`)]);
    const [first] = settings;
    const layer = `--al-mask-${name}: ${name}-gradient(${read(`${name}-stops`, `var(--al-mask-${name}-${first})`)})`;
    const body = `--al-mask-${name}-${first}: $; ${layer}; ${all}`;
    // A radial mask has no angle, and takes its size in brackets only.
    const own =
      name === "radial"
        ? family("mask-radial", body, { ...named({}), kind: "open" }, options)
        : family(`mask-${name}`, body, integers("$deg", [0, 45, 90, 180]), { ...options, ...NEGATIVE });
    return {
      options,
      families: [
        own,
        ...stopFamilies(name, [name], `--al-mask-${name}-stops: ${lead}, ${stops(name)}; ${layer}`, options),
      ],
    };
  };
  const ellipse = `${read("radial-shape", "ellipse")} ${read("radial-size", "farthest-corner")} at ${read("radial-at", "center")}`;
  const radial = shape("radial", ["size", "shape", "at"], ellipse);
  return [
    ...edge("y", "top", "bottom"),
    ...edge("t", "top"),
    ...edge("x", "right", "left"),
    ...edge("r", "right"),
    ...edge("b", "bottom"),
    ...edge("l", "left"),
    ...shape("linear", ["angle"], read("linear-angle", "0deg")).families,
    ...radial.families,
    ...shape("conic", ["angle"], `from ${read("conic-angle", "0deg")}`).families,
    family("mask", "--al-mask-radial-shape", "circle ellipse", radial.options),
    family(
      "mask-radial",
      "--al-mask-radial-size",
      "closest-side closest-corner farthest-side farthest-corner",
      radial.options,
    ),
    family("mask-radial-at", "--al-mask-radial-at", position, radial.options),
  ];
}

export function masks(): Family[] {
  const boxes = named(
    Object.fromEntries("border padding content fill stroke view".split(" ").map((box) => [box, `${box}-box`])),
  );
  return [
    ...gradients(),
    family("mask", "mask-image", none),
    family("mask", "mask-composite", "add subtract intersect exclude"),
    family("mask", "mask-mode", keywords("alpha luminance", { match: "match-source" })),
    family("mask-type", "mask-type", "alpha luminance"),
    family("mask", "mask-size", "auto cover contain"),
    family("mask", "mask-position", position),
    family(
      "mask",
      "mask-repeat",
      keywords("repeat no-repeat repeat-x repeat-y", { "repeat-round": "round", "repeat-space": "space" }),
    ),
    family("mask-clip", "mask-clip", boxes),
    family("mask", "mask-clip", "no-clip"),
    family("mask-origin", "mask-origin", boxes),
  ];
}
