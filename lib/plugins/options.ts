/** What every plugin takes. All else is set in `alchira/configure.jsonc`. */
export interface Options {
  /** The folder that is scanned, and that holds `alchira/`. By default, the bundler's root. */
  root?: string;
  /** More to compile, beside the config's `include`: names of installed packages, and globs from the root. */
  include?: string[];
  /** Globs of files, and names of packages, to leave alone, beside the config's `exclude`. */
  exclude?: string[];
  /** Readable names and CSS. */
  debug?: boolean;
  /** Makes every warning an error. */
  strict?: boolean;
  /** For a package that is published compiled: keeps its classes and tokens apart from those of any app. */
  library?: boolean;
}
