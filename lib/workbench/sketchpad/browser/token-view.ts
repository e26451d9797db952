import type { TokenSheet } from "../protocol.ts";
import { copy } from "./clipboard.ts";
import { isColour } from "./colour.ts";
import { byId, element, find, fromTemplate, part } from "./dom.ts";
import { Frame, type Look } from "./frame.ts";

interface Token {
  name: string;
  /** With every `var()` replaced, under the chosen scheme and theme. */
  value: string;
}

interface Scale {
  title: string;
  names: RegExp;
  /** The property that shows a value on a sample. */
  shows?: string;
  isTile?: true;
}

const COLOURS: Scale = { title: "Colours", names: /^---color-/, shows: "background-color", isTile: true };
const OTHERS: Scale = { title: "Other", names: /./ };
/** A token belongs to the first of these that its name and its value fit. */
const SCALES: readonly Scale[] = [
  COLOURS,
  { title: "Font sizes", names: /font-size|^---text-(?!shadow)/, shows: "font-size" },
  { title: "Font weights", names: /weight/, shows: "font-weight" },
  { title: "Fonts", names: /font/, shows: "font-family" },
  { title: "Line heights", names: /leading|line-height/, shows: "line-height" },
  { title: "Letter spacing", names: /tracking|letter-spacing/, shows: "letter-spacing" },
  { title: "Spacing", names: /spac(?:e|ing)|gap|margin|padding/, shows: "width" },
  { title: "Widths", names: /container|width|size/, shows: "width" },
  { title: "Radii", names: /radius/, shows: "border-top-left-radius", isTile: true },
  { title: "Text shadows", names: /text-shadow/, shows: "text-shadow" },
  { title: "Shadows", names: /shadow/, shows: "box-shadow", isTile: true },
  { title: "Motion", names: /ease|duration|transition|animat/ },
  OTHERS,
];
const SAMPLE_TEXT = "Sphinx of black quartz, judge my vow, and mind the five boxing wizards.";
/** `---color-red-500` is shade `500` of `---color-red`. */
const SHADE = /^(.+)-(\d+)$/;
const FEWEST_SHADES = 3;
/** In pixels. A scale with a longer bar is drawn in proportion, not at its true size. */
const LONGEST_BAR = 300;

/** Every token, by kind. A frame that nobody sees works out their values, as only a browser can. */
export class TokenView {
  readonly #frame = new Frame(byId("token-frame", HTMLIFrameElement));

  show({ tokens, css }: TokenSheet, look: Look): void {
    this.#frame.show({ html: "", attached: "", bodyStyle: "", css, bareCss: css }, look);
    const sections = [true, false].flatMap((isOwn) => {
      const listed = tokens
        .filter((token) => token.isOwn === isOwn)
        .map(({ name, value }) => ({ name, value: this.#frame.valueOf(name) || value }));
      const section = fromTemplate("token-origin", { title: isOwn ? "This project" : "Built in" });
      const byScale = groupBy(listed, scaleOf);
      for (const scale of SCALES) {
        const members = byScale.get(scale);
        if (members) section.append(drawScale(scale, members, look));
      }
      return listed.length ? [section] : [];
    });
    element("token-groups").replaceChildren(...sections);
  }
}

function groupBy<Key>(tokens: readonly Token[], keyOf: (token: Token) => Key): Map<Key, Token[]> {
  const groups = new Map<Key, Token[]>();
  for (const token of tokens) groups.set(keyOf(token), [...(groups.get(keyOf(token)) ?? []), token]);
  return groups;
}

function scaleOf({ name, value }: Token): Scale {
  if (isColour(value)) return COLOURS;
  // `---font-size-lg--line-height` is the line height of that size.
  const subject = name.replace(/^---.+--(?!\d)/, "");
  return SCALES.find(({ names, shows }) => names.test(subject) && (!shows || CSS.supports(shows, value))) ?? OTHERS;
}

/** A value such as `12px`, `1.5rem` or `400` as a number of pixels. NaN for anything else. */
function pixelsOf({ value }: Token): number {
  const [, size, unit] = /^(-?[\d.]+)(?:px|(r?em))?$/.exec(value) ?? [];
  return Number(size) * (unit ? 16 : 1);
}

function drawScale(scale: Scale, tokens: readonly Token[], { scheme }: Look): HTMLElement {
  const group = fromTemplate("token-group", { title: scale.title });
  const sizes = tokens.map(pixelsOf);
  const largest = Math.max(...sizes.filter(Number.isFinite));
  const ordered = sizes.some(Number.isNaN) ? tokens : tokens.toSorted((a, b) => pixelsOf(a) - pixelsOf(b));
  const draw = (template: string, token: Token, texts: Record<string, string>): HTMLElement => {
    const drawn = fromTemplate(template, texts);
    const sample = part(drawn, "sample");
    const button = find(drawn, "button", HTMLElement);
    button.title = `${token.name}: ${token.value}`;
    button.addEventListener("click", () => copy(`var(${token.name})`, `Copied var(${token.name})`));
    sample.hidden = !scale.shows;
    sample.dataset.shows = scale.shows;
    sample.style.colorScheme = scheme;
    if (scale.shows) sample.style.setProperty(scale.shows, token.value);
    if (scale.shows === "width" && largest > LONGEST_BAR) sample.style.width = `${(100 * pixelsOf(token)) / largest}%`;
    if (!scale.isTile && scale.shows !== "width") sample.textContent = SAMPLE_TEXT;
    return drawn;
  };

  const families = groupBy(ordered, ({ name }) => (scale === COLOURS && SHADE.exec(name)?.[1]) || name);
  for (const [name, members] of families) {
    if (members.length < FEWEST_SHADES) {
      const [template, list] = scale.isTile ? ["token-tile", "tiles"] : ["token-row", "rows"];
      part(group, list).append(...members.map((token) => draw(template, token, { ...token })));
      continue;
    }
    const ramp = fromTemplate("token-ramp", { name });
    for (const token of members) {
      const shade = draw("token-shade", token, { name: token.name.slice(name.length + 1) || "base" });
      find(shade, "button", HTMLElement).ariaLabel = token.name === name ? `${name}, base` : token.name;
      part(ramp, "shades").append(shade);
    }
    part(group, "ramps").append(ramp);
  }
  return group;
}
