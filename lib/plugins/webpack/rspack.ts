import { resolve } from "node:path";
import type { PluginSession } from "../shared/plugin-session.ts";
import type { BuiltIns, Compiler } from "./compiler.ts";

export function adaptBuiltIns(compiler: Compiler, builtIns: BuiltIns, session: PluginSession): void {
  const { LightningCssMinimizerRspackPlugin: Minimizer, HtmlRspackPlugin } = builtIns;

  // At this hook the default minimizers are listed but not yet applied, so they can still be replaced.
  compiler.hooks.afterEnvironment.tap("alchira", () => {
    const { optimization } = compiler.options;
    optimization.minimizer = optimization.minimizer?.map((minimizer) => {
      if (!(minimizer instanceof Minimizer)) return minimizer;
      const [options = {}] = minimizer._args;
      const exclude = {
        lightDark: true,
        logicalProperties: true,
        dirSelector: true,
        ...options.minimizerOptions?.exclude,
      };
      return new Minimizer({ ...options, minimizerOptions: { ...options.minimizerOptions, exclude } });
    });
  });

  compiler.hooks.thisCompilation.tap("alchira", (compilation) => {
    HtmlRspackPlugin.getCompilationHooks(compilation).afterTemplateExecution.tap("alchira", (page) => {
      const file = resolve(compiler.context, page.plugin.options.template ?? "src/index.ejs");
      return { ...page, html: session.compileOrKeep(file, page.html) };
    });
  });
}
