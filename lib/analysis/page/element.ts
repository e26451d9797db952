import type { Place } from "../../diagnostics/problem.ts";
import type { TagLoad } from "../cascade/tag-loads.ts";

/** An element of a compiled page, or a tag of a file that is only part of one. */
export interface PageElement {
  /** In lower case. */
  name: string;
  /** By lower-case name, as compiled. One whose value is computed at run time is in `computed` instead. */
  attributes: Map<string, string>;
  computed: string[];
  classes: string[];
  /** The loads that its own tag has in the source. */
  loads: readonly TagLoad[];
  /** For a component's root: the insertions whose classes it has. Their loads are among its own. */
  passedBy?: Place[];
  parent: PageElement | null;
  children: PageElement[];
  /** Its own text, without that of its children. */
  text: string;
  /** Where its tag starts in the source. Undefined for an element that nobody wrote, such as an implied `<tbody>`. */
  at: Place | undefined;
  /** Where its `style` attribute, or the content of a `<style>`, starts in the source. */
  styleAt?: Place | undefined;
  /** Where its tag starts and ends in the compiled text. */
  compiled?: { start: number; end: number };
  /** It lies in a `<template>`, so it is in the document only once a script has copied it there. */
  inTemplate: boolean;
}

export function createElement(name: string, parent: PageElement | null, at?: Place): PageElement {
  const element: PageElement = {
    name: name.toLowerCase(),
    attributes: new Map(),
    computed: [],
    classes: [],
    loads: [],
    parent,
    children: [],
    text: "",
    at,
    inTemplate: parent !== null && (parent.inTemplate || parent.name === "template"),
  };
  parent?.children.push(element);
  return element;
}

/** What a part of a page is taken to stand in: `<html>`, `<body>`, and an element that no selector names. */
export function unknownSurroundings(): PageElement[] {
  const html = createElement("html", null);
  const body = createElement("body", html);
  return [html, body, createElement("#unknown", body)];
}

export function setClasses(element: PageElement, classes: readonly string[]): void {
  element.classes = [...new Set(classes.filter(Boolean))];
  if (element.classes.length) element.attributes.set("class", element.classes.join(" "));
}

/** From the parent up. */
export function ancestorsOf(element: PageElement): PageElement[] {
  const ancestors: PageElement[] = [];
  for (let it = element.parent; it; it = it.parent) ancestors.push(it);
  return ancestors;
}

const UNRENDERED = new Set(["head", "title", "meta", "link", "base", "style", "script", "template", "noscript"]);

export function isRendered({ name }: PageElement): boolean {
  return !UNRENDERED.has(name);
}

/** The attribute that a framework's binding sets: `size` for `:size`, `v-bind:size`, `[size]` and `[attr.size]`. */
export function boundName(attribute: string): string | undefined {
  return /^(?:(?:v-bind|x-bind|bind)?:|\[(?:attr\.)?)([\w-]+)\]?$/.exec(attribute)?.[1];
}
