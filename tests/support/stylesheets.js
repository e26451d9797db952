import { readFileSync } from "node:fs";
import { join } from "node:path";
import selectorParser from "postcss-selector-parser";
import { REPO } from "./project.js";

/** Popular stylesheets, by their paths in `node_modules`. */
export const SHEETS = {
  bootstrap: "bootstrap/dist/css/bootstrap.css",
  bulma: "bulma/css/bulma.css",
  daisyui: "daisyui/daisyui.css",
  fontAwesome: "@fortawesome/fontawesome-free/css/all.css",
  animate: "animate.css/animate.css",
  openProps: "open-props/open-props.min.css",
  pico: "@picocss/pico/css/pico.css",
  normalize: "normalize.css/normalize.css",
  pure: "purecss/build/pure.css",
  water: "water.css/out/water.css",
  windows98: "98.css/dist/98.css",
  uikit: "uikit/dist/css/uikit.css",
  github: "github-markdown-css/github-markdown.css",
  tachyons: "tachyons/css/tachyons.css",
};

export const readPackageFile = (path) => readFileSync(join(REPO, "node_modules", path), "utf8");

/** The attribute that gives an element a state. */
const STATES = { ":checked": "checked", ":disabled": "disabled", ":required": "required", ":any-link": "href" };

/**
 * Elements that a selector is likely to match, as `{ tag, classes, attributes, children }`. Pseudo-classes such as
 * `:hover` and `:not()` are passed over.
 */
export function elementsFor(selector) {
  const top = [];
  const create = () => ({ tag: "div", classes: [], attributes: {}, children: [] });
  let siblings = top;
  let element = create();
  siblings.push(element);
  const read = (node) => {
    if (node.type === "tag" && /^[a-z][a-z\d]*$/.test(node.value)) element.tag = node.value;
    else if (node.type === "class") element.classes.push(node.value);
    else if (node.type === "attribute" && node.attribute !== "class")
      element.attributes[node.attribute] = node.value ?? "";
    else if (/^:(?:is|where)$/.test(node.value)) node.first?.nodes.forEach(read);
    else if (Object.hasOwn(STATES, node.value)) element.attributes[STATES[node.value]] = "";
    else if (node.type === "combinator") {
      if (!/[+~]/.test(node.value)) siblings = element.children;
      element = create();
      siblings.push(element);
    }
  };
  selectorParser().astSync(selector).first.nodes.forEach(read);
  return top;
}
