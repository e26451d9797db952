import { expect, test } from "vitest";
import { explainTags } from "../../../lib/analysis/explain/explain-tag.ts";
import { indexOf } from "../support.js";

/** The winners of one property on the first line's tag, as `when: value < what it overrides (why)`. */
function winners(html, property, { target = "&", name = "a.html", more } = {}) {
  const { project } = indexOf({ [`src/${name}`]: html, ...more });
  const [{ properties }] = explainTags(project, `src/${name}`, 1);
  return properties
    .find((it) => it.target === target && it.property === property)
    .winners.map(({ when, value, overrides, asWritten }) =>
      [
        `${when.join(" and ")}: ${value}${asWritten ? " now" : ""}`,
        ...overrides.map((it) => `${it.value} (${it.by})`),
      ].join(" < "),
    );
}

test("says what decided each contest", () => {
  const html = `<p class="~$a +$b" style="top: 5px" _$a="top: 1px; top: 2px; &:hover { top: 3px !important }" _$b="top: 4px">`;
  expect(winners(html, "top")).toEqual([
    ": 5px now < 4px (style attribute) < 2px (style attribute) < 1px (style attribute)",
    "&:hover: 3px < 5px (importance) < 4px (importance) < 2px (importance) < 1px (importance)",
  ]);
});

test("drops a breakpoint that a wider range always beats", () => {
  const html = `<p class="~$a" _$a="#{lg} { top: 1px } @media (min-width: 48rem) { top: 2px } #{xl} { top: 3px }">`;
  expect(winners(html, "top")).toEqual([
    "@media (min-width: 48rem): 2px < 1px (order)",
    "@media (width >= 80rem): 3px < 2px (order) < 1px (order)",
  ]);
});

test("maps logical properties by the direction, and knows `all`", () => {
  const body = `_$a="all: unset; padding-left: 1px; padding-inline-end: 2px" class="~$a"`;
  expect(winners(`<p ${body}>`, "padding-left")).toEqual([": 1px now < unset (order)"]);
  expect(winners(`<p dir="rtl" ${body}>`, "padding-left")).toEqual([": 2px now < 1px (order) < unset (order)"]);
});

test("marks the variant that the tag has, and a class that may be absent", () => {
  const jsx = `<p size="s" className={cx("~$a", on && "+$b")} _$a="top: 0" _$b="top: 1px" />`;
  expect(winners(jsx, "top", { name: "a.jsx" })).toEqual(["~$a is loaded: 0", "+$b is loaded: 1px"]);
  const html = `<p size="s" class="~$a" _$a="top: 0; &[size=s] { top: 1px } &[size=m] { top: 2px }">`;
  expect(winners(html, "top")).toEqual([
    ": 0",
    "&[size=s]: 1px now < 0 (specificity)",
    "&[size=m]: 2px < 0 (specificity)",
  ]);
});

test("keeps pseudo-elements and relatives apart, and takes in matching global rules", () => {
  const html = `<p class="~before:top-1 ~$a" _$a="> b { top: 2px } top: 3px">`;
  const more = { "alchira/#elements.css": "p, a { top: 4px } b { top: 5px }" };
  expect(winners(html, "content", { target: "&::before" })).toEqual([': "" now']);
  expect(winners(html, "top", { target: "& > b" })).toEqual([": 2px now"]);
  expect(winners(html, "top", { more })).toEqual([": 3px now < 4px (specificity)"]);
});

test("finds a tag by any of its lines, or by a column, and names who wrote a declaration", () => {
  const { project } = indexOf({ "src/a.html": `<p _$b="+ flex"\n class="~$a" _$a="+ $b"><i class="~grid"></i><br>` });
  expect(explainTags(project, "src/a.html", 2).map(({ tag }) => tag)).toEqual(["p", "i"]);
  const [{ properties }, ...others] = explainTags(project, "src/a.html", 2, { column: 3 });
  expect(others).toEqual([]);
  expect(properties[0].winners[0]).toMatchObject({ source: "~$a", via: ["$b", "flex"], at: null });
});

test("shows a shadow's fallback where no colour tints it", () => {
  const { project } = indexOf({ "src/a.html": '<p class="~shadow-sm">' });
  const [{ properties }] = explainTags(project, "src/a.html", 1);
  expect(properties.find((it) => it.property === "box-shadow").winners[0].shown).toBe("var(---shadow-sm)");
});
