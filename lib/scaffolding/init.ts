import { mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { SETUP_FOLDER, UsageError } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { packageRoot } from "../package-root.ts";
import { Workspace } from "../project/workspace.ts";
import { CONFIG_PATH, CONFIG_SCHEMA } from "../setup/config.ts";
import { diskFiles } from "../setup/disk-files.ts";
import { blogFiles, withBlogSettings } from "./blog.ts";
import { differing, type FileSet, readFileSet, writeMissing } from "./file-set.ts";
import { findFlavour, readFlavour } from "./flavour-package.ts";
import { hasSources, starterFor } from "./starter.ts";

const SCHEMA_PATH = `${SETUP_FOLDER}/configure.schema.json`;
/** Names the flavour, so that a later run can restore its files. */
const FLAVOUR_RECORD = `${SETUP_FOLDER}/.flavour`;

export interface InitOptions {
  /** Made if it is missing. By default, the current folder. */
  root?: string | undefined;
  /** An installed package, or a folder from the current one. */
  flavour?: string | undefined;
  /** A new config gets `"reset": true`. */
  reset?: boolean | undefined;
  /** The site that a project without sources gets: `page` or `blog`. */
  starter?: string | undefined;
}

export interface Initialised {
  /** From the project root. */
  created: string[];
  hasStarter: boolean;
  /** What was left as it is, and might not be what the user expects. */
  notes: string[];
}

/** Writes whatever is missing of the setup folder, and a starter site if there are no sources. */
export function init({ root: folder = ".", flavour, reset = false, starter: kind }: InitOptions): Initialised {
  if (kind !== undefined && kind !== "page" && kind !== "blog")
    throw new UsageError(`There is no starter "${kind}": use page or blog.`);
  // Read before anything is made, so that a faulty flavour leaves no trace.
  const named = flavour === undefined ? undefined : namedFlavour(resolve(folder), flavour);
  mkdirSync(folder, { recursive: true });
  const disk = diskFiles(resolve(folder));
  const { root } = disk;
  const notes: string[] = [];

  // The flavour comes first: its files win over ours, and its config may say where the sources are.
  const flavourFiles = named?.files ?? recordedFlavour(disk, notes);
  const created = writeMissing(root, flavourFiles);
  if (named) {
    notes.push(...differing(root, flavourFiles).map((path) => `Kept ${path}, which differs from the flavour's.`));
    created.push(...record(disk, named.name));
  }

  const workspace = new Workspace({ root });
  const { config } = workspace.project.setup;
  const { source: current, only } = workspace.project.entryFor();
  const isEmpty = !only && !hasSources(workspace);
  const source = isEmpty && !config.value.proxymap?.length ? "src" : current;
  const isBlog = isEmpty && kind === "blog";
  if (isBlog && disk.kindOf(CONFIG_PATH) && !config.value.collections?.posts)
    throw new UsageError(
      `The blog needs a config of its own, and init replaces no file. Move ${CONFIG_PATH} away first.`,
    );
  const starter = isBlog ? blogFiles(source) : isEmpty ? starterFor(workspace, source) : undefined;
  if (kind && !isEmpty)
    notes.push("There is no starter site, as the project has sources. For one, name a new folder with --root.");
  if (isEmpty && !starter) notes.push("There is no starter site, as it would not build with this set-up.");

  const schema: FileSet = new Map([[SCHEMA_PATH, schemaText()]]);
  const own = new Map([...setupFiles(starter ? source : current, reset || isBlog), ...schema, ...(starter ?? [])]);
  if (isBlog) own.set(CONFIG_PATH, withBlogSettings(String(own.get(CONFIG_PATH)), source));
  created.push(...writeMissing(root, own));
  if (reset && !config.value.reset && String(own.get(CONFIG_PATH)) !== disk.read(CONFIG_PATH, () => {}))
    notes.push(`Kept ${CONFIG_PATH}. For the reset, add "reset": true to it.`);
  if (differing(root, schema).length) notes.push(`${SCHEMA_PATH} is not this version's. Delete it and run init again.`);
  return { created: created.sort(), hasStarter: starter !== undefined, notes };
}

function namedFlavour(root: string, name: string): { name: string; files: FileSet } {
  const found = findFlavour(root, process.cwd(), name);
  if (!found) {
    throw new UsageError(
      `The flavour "${name}" is neither an installed package nor a folder with a package.json. Init downloads nothing: install it first.`,
    );
  }
  const files = readFlavour(found);
  files.delete(FLAVOUR_RECORD);
  return { name: found.name, files };
}

function recordedName(disk: ProjectFiles): string | undefined {
  return disk.read(FLAVOUR_RECORD, () => {})?.trim() || undefined;
}

function recordedFlavour(disk: ProjectFiles, notes: string[]): FileSet {
  const name = recordedName(disk);
  const found = name === undefined ? undefined : findFlavour(disk.root, disk.root, name);
  if (name && !found) notes.push(`The flavour ${JSON.stringify(name)} is gone, so its files were not checked.`);
  return found ? readFlavour(found) : new Map();
}

function record(disk: ProjectFiles, name: string): string[] {
  const before = recordedName(disk);
  if (before !== undefined && before !== name) rmSync(join(disk.root, FLAVOUR_RECORD));
  return writeMissing(disk.root, new Map([[FLAVOUR_RECORD, `${name}\n`]]));
}

function setupFiles(source: string, reset: boolean): FileSet {
  const files = readFileSet(packageRoot(), "scaffold/setup", SETUP_FOLDER);
  const config = String(files.get(CONFIG_PATH)).replace('"src"', () => JSON.stringify(source));
  return files.set(CONFIG_PATH, reset ? config.replace('// "reset"', '"reset"') : config);
}

function schemaText(): string {
  // Editors read `allowTrailingCommas`, and would otherwise flag what the compiler accepts.
  const head = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Alchira config",
    allowTrailingCommas: true,
  };
  return `${JSON.stringify({ ...head, ...CONFIG_SCHEMA }, null, 2).replace(LIST_OF_VALUES, onOneLineIfShort)}\n`;
}

/** A key with a list of plain values, one on each line. */
const LIST_OF_VALUES = /^.*\[\n(?:.*[^[{\n]\n)+? *\],?$/gm;
const PRETTIER_WIDTH = 80;

/** As Prettier prints it, so that a project's `prettier --check` passes. */
function onOneLineIfShort(list: string): string {
  const line = list.replace(/,\n */g, ", ").replace(/\n */g, "");
  return line.length <= PRETTIER_WIDTH ? line : list;
}
