export interface ProjectOptions {
  /** The folder that holds `alchira/`, and that other paths start from. By default, the current folder. */
  root?: string;
  /** A folder or one file. By default the config's, else `src` if it exists, else the root. */
  source?: string;
  /** The output folder. By default the config's, else `dist`. */
  out?: string;
  /** Readable names and CSS. */
  debug?: boolean;
  /** Makes every warning an error. */
  strict?: boolean;
  /** Selectors match the sources as they are written, and only the stylesheet is output. */
  cssOnly?: boolean;
}
