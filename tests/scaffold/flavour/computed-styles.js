import { fullFlavour as flavour } from "../../../lib/grammar/flavour.ts";
import { splitOutside } from "../../../lib/style/css-text.ts";
import { cssOf, loads, openAlchira, openTailwind } from "./pages.js";

/** Every property that either side sets, on the tag or around it. */
function propertiesOf(classes) {
  const names = classes.split(" ");
  const bodies = names.map(
    (name) => cssOf(name) + flavour.utility(splitOutside(name, ":").at(-1), flavour.tokens)?.body.replace(/^/, ";"),
  );
  const text = bodies.join("").replace(/@property[^}]*}/g, "");
  const set = [...text.matchAll(/[{;]\s*(-?[a-z][a-z-]*):/g)].map(([, property]) => property);
  return {
    properties: [...new Set(set), ...(text.includes("border") ? ["border-width"] : [])],
    hasPseudo: text.includes("::"),
  };
}

/** Runs in the page. The children show what is meant for them, and what leaks to them. */
function readStyles(cases) {
  const probe = document.createElement("p").style;
  const longhands = (property) => {
    probe.cssText = `${property}: initial`;
    return [...probe];
  };
  // Tailwind passes shadow colours through Oklab, so colours are compared as pixels.
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  canvas.globalCompositeOperation = "copy";
  function pixel(color) {
    canvas.fillStyle = color;
    canvas.fillRect(0, 0, 1, 1);
    return `[${canvas.getImageData(0, 0, 1, 1).data}]`;
  }
  function read(element, pseudo, name) {
    const resolved = (property) => getComputedStyle(element, pseudo).getPropertyValue(property);
    // Tailwind's reset gives a style to borders that have no width.
    if (/^border.*style$/.test(name) && resolved(name.replace("style", "width")) === "0px") return "none";
    // The typed map keeps percentages and keywords, but gives a width to a line that is not drawn.
    if (pseudo || /^(border|outline).*width$/.test(name)) return resolved(name);
    const value = element.computedStyleMap().getAll(name).join(", ");
    // In these, a zero means the same in any unit.
    return /-origin$|^line-height$/.test(name) ? value.replace(/(?<![\d.])0(%|px)/g, "0") : value;
  }
  const all = [...document.querySelectorAll("main > div")].map((tag, index) => {
    const { properties, hasPseudo } = cases[index];
    const places = [
      [tag],
      [tag.firstChild],
      [tag.lastChild],
      ...(hasPseudo
        ? [
            [tag, "::before"],
            [tag, "::after"],
            [tag, "::placeholder"],
          ]
        : []),
    ];
    const values = properties.flatMap(longhands).map((name) => [
      name,
      places
        .map(([element, pseudo]) => read(element, pseudo, name))
        .join(" | ")
        .replace(/(rgba?|oklab)\([^)]*\)/g, pixel),
    ]);
    return Object.fromEntries(values);
  });
  return JSON.stringify(all);
}

/** Minifying rounds numbers and folds `calc()`. */
const rounded = (value) =>
  value.replace(/calc\((-?[\d.]+%)\)/g, "$1").replace(/\d+\.\d+/g, (number) => Number(Number(number).toPrecision(4)));

const page = (classLists, style) =>
  `<main hidden style="${style}">${classLists.map((classes) => `<div class="${classes}"><p></p><p></p></div>`).join("")}</main>`;

/** Where these class lists compute otherwise than in Tailwind. */
export async function compare(browser, classLists, config, style = "") {
  const cases = classLists.map(propertiesOf);
  const { tab, diagnostics } = await openAlchira(browser, page(classLists.map(loads), style), { config });
  const tabs = [tab, await openTailwind(browser, page(classLists, style), { reset: config?.reset })];
  const [actual, expected] = await Promise.all(
    tabs.map(async (each) => JSON.parse(await each.evaluate(readStyles, cases))),
  );
  await Promise.all(tabs.map((each) => each.close()));
  const differences = classLists.flatMap((classes, index) =>
    Object.keys(expected[index])
      .map((property) => ({
        classes,
        property,
        ours: rounded(actual[index][property]),
        theirs: rounded(expected[index][property]),
      }))
      .filter(({ ours, theirs }) => ours !== theirs),
  );
  return { differences, diagnostics };
}
