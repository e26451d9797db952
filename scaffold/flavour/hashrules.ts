import { BREAKPOINTS, CONTAINERS } from "./tokens.ts";
import type { FlavourHashrule } from "./types.ts";

type Table = (readonly [name: string, text: string])[];

const each = (names: string, row: (name: string) => Table[number]): Table => names.split(" ").map(row);
const pseudoClasses = (names: string) => each(names, (name) => [name, `:${name}`]);
// Rows are read by index: this runs hundreds of times at start-up, where destructuring is slow.
const rewrite = (table: Table, prefix: string, write: (text: string) => string): Table =>
  table.map((row) => [prefix + row[0], write(row[1])]);

const STATES: Table = [
  ...each("first last only", (name) => [name, `:${name}-child`]),
  ...each("odd even", (name) => [name, `:nth-child(${name})`]),
  ...pseudoClasses("first-of-type last-of-type only-of-type visited target"),
  ["open", ":is([open], :popover-open, :open)"],
  ...pseudoClasses("default checked indeterminate placeholder-shown autofill optional required valid invalid"),
  ...pseudoClasses("user-valid user-invalid in-range out-of-range read-only empty"),
  ...pseudoClasses("focus-within hover focus focus-visible active enabled disabled"),
  ["inert", ":is([inert], [inert] *)"],
];

const aria = (names: string) => each(names, (name) => [`aria-${name}`, `[aria-${name}="true"]`]);

const ATTRIBUTES: Table = [
  ...aria("busy checked"),
  ["aria-current", `[aria-current]:where(:not([aria-current="false"], [aria-current=""]))`],
  ...aria("disabled expanded hidden invalid pressed readonly required selected"),
  ...each("active checked closed disabled focus highlighted hover invalid loading open selected", (name) => [
    `data-${name}`,
    `[data-${name}]`,
  ]),
  ...each("active checked closed inactive off on open unchecked", (name) => [
    `data-state-${name}`,
    `[data-state="${name}"]`,
  ]),
];

const POSITIONS: Table = [
  ["nth", "nth-child"],
  ["nth-last", "nth-last-child"],
].flatMap(([name, pseudo]) => each("1 2 3 4 5 6", (index) => [`${name}-${index}`, `:${pseudo}(${index})`]));

const PSEUDO_ELEMENTS: Table = [
  ...each("first-letter first-line", (name) => [name, `&::${name}`]),
  ...each("marker selection", (name) => [name, `&::${name}, & ::${name}`]),
  ["file", "&::file-selector-button"],
  ...each("placeholder backdrop details-content before after", (name) => [name, `&::${name}`]),
];

const PREFERENCES: Table = [
  ["motion-safe", "(prefers-reduced-motion: no-preference)"],
  ["motion-reduce", "(prefers-reduced-motion: reduce)"],
  ...each("more less", (name) => [`contrast-${name}`, `(prefers-contrast: ${name})`]),
];

const ORIENTATIONS = each("portrait landscape", (name) => [name, `(orientation: ${name})`]);

const DARK: Table = [["dark", "(prefers-color-scheme: dark)"]];

const DEVICES: Table = [
  ["print", "print"],
  ["forced-colors", "(forced-colors: active)"],
  ["inverted-colors", "(inverted-colors: inverted)"],
  ...each("none coarse fine", (name) => [`pointer-${name}`, `(pointer: ${name})`]),
  ...each("none coarse fine", (name) => [`any-pointer-${name}`, `(any-pointer: ${name})`]),
  ["noscript", "(scripting: none)"],
];

/** The narrower range comes later, and wins: upper bounds descend, lower bounds ascend. */
function widths(atRule: string, mark: string, sizes: Record<string, string>): Table {
  const ascending = Object.entries(sizes);
  return [
    ...rewrite(ascending.toReversed(), `${mark}max-`, (size) => `${atRule} (width < ${size})`),
    ...ascending.flatMap(([name, size]) =>
      each(`${mark}${name} ${mark}min-${name}`, (spelling) => [spelling, `${atRule} (width >= ${size})`]),
    ),
  ];
}

const own = (table: Table) => rewrite(table, "", (selector) => `&${selector}`);
const media = (table: Table) => rewrite(table, "", (query) => `@media ${query}`);

const HAS = rewrite([...STATES, ...ATTRIBUTES], "has-", (selector) => `:has(${selector})`);
const NOT = rewrite([...STATES, ...ATTRIBUTES], "not-", (selector) => `:not(${selector})`);
const RELAYED = [...STATES, ...HAS, ...ATTRIBUTES];

const IN_CASCADE_ORDER: Table = [
  ["*", "& > *"],
  ["**", "& *"],
  ...own(NOT),
  ...rewrite([...PREFERENCES, ...ORIENTATIONS, ...DARK, ...DEVICES], "not-", (query) => `@media not ${query}`),
  ...rewrite(RELAYED, "group-", (selector) => `&:is(:where(.group)${selector} *)`),
  ...rewrite(RELAYED, "peer-", (selector) => `&:is(:where(.peer)${selector} ~ *)`),
  ...PSEUDO_ELEMENTS,
  ...own(STATES),
  ...rewrite([...STATES, ...ATTRIBUTES], "in-", (selector) => `:where(${selector}) &`),
  ...own([...HAS, ...ATTRIBUTES, ...POSITIONS]),
  ...media(PREFERENCES),
  ...widths("@media", "", BREAKPOINTS),
  ...widths("@container", "@", CONTAINERS),
  ...media(ORIENTATIONS),
  ...each("ltr rtl", (name) => [name, `&:where(:dir(${name}), [dir="${name}"], [dir="${name}"] *)`]),
  ...media(DARK),
  ["starting", "@starting-style"],
  ...media(DEVICES),
];

const DEFAULTS = new Map(each("before after", (name) => [name, `content: ""`]));

export const hashrules: ReadonlyMap<string, FlavourHashrule> = new Map(
  IN_CASCADE_ORDER.map((row) => [row[0], { text: row[1], defaults: DEFAULTS.get(row[0]) }]),
);
