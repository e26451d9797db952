import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { projectPath } from "../files/paths.ts";
import { NO_FILES } from "../files/project-files.ts";
import { Project } from "../project/project.ts";

export interface CompileOptions {
  /** Picks the host language, and goes into local names and diagnostics. By default, `index.html`. */
  filename?: string;
  /** Readable names and CSS. */
  debug?: boolean;
  /** Makes every warning an error. */
  strict?: boolean;
  /** Goes into every hashed name. */
  salt?: string;
  cascade?: "specificity" | "layers";
}

export interface CompileResult {
  /** The source with its Alchira syntax compiled. It gets no `<link>`. */
  html: string;
  css: string;
  diagnostics: Diagnostic[];
}

/** Compiles one text on its own. It reads no file, so it sees the built-in flavour and no setup folder. */
export function compile(source: string, options: CompileOptions = {}): CompileResult {
  const { filename = "index.html", debug, strict, salt, cascade } = options;
  const path = projectPath(NO_FILES.root, filename);
  const project = new Project(NO_FILES, { debug, strict, out: ".", config: { salt, cascade, link: false } });
  project.updateSource(path, source);
  return {
    html: project.transform(path) ?? source,
    css: project.bundle().stylesheet().css,
    diagnostics: project.diagnostics(),
  };
}
