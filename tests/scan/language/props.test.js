import { expect, test } from "vitest";
import { describeBothLineEnds } from "../support.js";

describeBothLineEnds("an attribute such as $name", (read) => {
  test.each(["a.tsx", "a.vue", "a.svelte", "a.astro", "a.mdx", "a.razor"])(
    "is a prop in %s if nothing loads it",
    (path) => {
      for (const value of ["mdi:home", "Note: saved", "Color: red", "top: 0", "", "@ada", "& more", "+ Add"]) {
        for (const tag of ["Icon", "motion.div", "app-icon"]) {
          const text = `<${tag} $name="${value}" class="~$names" />;\nf(({ $name }) => "a" + $name + 1);`;
          expect(read(text, path)).toMatchObject({ output: text, problems: [] });
        }
      }
    },
  );

  test.each([
    ["a.vue", '<icon $name="mdi:home" />'],
    ["a.js", 'html`<Icon $name="mdi:home" />`'],
    ["a.md", '<Icon $name="mdi:home" />'],
    ["a.html", '<app-icon $name="mdi:home"></app-icon>'],
    ["a.tsx", '<Icon $name={"mdi:home"} data$x={`a: b`} />'],
  ])("is a prop in %s if it names no CSS property: %s", (path, text) => {
    expect(read(text, path).output).toBe(text);
  });

  test.each([
    'className="~$box"',
    'className="a $box"',
    'className={cx(on && "=md:$box")}',
    'className="+_$box"',
    'onClick={() => add("\\~$box")}',
    '_$b="+ flex $box;"',
    "_$b={`top: 0;\n~ $box`}",
    '_$b="@--apply $box"',
  ])("declares, even with a slip in it, if the file has %s", (use) => {
    expect(read(`<Card $box="tpo: 0" />;<p ${use} />`, "a.tsx").bodies.$box).toBe("tpo: 0");
  });

  test.each([
    ["a.tsx", "; let a =$name; f(a, +$name)"],
    ["a.svelte", '<p class="a {$name}">'],
    ["a.php", '<p class="<?= $name ?> {{ $name }}">'],
  ])("is a prop in %s beside a variable of its name: %s", (path, rest) => {
    const text = `<x-icon $name="mdi:home" />\n${rest}`;
    expect(read(text, path).output).toBe(text);
  });

  test("declares if it is a global, or holds CSS on a plain element", () => {
    const text = '<Card $$a="top: 0"><p $b="--x: 0" $c="a:hover { top: 0 }" /></Card>';
    expect(Object.keys(read(text, "a.tsx").bodies)).toEqual(["$$a", "$b", "$c"]);
  });
});
