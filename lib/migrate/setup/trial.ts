import { NO_FILES } from "../../files/project-files.ts";
import { Project } from "../../project/project.ts";
import { CONFIG_PATH } from "../../setup/config.ts";
import { HASHRULES_PATH } from "../../setup/setup.ts";
import type { Rule } from "../../style/nodes.ts";
import { BUILT_IN } from "../../symbols/table.ts";
import { tokensIn } from "../../symbols/tokens.ts";
import { Trace } from "../../symbols/trace.ts";

/** What Alchira's built-in names give, with some tokens and hashrules. */
export class Trial {
  readonly #project: Project;

  constructor(constants: string, hashrules: object = {}) {
    const texts = new Map([
      [CONFIG_PATH, '{ "tailwind": true }'],
      [HASHRULES_PATH, JSON.stringify(hashrules)],
      ["alchira/#constants.css", constants],
    ]);
    this.#project = new Project({ ...NO_FILES, read: (path) => texts.get(path) }, {});
  }

  rulesOf(name: string): Rule[] | undefined {
    const { table, styles } = this.#project.stages;
    const resolved = table.resolve(name, {}, new Trace());
    return resolved && styles.rulesOf(resolved, BUILT_IN, new Trace()).filter(({ isDefault }) => !isDefault);
  }

  tokensOf(name: string): string[] {
    return (this.rulesOf(name) ?? []).flatMap(({ properties }) => properties.flatMap(({ value }) => tokensIn(value)));
  }

  /** A value with each token replaced by its own. */
  withoutTokens(value: string, depth = 0): string {
    const { tokens } = this.#project.setup;
    if (depth > 10) return value;
    return value.replace(/var\(---([\w-]+)\)/g, (found, name: string) =>
      this.withoutTokens(tokens.get(name) ?? found, depth + 1),
    );
  }
}
