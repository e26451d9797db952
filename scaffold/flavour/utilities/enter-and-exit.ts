import { length } from "../common-scales.ts";
import { type Family, family, helpers, NEGATIVE } from "../family.ts";
import { either, integers, keywords, named, numbers, range, tokensIn } from "../scale.ts";

const PARTS = ["opacity", "scale", "rotate", "translate-x", "translate-y", "blur"];
const SETTINGS = ["duration", "delay", "iteration-count", "direction", "fill-mode"];

/** The height of a panel's content, as the common libraries of components publish it. */
function contentHeight(panel: string): string {
  return ["radix", "bits", "reka", "kb", "ngp"].reduceRight(
    (fallback, library) => `var(--${library}-${panel}-content-height,${fallback})`,
    "auto",
  );
}

export function entranceKeyframes(): Record<string, string> {
  const away = (phase: string): string => {
    const read = (part: string, rest: number) => `var(--al-${phase}-${part},${rest})`;
    const scale = read("scale", 1);
    const transform = `translate3d(${read("translate-x", 0)},${read("translate-y", 0)},0) scale3d(${scale},${scale},${scale}) rotate(${read("rotate", 0)})`;
    return `opacity: ${read("opacity", 1)}; transform: ${transform}; filter: blur(${read("blur", 0)})`;
  };
  const panels = ["accordion", "collapsible"].flatMap((panel) => [
    [`al-${panel}-down`, `from { height: 0 } to { height: ${contentHeight(panel)} }`],
    [`al-${panel}-up`, `from { height: ${contentHeight(panel)} } to { height: 0 }`],
  ]);
  return {
    "al-enter": `from { ${away("enter")} }`,
    "al-exit": `to { ${away("exit")} }`,
    "al-caret-blink": "0%, 70%, 100% { opacity: 1 } 20%, 50% { opacity: 0 }",
    ...Object.fromEntries(panels),
  };
}

/** Where a tag comes from as it enters, or goes to as it leaves. */
function effects(phase: string, way: string, toward: string): Family[] {
  const options = helpers(...PARTS.map((part) => `${phase}-${part}`));
  const helper = (part: string) => `--al-${phase}-${part}`;
  const share = either(named({ "": "0" }), numbers("calc($/100)", range(0, 100, 5)));
  const distance = either(named({ "": "100%" }), length);
  const [forwards, backwards] = ["$", "calc($*-1)"];
  const slide = (side: string, body: string) => family(`slide-${way}-${toward}-${side}`, body, distance, options);
  const across = (ltr: string, rtl: string) =>
    `&:dir(ltr) { ${helper("translate-x")}: ${ltr} } &:dir(rtl) { ${helper("translate-x")}: ${rtl} }`;
  const turn = either(named({ "": "30deg" }), numbers("$deg", [1, 2, 3, 6, 12, 45, 90, 180]));
  const blur = either(named({ "": "20px" }), tokensIn("blur"), numbers("$px", []));
  return [
    family(`fade-${way}`, helper("opacity"), share, options),
    family(`zoom-${way}`, helper("scale"), share, { ...options, ...NEGATIVE }),
    family(`spin-${way}`, helper("rotate"), turn, { ...options, ...NEGATIVE }),
    family(`blur-${way}`, helper("blur"), blur, options),
    slide("top", `${helper("translate-y")}: ${backwards}`),
    slide("bottom", `${helper("translate-y")}: ${forwards}`),
    slide("left", `${helper("translate-x")}: ${backwards}`),
    slide("right", `${helper("translate-x")}: ${forwards}`),
    slide("start", across(backwards, forwards)),
    slide("end", across(forwards, backwards)),
  ];
}

export function enterAndExit(): Family[] {
  const options = helpers(...SETTINGS.map((setting) => `animation-${setting}`));
  const timed = (name: string, duration: string, ease: string) =>
    `al-${name} var(--al-animation-duration,var(--al-duration,${duration})) var(--al-ease,${ease}) var(--al-animation-delay,0s) var(--al-animation-iteration-count,1) var(--al-animation-direction,normal) var(--al-animation-fill-mode,none)`;
  const panels = ["accordion-down", "accordion-up", "collapsible-down", "collapsible-up"];
  const animations = named({
    in: timed("enter", "150ms", "ease"),
    out: timed("exit", "150ms", "ease"),
    ...Object.fromEntries(panels.map((name) => [name, timed(name, "200ms", "ease-out")])),
    "caret-blink": "al-caret-blink 1.25s ease-out infinite",
  });
  const milliseconds = either(tokensIn("duration"), integers("$ms", [0, 75, 100, 150, 200, 300, 500, 700, 1000]));
  const setting = (root: string, name: string, scale: Family["scale"] | string) =>
    family(root, `--al-animation-${name} animation-${name}`, scale, { ...options, plain: `animation-${name}: $` });
  return [
    family("animate", "animation", animations, {
      snippets: [...options.snippets, ...helpers("duration", "ease").snippets],
    }),
    ...effects("enter", "in", "from"),
    ...effects("exit", "out", "to"),
    setting("animation-duration", "duration", milliseconds),
    setting("animation-delay", "delay", milliseconds),
    setting("repeat", "iteration-count", either(keywords("infinite"), numbers("$", [0, 1]))),
    setting("direction", "direction", "normal reverse alternate alternate-reverse"),
    setting("fill-mode", "fill-mode", "none forwards backwards both"),
    family("", "animation-play-state", "running paused"),
  ];
}
