import { expect, test } from "vitest";
import { describeBothLineEnds } from "../support.js";

describeBothLineEnds("an element of raw text that closes itself", (read) => {
  const NAMES = ["textarea", "title", "iframe", "script"];

  test.each([
    ["a.js", "f(`§`)"],
    ["a.ts", "f('§')"],
    ["a.html", '<script type="text/x-template">§</script>'],
    ["a.xhtml", "§"],
    ["a.md", "§"],
    ["a.vue", "§"],
  ])("is closed in %s: %s", (path, around) => {
    for (const name of NAMES) {
      const text = around.replace("§", `<${name} a="b" /><p class="~a">`);
      expect(read(text, path)).toMatchObject({ classes: ["~a"], problems: [] });
    }
  });

  test.each(NAMES)("stays open in a page, which is reported if it hides our syntax: %s", (name) => {
    // What follows an open script is its code, in which a tag is JSX.
    const classes = name === "script" ? ["~a"] : [];
    for (const path of ["a.html", "a.php"]) {
      expect(read(`<${name} />\n<p class="b ~a">`, path)).toMatchObject({ classes, problems: ["AL110 />"] });
      expect(read(`<${name} />\n<p _$a="top: 0">`, path).problems).toEqual(["AL110 />"]);
      expect(read(`<${name} /></${name}><p class="~a"><${name} /><p class="b">`, path).problems).toEqual([]);
    }
  });
});
