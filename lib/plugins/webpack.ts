import { keepMergeBundled } from "./merge/externals.ts";
import type { Options } from "./options.ts";
import { forRequire } from "./shared/require.ts";
import { settingsFor } from "./shared/settings.ts";
import type { Compiler } from "./webpack/compiler.ts";
import { applyPlugin } from "./webpack/plugin.ts";
import { sessionFor, writeStubStylesheet } from "./webpack/sessions.ts";

export type { Options };

/** The plugin for webpack and Rspack. Import `virtual:alchira.css` once, and it goes through your rule for CSS. */
export default function alchira(options: Options = {}): { apply(compiler: object): void } {
  return {
    apply(compiler: Compiler) {
      const { output, resolve } = compiler.options;
      const session = sessionFor(settingsFor(options, compiler.context, [output.path], resolve?.alias));
      writeStubStylesheet(session);
      keepMergeBundled(compiler.options);
      applyPlugin(compiler, session);
    },
  };
}

const forCommonJs = forRequire(alchira);

export { forCommonJs as "module.exports" };
