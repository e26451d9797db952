import { type Tab, WINDOW_HEIGHT } from "./chrome/tab.ts";
import { type Both, forBoth, type Measured, type Measurement } from "./measure.ts";
import type { Box } from "./protocol.ts";
import type { Picture } from "./types.ts";
import { DESKTOP, type View, viewText } from "./views.ts";

/** The room above the first element of a picture that is taken further down a page, and below the last of a short one. */
const [ABOVE, BELOW] = [160, 32];
const LEAST_HEIGHT = 200;

/** Takes pictures of an open page until they show each changed element, or there are `most`. */
export async function takePictures(
  tabs: Both<Tab>,
  measurement: Measurement,
  numberOf: (element: Measured) => number | undefined,
  most: number,
): Promise<Picture[]> {
  const { elements, views, boxesIn } = measurement;
  const outlined = elements.filter(({ kind }) => kind !== "moved");
  const boxesOf = ({ positions }: Measured, all: Both<Box[]>): (Box | undefined)[] =>
    positions.map((at, side) => all[side]?.[at ?? -1]).map((box) => (box?.[2] || box?.[3] ? box : undefined));
  const pictures: Picture[] = [];
  let remaining = outlined.length ? outlined : elements;
  while (remaining.length && pictures.length < most) {
    const shownIn = (view: View): Measured[] =>
      remaining.filter((it) => it.views.has(view) && boxesOf(it, boxesIn(view)).some(Boolean));
    const scored = views.all.map((view) => ({ view, shown: shownIn(view) }));
    const distance = ({ range }: View): number => Math.abs(range.width - DESKTOP);
    const [best] = scored.sort((a, b) => b.shown.length - a.shown.length || distance(a.view) - distance(b.view));
    if (!best?.shown.length) break;
    const { view, shown } = best;
    const first = shown
      .flatMap((it) => boxesOf(it, boxesIn(view)))
      .reduce((top, box) => Math.min(top, box?.[1] ?? top), Number.POSITIVE_INFINITY);

    const poses = await forBoth(tabs, async (tab) => {
      await tab.resize(view.range.width, view.isDark);
      return tab.ask("pose", view.isDark, view.state, first < WINDOW_HEIGHT - ABOVE ? 0 : first - ABOVE);
    });
    const boxes: Both<Box[]> = [poses[0].boxes, poses[1].boxes];
    const bottom = boxes.flat().reduce((low, [, top, , height]) => Math.max(low, top + height), 0);
    const height = Math.min(Math.max(bottom + BELOW, LEAST_HEIGHT), WINDOW_HEIGHT);
    const [before, after] = await forBoth(tabs, (tab, side) => tab.picture(poses[side].top, height));
    const isInside = (box: Box | undefined): boolean => !!box && box[1] < height && box[1] + box[3] > 0;
    const inside = new Set(elements.filter((it) => it.views.has(view) && boxesOf(it, boxes).some(isInside)));
    const outlines = outlined
      .filter((it) => inside.has(it))
      .map((it) => ({ element: numberOf(it), before: boxesOf(it, boxes)[0], after: boxesOf(it, boxes)[1] }));
    pictures.push({ view: viewText(view), width: view.range.width, height, before, after, outlines });
    const rest = remaining.filter((it) => !inside.has(it));
    remaining = rest.length < remaining.length ? rest : [];
  }
  return pictures;
}
