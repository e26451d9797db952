import type { Project } from "../../project/project.ts";

/** The classes and attributes that may come and go while a page is open. */
export interface ScriptStates {
  classes: ReadonlySet<string>;
  attributes: ReadonlySet<string>;
}

/** `classList.toggle("open", …)`, `addClass("a b")` or `className = "a"`. The group holds the arguments or the value. */
const SETS_CLASS =
  /(?:\bclassList\s*\.\s*(?:add|remove|toggle|replace)\s*\(|\b(?:add|remove|toggle)Class\s*\(|\.className\s*\+?=(?!=))([^;\n)]{1,200})/g;
/** `setAttribute("size"`, `.attr("size"`, `dataset.openTab =` or `.hidden =`. */
const SETS_ATTRIBUTE =
  /(?:\b(?:set|remove|toggle)Attribute|\.attr)\s*\(\s*["'`]([\w-]+)|\.dataset\.(\w+)\s*=(?!=)|\.(hidden|inert|disabled)\s*=(?!=)/g;

/** What a project's scripts set by name, and what a browser or a theme switch does. */
export function scriptStatesOf(project: Project): ScriptStates {
  const classes = new Set(["dark"]);
  const attributes = new Set(["open", "data-theme"]);
  for (const path of project.sourcePaths()) {
    const text = project.textOf(path) ?? "";
    for (const [, values = ""] of text.matchAll(SETS_CLASS)) {
      for (const [, , list = ""] of values.matchAll(/(["'`])(.*?)\1/g))
        for (const name of list.split(/\s+/)) classes.add(name);
    }
    for (const [, name, key = "", flag] of text.matchAll(SETS_ATTRIBUTE))
      attributes.add((name ?? flag ?? `data-${key.replace(/[A-Z]/g, "-$&")}`).toLowerCase());
  }
  attributes.delete("class");
  return { classes, attributes };
}
