export interface Hook<Argument> {
  tap(name: string, run: (argument: Argument) => void): void;
}

/** What webpack's compiler and Rspack's have in common, as far as it is used here. */
export interface Compiler {
  context: string;
  options: {
    output: { path?: string };
    resolve?: { alias?: unknown };
    module: { rules: unknown[] };
    optimization: { minimizer?: unknown[] };
  };
  rspack?: BuiltIns;
  webpack: {
    NormalModuleReplacementPlugin: new (request: RegExp, file: string) => { apply(compiler: Compiler): void };
  };
  hooks: { afterEnvironment: Hook<void>; thisCompilation: Hook<Compilation>; afterCompile: Hook<Compilation> };
}

export interface Compilation {
  compiler: Compiler;
  hooks: { needAdditionalPass?: { tap(name: string, run: () => boolean | undefined): void } };
  errors: Error[];
  warnings: Error[];
  fileDependencies: { add(file: string): void };
}

interface MinimizerOptions {
  minimizerOptions?: { exclude?: object };
}

interface Page {
  html: string;
  plugin: { options: { template?: string } };
}

/** Rspack's built-in plugins, which work where no loader can reach. */
export interface BuiltIns {
  LightningCssMinimizerRspackPlugin: new (options: MinimizerOptions) => { _args: [MinimizerOptions?] };
  HtmlRspackPlugin: { getCompilationHooks(compilation: Compilation): { afterTemplateExecution: Hook<Page> } };
}
