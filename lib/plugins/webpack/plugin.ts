import { isAbsolute } from "node:path";
import { hash } from "../../link/names.ts";
import { MERGE_ID } from "../../scan/language/merge-imports.ts";
import { mergeStubFile } from "../merge/stub.ts";
import { watchedFiles } from "../shared/dependencies.ts";
import { type PluginSession, STYLESHEET_ID } from "../shared/plugin-session.ts";
import { BuildFailure, renderAll } from "../shared/report.ts";
import type { Compiler } from "./compiler.ts";
import type { LoaderOptions } from "./loader.ts";
import { adaptBuiltIns } from "./rspack.ts";
import { LOADER } from "./sessions.ts";

export function applyPlugin(compiler: Compiler, session: PluginSession): void {
  const { settings, stylesheetFile } = session;
  new compiler.webpack.NormalModuleReplacementPlugin(new RegExp(`^${STYLESHEET_ID}$`), stylesheetFile).apply(compiler);
  const mergeFile = mergeStubFile(session);
  new compiler.webpack.NormalModuleReplacementPlugin(new RegExp(`^${MERGE_ID}$`), mergeFile).apply(compiler);
  compiler.options.module.rules.push({
    enforce: "pre",
    test: (file: string) =>
      file === stylesheetFile || file === mergeFile || (isAbsolute(file) && session.mayCompile(file)),
    resourceQuery: { not: [/[?&](?:raw|url)\b/] },
    // webpack's cache knows a loader's options only by `ident`, so that holds their hash.
    use: [
      {
        loader: LOADER,
        ident: `alchira-${hash(JSON.stringify(settings))}`,
        options: { settings, standsAlone: false } satisfies LoaderOptions,
      },
    ],
  });

  if (compiler.rspack) adaptBuiltIns(compiler, compiler.rspack, session);
  compiler.hooks.thisCompilation.tap("alchira", ({ hooks }) => {
    session.sync();
    const known = session.outside.adopted.length;
    // A module that only webpack found may have come after the stylesheet.
    hooks.needAdditionalPass?.tap("alchira", () => session.outside.adopted.length > known || undefined);
  });
  compiler.hooks.afterCompile.tap("alchira", (compilation) => {
    // Child compilers share this hook.
    if (compilation.compiler !== compiler) return;
    for (const file of watchedFiles(session)) compilation.fileDependencies.add(file);
    const diagnostics = session.diagnostics();
    const reported = compilation.errors.map(({ message }) => message).join("\n");
    const errors = renderAll(diagnostics, "error").filter((error) => !reported.includes(error.split("\n")[0] ?? ""));
    compilation.errors.push(...errors.map((error) => new BuildFailure(error)));
    compilation.warnings.push(...renderAll(diagnostics, "warning").map((warning) => new BuildFailure(warning)));
  });
}
