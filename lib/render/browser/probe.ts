// Runs in the page, in a world of its own that the page's scripts cannot see.
import type { Box, Facts, LiveNode, Probe, State } from "../protocol.ts";
import { Forcing } from "./forcing.ts";
import { breakpointsOf, PageCss, PSEUDO_ELEMENT } from "./page-css.ts";
import { HAS_PSEUDO, StyleReader } from "./style-reader.ts";

/** How long a page with scripts must stay the same to count as finished, in milliseconds. */
const QUIET = 100;
/** A container query has no breakpoint in the window, so its page is tried narrow, middling and wide. */
const CONTAINER_BREAKPOINTS = [640, 1024];

const nextFrame = (): Promise<unknown> => new Promise(requestAnimationFrame);

/** Both versions must be caught at one moment: what ends has ended, and what never does stands at its start. */
function stopAnimations(): void {
  // The end of one transition may start another, in an element that inherits the value.
  for (let round = 0; round < 10; round++) {
    const running = document.getAnimations().filter(({ playState }) => playState === "running");
    if (!running.length) return;
    for (const animation of running) {
      try {
        animation.finish();
      } catch {
        animation.pause();
        animation.currentTime = 0;
      }
    }
  }
}

function boxOf(element: Element): Box {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left), Math.round(top), Math.round(width), Math.round(height)];
}

class PageProbe implements Probe {
  #elements: Element[] = [];
  #css!: PageCss;
  #forcing!: Forcing;
  #reader!: StyleReader;
  readonly #numbers = new Map<string, number>();

  async settle(): Promise<boolean> {
    while (document.readyState !== "complete")
      await new Promise((done) => document.addEventListener("readystatechange", done, { once: true }));
    if (!document.scripts.length) return true;
    let isQuiet = true;
    const observer = new MutationObserver(() => {
      isQuiet = false;
    });
    observer.observe(document, { subtree: true, childList: true, attributes: true });
    await new Promise((done) => setTimeout(done, QUIET));
    observer.disconnect();
    return isQuiet;
  }

  async survey(): Promise<{ nodes: LiveNode[]; facts: Facts }> {
    // `autofocus` acts with the first frame.
    if (document.querySelector("[autofocus]")) await nextFrame();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    this.#elements = [...document.querySelectorAll("*")];
    const positions = new Map<Element | null, number>(this.#elements.map((it, at) => [it, at]));
    const nodes = this.#elements.map(
      (element): LiveNode => ({
        name: element.localName,
        parent: positions.get(element.parentElement) ?? -1,
        attributes: [...element.attributes].map(({ name, value }) => [name.toLowerCase(), value]),
        text: [...element.childNodes].map((it) => (it instanceof Text ? it.data : "")).join(""),
      }),
    );
    for (const image of document.images) image.loading = "eager";
    this.#css = new PageCss();
    this.#forcing = new Forcing(this.#css);
    return { nodes, facts: this.#facts() };
  }

  watch(properties: string[], pseudos: string[]): void {
    this.#reader = new StyleReader(properties, pseudos, this.#css.keyframes);
  }

  async read(isDark: boolean, states: State[]): ReturnType<Probe["read"]> {
    await this.#enter(isDark, []);
    const boxes = this.#elements.map(boxOf);
    const styles: string[] = [];
    const numbered = (elements: Element[]): Map<Element, number> => {
      const numbers = this.#reader.read(elements).map((style) => {
        if (!this.#numbers.has(style)) styles.push(style);
        return this.#numbers.get(style) ?? this.#numbers.set(style, this.#numbers.size).size - 1;
      });
      return new Map(elements.map((it, at) => [it, numbers[at] ?? 0]));
    };
    const atRest = numbered(this.#elements);
    const numbers = states.map((state) => {
      const touched = this.#forcing.touchedBy(state);
      for (const it of this.#elements) if (it.parentElement && touched.has(it.parentElement)) touched.add(it);
      this.#forcing.setState(state);
      stopAnimations();
      const own = numbered([...touched]);
      return this.#elements.map((it) => own.get(it) ?? atRest.get(it) ?? 0);
    });
    return { styles, numbers, boxes };
  }

  async pose(isDark: boolean, state: State, top: number): ReturnType<Probe["pose"]> {
    await this.#enter(isDark, state, top);
    return { boxes: this.#elements.map(boxOf), top: scrollY };
  }

  async #enter(isDark: boolean, state: State, top = 0): Promise<void> {
    // A script hears of a new width or colour scheme with the next frame.
    if (document.scripts.length) await nextFrame();
    this.#forcing.setDark(isDark);
    this.#forcing.setState(state);
    // This lays the page out, which starts the loading of its fonts.
    boxOf(document.documentElement);
    const loading = [...document.images].filter(({ complete }) => !complete);
    await Promise.allSettled([document.fonts.ready, ...loading.map((it) => it.decode())]);
    scrollTo({ left: 0, top, behavior: "instant" });
    stopAnimations();
  }

  #facts(): Facts {
    const { properties, conditions, rules } = this.#css;
    const inUse = [...conditions]
      .filter(
        ([text, selectors]) =>
          /width|color-scheme|@container/.test(text) && this.#forcing.matching([...selectors]).size,
      )
      .map(([text]) => text);
    const pseudos = rules.flatMap(({ written }) => written.match(PSEUDO_ELEMENT) ?? []);
    const all = properties.has("all") ? [...getComputedStyle(document.documentElement)] : [];
    return {
      properties: [...properties, ...all].filter((it) => it !== "all" && !it.startsWith("--")),
      pseudos: [...new Set(pseudos)].filter((it) => it in HAS_PSEUDO),
      breakpoints: inUse.flatMap((it) => (it === "@container" ? CONTAINER_BREAKPOINTS : breakpointsOf(it))),
      hasDarkMode:
        this.#forcing.hasDarkSwitch ||
        properties.has("color-scheme") ||
        document.querySelector("meta[name=color-scheme]") !== null ||
        inUse.some((it) => it.includes("color-scheme")),
      states: this.#forcing.states(),
    };
  }
}

Object.assign(globalThis, { probe: new PageProbe() });
