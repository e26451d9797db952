import { posix } from "node:path";
import { loadExports } from "../on-demand.ts";

type Read = (path: string) => string | undefined;
type Manifest = Record<string, unknown>;

/** `@scope/kit/theme.css`, where the groups are `@scope/kit` and `/theme.css`. Sass loaders allow a `~` in front. */
const SPECIFIER = /^~?((?:@[^/]+\/)?[^/.][^/]*)(\/.*)?$/;
/** The fields of a `package.json` that may name its stylesheet, best first. */
const FIELDS = ["style", "browser", "main"];

/** The stylesheet that `@import "bootstrap"` or `@import "kit/theme.css"` means in the file `from`, or why none. */
export function findInPackages(specifier: string, from: string, read: Read): string | { reason: string } {
  const [, name, subpath = ""] = SPECIFIER.exec(specifier) ?? [];
  for (const folder of name ? packageFolders(name, from) : []) {
    if (subpath && read(posix.join(folder, subpath)) !== undefined) return posix.join(folder, subpath);
    const manifest = readManifest(read(`${folder}/package.json`));
    if (!manifest) continue;
    const own = subpath
      ? [`${subpath}.css`, `${subpath}/index.css`]
      : [...FIELDS.map((it) => manifest[it]), "index.css"];
    const file = [...exported(manifest, `.${subpath}`), ...own]
      .flatMap((path) => (typeof path === "string" && /\.css$/i.test(path) ? [posix.join(folder, path)] : []))
      .find((path) => read(path) !== undefined);
    if (file) return file;
    return {
      reason: `the package \`${name}\` ${subpath ? "has no such file" : "names no stylesheet; add a file's path"}`,
    };
  }
  return { reason: "there is no such file in the project" };
}

/** Where a package may be installed: beside each package that the importing file lies in, then in the project. */
function packageFolders(name: string, from: string): string[] {
  // Matches `node_modules/kit/` and `node_modules/@scope/kit/`.
  const owners = [...from.matchAll(/node_modules\/(?:@[^/]+\/)?[^/]+\//g)];
  const folders = owners.map(({ index, 0: { length } }) => from.slice(0, index + length)).reverse();
  return [...folders, ""].map((folder) => `${folder}node_modules/${name}`);
}

function readManifest(text: string | undefined): Manifest | undefined {
  if (text === undefined) return undefined;
  try {
    return JSON.parse(text.replace(/^\uFEFF/, "")) ?? {};
  } catch {
    return {};
  }
}

/** What the package's `exports` give for a subpath such as `./theme.css`. */
function exported({ exports }: Manifest, subpath: string): string[] {
  if (!exports) return [];
  try {
    // Without `unsafe`, the conditions of a script would count too.
    const options = { unsafe: true, conditions: ["style"] };
    return loadExports().exports({ name: "package", exports } as never, subpath, options) ?? [];
  } catch {
    // The subpath is not exported, or not under these conditions.
    return [];
  }
}
