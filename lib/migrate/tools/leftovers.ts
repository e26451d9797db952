import { posix } from "node:path";
import type { Draft } from "../draft.ts";
import type { Target } from "../targets.ts";

const OF_TAILWIND =
  /^(?:@tailwindcss\/.*|@astrojs\/tailwind|tailwindcss(?:-.*)?|tw-animate-css|daisyui|prettier-plugin-tailwindcss|tailwind-merge)$/;
const TAILWIND_CONFIG = /(?:^|\/)tailwind\.config\.\w+$/;
/** An import of Tailwind's own code, as in `import colors from "tailwindcss/colors"`, or its script from a CDN. */
const USES_TAILWIND =
  /(?:from |require\()["'](?:tailwindcss|@tailwindcss|[^"']*\/tailwind\.config)\b|src=["'][^"']*(?:cdn\.tailwindcss\.com|@tailwindcss\/browser)/;

/** Points out what still names Tailwind or a removed file. Packages are left to the project's package manager. */
export function noteLeftovers(draft: Draft, files: readonly string[], targets: readonly Target[]): void {
  const removed = targets.flatMap(({ names }) => names.sheets.entries).filter((it) => draft.result(it) === undefined);
  for (const path of files.filter((it) => !/\.mdx?$/.test(it))) {
    const [before, after] = [draft.read(path) ?? "", draft.result(path) ?? ""];
    if (TAILWIND_CONFIG.test(path)) draft.leave(path, 0, "Nothing reads this config. Delete it.");
    else if (USES_TAILWIND.test(after))
      draft.leave(path, before.search(USES_TAILWIND), "This still uses Tailwind itself.");
    for (const entry of removed.filter((it) => after.includes(it) && posix.dirname(it) !== ".")) {
      draft.leave(path, Math.max(before.indexOf(entry), 0), `This names ${entry}, whose CSS is in the setup folder.`);
    }
  }
  const text = draft.read("package.json") ?? "";
  const listed = [...text.matchAll(/"([^"]+)"\s*:\s*"/g)];
  const packages = listed.filter(([, name = ""]) => OF_TAILWIND.test(name));
  const names = [...new Set(packages.map(([, name]) => name))].join(", ");
  if (packages[0]) draft.leave("package.json", packages[0].index, `Uninstall ${names}, once the pages look right.`);
  if (!listed.some(([, name]) => name === "alchira"))
    draft.leave("package.json", 0, "Install Alchira in this project.");
}
