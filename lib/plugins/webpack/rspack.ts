import { resolve } from "node:path";
import type { PluginSession } from "../shared/plugin-session.ts";
import type { BuiltIns, Compiler } from "./compiler.ts";

export function adaptBuiltIns(compiler: Compiler, builtIns: BuiltIns, session: PluginSession): void {
  const { LightningCssMinimizerRspackPlugin: Minimizer, HtmlRspackPlugin } = builtIns;

  // By then the default minimizers are listed, and not yet applied.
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
      return { ...page, html: session.compiledOr(file, page.html) };
    });
  });
}
