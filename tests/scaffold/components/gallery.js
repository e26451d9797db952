import { variantsOf } from "../../../lib/analysis/index/variants.ts";
import { NO_FILES } from "../../../lib/files/project-files.ts";
import { Project } from "../../../lib/project/project.ts";
import { page } from "../../support/project.js";

export const THEMES = ["default", "dark", "minimal", "brutalist"];

const { table, styles } = new Project(NO_FILES, { out: "." }).stages;

/** Every built-in component, with the values that its selectors give `data-variant` and `data-size`. */
export const COMPONENTS = table.components().map((symbol) => {
  const { name, file, declaration } = symbol;
  const { rules } = styles.of(symbol);
  const valuesOf = (attribute) => variantsOf(rules).find((it) => it.attribute === attribute)?.values ?? [];
  return {
    name,
    short: name.slice("ui$$".length),
    description: declaration.description,
    markup: file.text.slice(declaration.template.start, declaration.template.end),
    variants: valuesOf("data-variant"),
    sizes: valuesOf("data-size"),
    rules,
  };
});

/** A component's template with one attribute set, and with ids, names and landmarks that no other copy has. */
function specimen({ name, short, markup }, [attribute, value] = []) {
  const key = [short, attribute, value].filter(Boolean).join("-");
  const loads = new RegExp(`(class="~${name.replaceAll("$", "\\$")}")([^>]*)`, "g");
  const withValue = (_, classes, rest) =>
    `${classes} ${attribute}="${value}"${rest.replace(new RegExp(` ${attribute}="\\w+"`), "")}`;
  const copy = (attribute ? markup.replace(loads, withValue) : markup).replace(
    /( name="|<nav [^>]*aria-label="|="#(?=\w))/g,
    `$1${key}-`,
  );
  const caption = `<p class="~ui$$text ~mb-2" data-size="xs" data-variant="muted">${value ?? "&nbsp;"}</p>`;
  return `<div class="~min-w-0">${caption}${copy}</div>`;
}

function section(component) {
  const { short, variants, sizes } = component;
  const settings = [
    undefined,
    ...variants.map((value) => ["data-variant", value]),
    ...sizes.map((value) => ["data-size", value]),
  ];
  const isSmall = /button$|badge|avatar|tag|icon|spinner|link|toast|checkbox|switch|tooltip|modal/.test(short);
  const columns = /navbar|carousel/.test(short) ? "~grid-cols-2" : isSmall ? "~grid-cols-9" : "~grid-cols-4";
  return `<section id="${short}" class="~ui$$stack" data-size="xs">
    <h2 class="~ui$$heading" data-size="sm">${short}</h2>
    <div class="~ui$$grid ${columns}">${settings.map((it) => specimen(component, it)).join("\n")}</div>
  </section>`;
}

/** One page with every component in every variant and size. */
export const GALLERY = page(
  `<main class="~ui$$stack ~p-xl" data-size="lg"><h1 class="~ui$$heading">Components</h1>
  ${COMPONENTS.map(section).join("\n")}</main>`,
).replace("<body>", () => '<body class="~ui$$page">');
