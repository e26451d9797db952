/** A comment or a script, which hide what they hold, or else a `<template>` tag. The group is the `/` of an end tag. */
const TEMPLATE_TAG = /<!--[\s\S]*?(?:-->|$)|<script\b[\s\S]*?(?:<\/script|$)|<(\/?)template(?=[\s>])(?![^<>]*\/>)/g;

/** Whether a place in a single-file component is inside its `<template>`, and not among its top-level blocks. */
export function isInVueTemplate(text: string, at: number): boolean {
  let depth = 0;
  for (const [, slash] of text.slice(0, at).matchAll(TEMPLATE_TAG)) {
    if (slash !== undefined) depth += slash ? -1 : 1;
  }
  return depth > 0;
}
