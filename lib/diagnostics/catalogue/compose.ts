import { define, type Place } from "../problem.ts";
import { didYouMean } from "../suggest.ts";

const quoted = (names: readonly string[]): string =>
  names
    .slice(0, 20)
    .map((name) => `\`${name}\``)
    .join(", ");

export const cannotComposeHere = define(
  {
    code: "AL800",
    severity: "error",
    title: "No components here",
    about:
      "[Props, slots, `if` and `each`](pages.md) are for HTML, XML, SVG, Markdown and server templates. JavaScript, JSX, Vue, Svelte, Astro and MDX have components of their own.",
  },
  (what: string) => ({
    message: `${what} works only in HTML, XML, SVG, Markdown and server templates`,
    help: "JavaScript, JSX, Vue, Svelte, Astro and MDX have components of their own: use those",
  }),
);

export const malformedProp = define(
  {
    code: "AL801",
    severity: "error",
    title: "Malformed prop",
    about:
      "Each word of `props` is a name, as in `title`, `note?`, `href=/`, `label='Read on'`, `tone=calm|loud` or `date:date`. The types are `date`, `number`, `list` and `flag`.",
  },
  (written: string, reason: string, suggestion?: string) => ({
    message: `The prop \`${written}\` ${reason}`,
    help: didYouMean(suggestion),
  }),
);

export const missingProp = define(
  {
    code: "AL802",
    severity: "error",
    title: "Missing prop",
    about:
      "A prop without a `?` or a default must be given: as an attribute of the insertion, or in the front matter of a collection's entry.",
  },
  (component: string, name: string, declared: Place) => ({
    message: `\`${component}\` needs the prop \`${name}\``,
    help: `give it a value here, or declare it as \`${name}?\``,
    notes: [{ message: "declared here", at: declared }],
  }),
);

export const misspeltProp = define(
  {
    code: "AL803",
    severity: "error",
    title: "Misspelt prop",
    about:
      "An attribute that is no prop goes to the component's root element, and other front matter is only listed. This name is so near a prop's that it is taken for a slip.",
  },
  (component: string, name: string, suggestion: string) => ({
    message: `\`${component}\` has no prop \`${name}\``,
    help: didYouMean(suggestion),
    replacement: suggestion,
  }),
);

export const wrongValue = define(
  {
    code: "AL804",
    severity: "error",
    title: "Wrong kind of value",
    about:
      "A value is outside its prop's set or type, or is not what `each`, `in` or a filter works on. A date is written `2026-03-04`, with or without a time. What a server prints is not known at build time, so it cannot be compared, formatted or repeated over.",
  },
  (subject: string, wanted: string, found: string, written?: Place, suggestion?: string) => ({
    message: `${subject} must be ${wanted}, but is ${found}`,
    help: didYouMean(suggestion),
    notes: written ? [{ message: "the value comes from here", at: written }] : [],
  }),
);

export const unknownField = define(
  {
    code: "AL805",
    severity: "error",
    title: "Unknown field",
    about:
      "A field must be in the value, or in another item of the same list, or be a prop of the collection's layout. `al` has `url`, each file of `alchira/data`, and each collection.",
  },
  (owner: string, field: string, known: readonly string[], suggestion: string | undefined, read?: Place) => ({
    message: `\`${owner}\` has no field \`${field}\``,
    help: didYouMean(suggestion) ?? (known.length ? `it has ${quoted(known)}` : undefined),
    notes: read ? [{ message: "it is read here", at: read }] : [],
  }),
);

export const unknownSlot = define(
  {
    code: "AL806",
    severity: "error",
    title: "Unknown slot",
    about: 'A child with `slot="end"` needs a `<slot name="end">` in the component.',
  },
  (component: string, name: string, known: readonly string[], suggestion: string | undefined) => ({
    message: `\`${component}\` has no slot \`${name}\`${known.length ? `; it has ${quoted(known)}` : ""}`,
    help: didYouMean(suggestion),
    replacement: suggestion,
  }),
);

export const contentWithoutSlot = define(
  {
    code: "AL807",
    severity: "error",
    title: "Content with no slot",
    about:
      "An insertion's content, and the body of a collection's entry, goes where the component has a `<slot>` with no name. One inside a `<template>` is the browser's, and does not count.",
  },
  (component: string, declared: Place) => ({
    message: `\`${component}\` has no slot for this content`,
    help: "add <slot></slot> to the component",
    notes: [{ message: "declared here", at: declared }],
  }),
);

