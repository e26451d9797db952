/** Compiles the text of a template, given with its path. */
export type Compile = (text: string, file: string) => string;

interface NunjucksLoader {
  getSource(name: string, ...rest: unknown[]): { src: unknown; path?: string } | null | undefined;
}

interface LiquidFiles {
  readFile(file: string): Promise<string>;
  readFileSync(file: string): string;
}

interface Engine {
  compile(text: unknown, file: unknown, ...rest: unknown[]): unknown;
  getCompileCacheKey(text: unknown, file: unknown): unknown;
  njkEnv?: { loaders: NunjucksLoader[] };
  liquidLib?: { options: { fs: LiquidFiles } };
}

export interface EngineManager {
  getEngine(...args: unknown[]): Promise<Engine>;
}

/**
 * Compiles each template as its engine reads it. Eleventy's preprocessors miss layouts and includes, and the finished
 * page no longer shows which file a local name came from.
 */
export function compileInEngines(manager: EngineManager, compile: Compile): void {
  const getEngine = manager.getEngine.bind(manager);
  const wrapped = new WeakSet<Engine>();
  manager.getEngine = async (...args) => {
    const engine = await getEngine(...args);
    if (!wrapped.has(engine)) wrap(engine, compile);
    wrapped.add(engine);
    return engine;
  };
}

function wrap(engine: Engine, compile: Compile): void {
  const compiled = (text: unknown, file: unknown): unknown =>
    typeof text === "string" && typeof file === "string" ? compile(text, file) : text;

  // The cache must miss when a template is the same and a sketch that it inserts is not.
  for (const name of ["compile", "getCompileCacheKey"] as const) {
    const original: Engine["compile"] = engine[name].bind(engine);
    engine[name] = (text: unknown, file: unknown, ...rest: unknown[]) => original(compiled(text, file), file, ...rest);
  }

  for (const loader of engine.njkEnv?.loaders ?? []) {
    const getSource = loader.getSource.bind(loader);
    loader.getSource = (...args) => {
      const source = getSource(...args);
      return source && { ...source, src: compiled(source.src, source.path) };
    };
  }

  const options = engine.liquidLib?.options;
  if (!options) return;
  const { fs } = options;
  options.fs = {
    ...fs,
    readFile: async (file) => compile(await fs.readFile(file), file),
    readFileSync: (file) => compile(fs.readFileSync(file), file),
  };
}
