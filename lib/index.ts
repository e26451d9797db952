export { type BuildOptions, type BuildResult, build } from "./api/build.ts";
export { type CompileOptions, type CompileResult, compile } from "./api/compile.ts";
export { createProject, type Project, type SymbolInfo } from "./api/create-project.ts";
export type { ProjectOptions } from "./api/project-options.ts";
export type { Diagnostic } from "./diagnostics/diagnostic.ts";
