import type { Problem } from "../../diagnostics/problem.ts";
import type { UsedStyles } from "../../emit/used-styles.ts";
import { NO_FILES } from "../../files/project-files.ts";
import type { Usage } from "../../link/linked.ts";
import { Bundle } from "../../project/bundle.ts";
import type { Project } from "../../project/project.ts";
import type { Stages } from "../../project/stages.ts";
import { loadSetup, type Setup } from "../../setup/setup.ts";
import type { Assets } from "./assets.ts";
import type { Preview } from "./protocol.ts";
import { printPieces, staticPieces } from "./static-html.ts";

/** The tokens for the preview frame's default font and colours, which must always be defined. */
const PAGE_TOKENS: Usage = { loads: [], dependencies: [], tokens: ["font-sans", "color-background", "color-text"] };

/** Prints the CSS for a preview's markup, as a build would if that markup were in the file at `path`. */
export class PreviewStyles {
  readonly stages: Stages;
  readonly #path: string;
  readonly #assets: Assets;
  readonly #themed: Bundle;
  readonly #bare: Bundle;

  /** `stock` is a set-up without any of the project's files. */
  constructor(project: Project, path: string, assets: Assets, stock: Setup) {
    const { stages, setup } = project;
    const entry = project.entryFor(path);
    const options = { ...setup.options, assetUrl: assets.urlFor };
    this.stages = stages;
    this.#path = path;
    this.#assets = assets;
    this.#themed = new Bundle(entry, [], { ...stages, setup: { ...setup, options } });
    this.#bare = new Bundle(entry, [], { ...stages, setup: { ...stock, options } });
  }

  forUsages(usages: Usage[]): Pick<Preview, "css" | "bareCss" | "attached"> & { problems: Problem[] } {
    const used = this.#themed.usedBy([...usages, PAGE_TOKENS], true);
    const bare = this.#bare.usedBy([...usages, PAGE_TOKENS], true);
    const { css, problems } = this.#print(this.#bare, bare);
    // Faults in the global CSS are the build's to report, not every symbol's.
    const traced = [...bare.loads, ...bare.styles, ...bare.templates].flatMap(({ trace }) => trace.problems);
    return {
      css: this.#print(this.#themed, used).css,
      bareCss: css,
      attached: this.#attached(used),
      problems: [...traced, ...problems],
    };
  }

  #print(bundle: Bundle, used: UsedStyles): { css: string; problems: Problem[] } {
    const { css, problems } = bundle.print(this.#path, used);
    return { css: this.#assets.rebaseRooted(css, this.#path), problems };
  }

  #attached({ sketches, loads }: UsedStyles): string {
    const classes = new Set([...loads].map(({ className }) => className));
    const markup = sketches.map((symbol) => {
      const text = this.stages.linker.template(symbol)?.pieces.filter((piece) => typeof piece === "string") ?? [];
      return printPieces(staticPieces(text.join(""), { path: symbol.file.path, assets: this.#assets, classes }));
    });
    return markup.join("");
  }
}

export function stockSetup(): Setup {
  return loadSetup(NO_FILES, {});
}
