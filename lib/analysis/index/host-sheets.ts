import type { Workspace } from "../../project/workspace.ts";

/** Stylesheets that another tool compiles: `.scss`, `.sass`, `.less`, `.styl`, `.pcss`, `.postcss`. */
export const HOST_SHEET = /\.(?:s[ac]ss|less|styl|p(?:ost)?css)$/i;

/** Their texts, by path. An unreadable one counts as empty: the tool that compiles it reports that. */
export function readHostSheets({ sources, disk }: Workspace): Map<string, string> {
  const paths = [...sources.keys()].filter((path) => HOST_SHEET.test(path));
  return new Map(paths.map((path) => [path, disk.read(path, () => {}) ?? ""]));
}
