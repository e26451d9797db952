// Names drawn from Tailwind's grammar. The roots come from Tailwind itself, and it says which names it accepts.
import fc from "fast-check";
import { cssOf, tailwind } from "../scaffold/flavour/pages.js";

const SEED = Number(process.env.FUZZ_SEED ?? 1);

const words = (text) => fc.constantFrom(...text.trim().split(/\s+/));
const joined = (...parts) => fc.tuple(...parts).map((drawn) => drawn.join(""));
const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(""), weight: 3 }, arbitrary);

const VALUES = words(`
  [13px] [1.5em] [30%] [3] [0.4] [17deg] [200ms] [3px_4px] [calc(5vw-1rem)] [calc(2px+3px*2)] [min(1px,2vw-3px)]
  [#1a2b3c] [teal] [rgb(0_0_255/0.5)] [url(/a_b.png)] [linear-gradient(red,blue)] [thin] [cover] [center_top] [large]
  [0_1px_2px_red] [0_0_0_1px,0_2px_#00f] [1fr_auto] [repeat(2,minmax(0,1fr))] ['a_b'] [Open_Sans,serif] [16/9] [auto]
  [to_right,red,blue] [--spacing(3)] [calc(var(--spacing)*2)] [theme(spacing.4)] [--alpha(red/50%)] [var(--size)]
  (--size) (--ink) (--unset,2px) (length:--size) (color:--ink) [length:var(--size)] [percentage:40%] [image:var(--picture)]
  (--picture) [position:3px_4px] [size:3px_4px] [number:700] [family-name:Inter] (--color-white)
  3 13 2.5 1/2 40% px full sm lg black white current`);
const MODIFIERS = words("/50 /6 /[.3] /[35%] /[20px] /(--share) /tight /oklch /main");
const ROOTS = fc.constantFrom(...tailwind.utilities.keys("functional"));
const PROPERTIES = words(`
  [tab-size:3] [color:red] [padding:1px_2px] [padding-left:5px] [margin:calc(1px+1em)] [--ink:blue] [display:grid]
  [mask-type:alpha] [border-width:3px] [font-size:9px] [-webkit-line-clamp:2] [width:var(--size)] [background:teal]`);

/** What the variables in those values stand for. */
export const VARIABLES = "--size: 7px; --ink: #0a0; --share: 40%; --picture: linear-gradient(red, blue)";

const plain = fc.oneof({ arbitrary: joined(ROOTS, words("-"), VALUES), weight: 20 }, PROPERTIES);
const modified = joined(plain, sometimes(MODIFIERS));
export const utilities = fc.oneof(
  { arbitrary: modified, weight: 8 },
  joined(modified, words("!")),
  joined(words("!"), modified),
);

const STATES = words(`
  hover focus checked open first odd disabled invalid rtl inert data-inset data-active data-state-open data-[side=top]
  data-[side^='t'] data-[side=TOP_i] data-[side] aria-[sort=ascending] aria-busy aria-current aria-sort nth-7 nth-2
  nth-[2n+1] nth-last-[-n+2] nth-of-type-2 nth-last-of-type-[odd] [p] [.group] [&:not(p)] [[title='a_b']] [ol_&] [p,li]`);
const RELATIVES = words("[&>i] [&_i] [&+b] [&_i,&>b] * ** has-[>i] has-[+b] has-[&>b]");
const QUERIES = words(`
  sm lg max-md dark print min-[700px] min-[45rem] max-[500px] max-[50rem] @md @[400px] @max-[30rem] @min-lg/main @xl/other
  @max-sm/main supports-[display:grid] supports-[display:nothing] supports-grid-gap supports-[not(a:b)]
  supports-[((color:red)_and_(a:b))] [@media(width>600px)] [@media_print] [@supports(color:red)]`);
const RELAYS = words("not- has- in- group- peer- group-has- peer-not- not-group- not-has-");
const relayed = joined(RELAYS, STATES, sometimes(words("/a /b")));
export const prefixes = fc.oneof(STATES, RELATIVES, QUERIES, joined(words("not-"), QUERIES), {
  arbitrary: relayed,
  weight: 4,
});

/** The distinct draws that Tailwind accepts, once `complete` has made a class of each. */
export function draw(arbitrary, count, complete = (name) => name) {
  const drawn = fc.sample(arbitrary, { seed: SEED, numRuns: count, unbiased: true });
  return [...new Set(drawn)].filter((name) => cssOf(complete(name)));
}