export const noSingleRoot = define(
  {
    code: "AL808",
    severity: "error",
    title: "No single root",
    about:
      "The attributes of an insertion that are no props go to the component's root element, so it must have exactly one, with no text beside it.",
  },
  (component: string, attribute: string, declared: Place) => ({
    message: `\`${attribute}\` is no prop, and \`${component}\` has no single root element to take it`,
    help: "wrap the component's markup in one element, or make this a prop",
    notes: [{ message: "declared here", at: declared }],
  }),
);

export const malformedControl = define(
  {
    code: "AL809",
    severity: "error",
    title: "Malformed `if` or `each`",
    about:
      'A test is a value, `not` a value, `a == b`, `a != b` or `a in list`. A loop is `each="item in list"`, with an optional `limit` and `page`. `<sketch else>` follows its `<sketch if>` directly. There are no other expressions: for more, use Astro or Eleventy.',
  },
  (message: string, help?: string) => ({ message, help }),
);

export const dataInCode = define(
  {
    code: "AL810",
    severity: "error",
    title: "Data in code",
    about:
      "A value from a data file or front matter stays text, so it cannot stand where a browser or a server would run it: in a script, a style, an event handler, a template tag, or as a `javascript:` URL.",
  },
  (where: string, written: Place) => ({
    message: `A value from data cannot stand in ${where}`,
    help: "put it in a data-* attribute, which scripts and selectors can read",
    notes: [{ message: "the value comes from here", at: written }],
  }),
);

export const malformedValue = define(
  {
    code: "AL811",
    severity: "error",
    title: "Malformed `{{ }}`",
    about:
      "`{{name}}` and `{{name.field}}` stand in text and in attribute values. The filters are `date`, `number`, `iso` and `absolute`, which needs `site` in the config.",
  },
  (message: string, help?: string) => ({ message, help }),
);

export const badPagePath = define(
  {
    code: "AL812",
    severity: "error",
    title: "Page cannot be written",
    about:
      "Each page needs a file name of its own, inside the output. Only `alchira build`, `watch` and `serve` write pages: a bundler's plugin and `--css-only` do not.",
  },
  (path: string, reason: string, written?: Place) => ({
    message: `The page \`${path}\` ${reason}`,
    notes: written ? [{ message: "its name comes from here", at: written }] : [],
  }),
);

export const invalidData = define(
  {
    code: "AL813",
    severity: "error",
    title: "Invalid data",
    about:
      "A file in `alchira/data` is JSON or YAML, and has a name that no other file or collection has. Front matter is YAML between two lines of `---`.",
  },
  (reason: string, help?: string) => ({ message: `This data cannot be read: ${reason}`, help }),
);

export const droppedByInsertion = define(
  {
    code: "AL814",
    severity: "warning",
    title: "Dropped by an insertion",
    about:
      "Only a [component](pages.md), which is a sketch with a `props` attribute, takes content and attributes. Any other sketch is inserted as it is. Only `check` and the editor report this.",
  },
  (what: string, sketch: string, hostHasItsOwn: boolean) => ({
    message: `${what} is dropped, as \`${sketch}\` ${hostHasItsOwn ? "takes no props in this host" : "is no component"}`,
    help: hostHasItsOwn
      ? "copy its markup into one of the host's own components"
      : "give that sketch a `props` attribute, even an empty one, and a <slot> for content",
  }),
);

export const bracesLeft = define(
  {
    code: "AL815",
    severity: "hint",
    title: "Braces left to the host",
    about:
      "These braces stay in the output, for a server or a script to fill, but look as if they were meant for Alchira: the name is one slip away from a prop's or a loop variable's, or starts an expression that Alchira does not have.",
  },
  (written: string, suggestion: string | undefined) => ({
    message: `\`${written}\` is left as it is`,
    help: didYouMean(suggestion) ?? "only a name, its fields and filters can stand between Alchira's braces",
  }),
);

export const valueOutOfScope = define(
  {
    code: "AL816",
    severity: "hint",
    title: "Value outside a component",
    about:
      "`{{al.…}}` is replaced only inside a sketch with `props`, `each` or `if`, or in the attributes of a component's insertion. Anywhere else the braces stay in the output.",
  },
  (written: string, name: string) => ({
    message: `\`${written}\` is left as it is`,
    help: `put it in a component, or inside <sketch if="al.${name}">`,
  }),
);

export const idNotReplaceable = define(
  {
    code: "AL817",
    severity: "error",
    title: "Id cannot be replaced",
    about:
      "An `id` on an insertion replaces the private id of the component's root, wherever its markup names that. The CSS is shared by all insertions and cannot follow, and an id from data must be a plain word.",
  },
  (name: string, reason: string, declared: Place) => ({
    message: `This id cannot replace \`#${name}\`: ${reason}`,
    notes: [{ message: "the private id is here", at: declared }],
  }),
);
