import type { Family } from "../../scaffold/flavour/family.ts";
import { allFamilies } from "./further-families.ts";

/** The name in each declaration of a body: `color` and `--a` in `color: red; --a: 1`. */
const PROPERTY = /(?<=^|[;{] )[\w-]+(?=: )/g;

/** The properties that a body or a template sets, apart from helper variables and prefixed twins. */
export function propertiesSetBy(body: string): string[] {
  return (body.match(PROPERTY) ?? []).filter((name) => !name.startsWith("-"));
}

/** The first family that sets just this property, on the tag itself. */
export function familySetting(property: string): Family | undefined {
  const isOwn = ({ template }: Family): boolean => !template.includes("{");
  const families = allFamilies().filter(isOwn);
  const setting = (pick: (names: string[]) => string | undefined): Family | undefined =>
    families.find(({ template }) => pick(propertiesSetBy(template)) === property);
  // A border's width comes with its style, so no family sets it alone.
  return setting((names) => names.join()) ?? setting((names) => (/^(?:border|outline)/.test(property) ? names[1] : ""));
}
