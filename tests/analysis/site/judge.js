import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "../../../lib/index.ts";
import { openTab } from "../../support/browser.js";
import { scratch } from "../../support/project.js";
import { linesByNumber, pagesOf } from "./site.js";

/** One width between each two breakpoints of the site, in both colour schemes, at rest and with hover and focus. */
const VIEWS = [
  { width: 280, colorScheme: "light", isActive: false },
  { width: 400, colorScheme: "dark", isActive: true },
  { width: 700, colorScheme: "light", isActive: true },
  { width: 900, colorScheme: "dark", isActive: false },
  { width: 1300, colorScheme: "light", isActive: false },
  { width: 1300, colorScheme: "dark", isActive: true },
];

/** Builds a marked site, and asks Chromium about it. */
export class Judge {
  #tab;
  #session;
  #last;

  static async open(browser) {
    const judge = new Judge();
    judge.#tab = await openTab(browser);
    judge.#session = await judge.#tab.context().newCDPSession(judge.#tab);
    await judge.#session.send("DOM.enable");
    await judge.#session.send("CSS.enable");
    return judge;
  }

  /** Shows each page in each view, and calls `look(tab, path)`. */
  async visit(files, look, views = VIEWS) {
    const root = scratch(files);
    const { diagnostics } = await build({ root });
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    if (errors.length) throw new Error(JSON.stringify(errors));
    for (const path of pagesOf(files)) {
      await this.#tab.goto(pathToFileURL(join(root, path.replace("src", "dist"))).href);
      for (const isActive of [false, true]) {
        if (isActive) await this.#activate();
        for (const { width, colorScheme } of views.filter((it) => it.isActive === isActive)) {
          await Promise.all([
            this.#tab.setViewportSize({ width, height: 700 }),
            this.#tab.emulateMedia({ colorScheme }),
          ]);
          await look(this.#tab, path);
        }
      }
    }
  }

  /** The tags whose computed style differs in some view, and those that are new, each as `path:line` after the edit. */
  async changedLines(before, after) {
    const then = this.#last?.files === before ? this.#last.styles : await this.#styles(before);
    const now = await this.#styles(after);
    this.#last = { files: after, styles: now };
    const lines = linesByNumber(after);
    const where = (isWanted) =>
      [...now.keys()]
        .filter(isWanted)
        .map((it) => lines.get(it))
        .sort();
    return {
      changed: where((it) => then.has(it) && then.get(it) !== now.get(it)),
      added: where((it) => !then.has(it)),
    };
  }

  /** For each tag's number, the styles of all its elements. Pages count by their title, which a move keeps. */
  async #styles(files) {
    const found = new Map();
    await this.visit(files, async (tab) => {
      for (const [number, style] of await tab.evaluate(hashedStyles))
        found.set(number, [...(found.get(number) ?? []), style]);
    });
    return new Map(
      [...found].map(([number, styles]) => [
        number,
        styles
          .toSorted((a, b) => a.title.localeCompare(b.title))
          .map((it) => it.hash)
          .join(),
      ]),
    );
  }

  async #activate() {
    const { root } = await this.#session.send("DOM.getDocument");
    const force = async (selector, forcedPseudoClasses) => {
      const { nodeIds } = await this.#session.send("DOM.querySelectorAll", { nodeId: root.nodeId, selector });
      await Promise.all(
        nodeIds.map((nodeId) => this.#session.send("CSS.forcePseudoState", { nodeId, forcedPseudoClasses })),
      );
    };
    await force("[data-n]:not(a, button, input)", ["hover"]);
    await force("a, button, input", ["hover", "focus", "focus-visible"]);
  }
}

/** Runs in the page. A style map has computed values, where `getComputedStyle` has the sizes that layout gave. */
function hashedStyles() {
  const names = [...getComputedStyle(document.body)].filter((name) => !name.startsWith("--"));
  const ofPseudo = names.filter((name) =>
    /^(?:content|color|font-|padding-|letter-|text-align|background-color)/.test(name),
  );
  return [...document.querySelectorAll("[data-n]")].map((element) => {
    const [own, before] = [element.computedStyleMap(), getComputedStyle(element, "::before")];
    const pseudo = before.content === "none" ? [] : ofPseudo.map((name) => before.getPropertyValue(name));
    const text = [...names.map((name) => own.get(name)), ...pseudo].join();
    let hash = 0;
    for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
    return [element.dataset.n, { title: document.title, hash }];
  });
}
