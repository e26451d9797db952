import { describe, expect, test } from "vitest";
import { describeSymbol } from "../../../lib/analysis/index/describe.ts";
import { indexOf, targetAt, textAt } from "../support.js";

const FILES = {
  "alchira/configure.jsonc": '{ "safelist": ["~wide:$$card tx$bold"] }',
  "alchira/hashrules.jsonc": '{ "-From": "min-width", "wide": "@media (#{-From}: 60rem)" }',
  "alchira/#constants.css": ":root { ---gap: 1rem; /* ---gap */ ---pad: var(---gap) } h1 { @--apply $$card; }",
  "alchira/libraries/tx.1.type.css":
    "/* Heavy. */\n.bold, .w-1\\/2 { gap: var(---gap) }\n.lead .bold { @--attach tx$bold; }",
  "src/a.html": `😀\r\n<p class="x ~wide:$$card $own ~tx$w-1/2" _$own="content: &quot;+ $$card;&quot;; + wide:$$card; #{wide} { gap: var(---gap) }"
    #{wide}&="~ $$card" onclick="add('\\=$$card')" style="---gap: 0; top: var(---gap)">
    <sketch $$card="color: red"><b class="+$own"></b></sketch><sketch use="2~$$card" />
    <style>a { @--apply $$card; top: var(---gap) }</style><style x$-s="">b { @--apply $$card }</style>`,
  "src/b.jsx": 'const b = <p className={cx("~$own $$card", on && "=$$card")} _$own="top: 0" />;',
};

const listed = (index, target) => index.occurrencesOf(target).map((it) => `${it.path} ${it.role} ${textAt(index, it)}`);

describe("the index", () => {
  test("finds a global wherever it can be written", () => {
    const index = indexOf(FILES);
    expect(listed(index, targetAt(index, "src/a.html", "$$card"))).toEqual([
      "alchira/#constants.css apply $$card",
      "alchira/configure.jsonc safelist $$card",
      ...["load", "apply", "attach", "load", "definition", "insert", "apply", "apply"].map(
        (it) => `src/a.html ${it} $$card`,
      ),
      "src/b.jsx load $$card",
    ]);
  });

  test("keeps the locals of two files apart", () => {
    const index = indexOf(FILES);
    expect(listed(index, targetAt(index, "src/b.jsx", "$own"))).toEqual([
      "src/b.jsx load $own",
      "src/b.jsx definition _$own",
    ]);
    const owners = index.occurrencesOf(targetAt(index, "src/a.html", "$own")).map(({ owner }) => owner?.name);
    expect(owners).toEqual([undefined, undefined, "$$card"]);
  });

  test("finds tokens, hashrules and a library's classes", () => {
    const index = indexOf(FILES);
    const roles = (target) => index.occurrencesOf(target).map((it) => `${it.role} ${textAt(index, it)}`);
    expect(roles({ kind: "token", name: "gap" })).toEqual(
      ["definition", "reference", "reference", "reference", "definition", "reference", "reference"].map(
        (it) => `${it} ---gap`,
      ),
    );
    expect(roles({ kind: "hashrule", name: "wide" })).toEqual(
      ["prefix", "definition", "prefix", "prefix", "reference", "reference"].map((it) => `${it} wide`),
    );
    expect(roles({ kind: "hashrule", name: "-From" })).toEqual(["definition -From", "reference -From"]);
    expect(roles(targetAt(index, "src/a.html", "tx$w-1/2"))).toEqual(["definition w-1\\/2", "load tx$w-1/2"]);
    expect(roles(targetAt(index, "alchira/configure.jsonc", "tx$bold"))).toEqual([
      "safelist tx$bold",
      "definition bold",
      "reference bold",
      "attach tx$bold",
    ]);
  });

  test("follows an edit, and reads only that file again", () => {
    const index = indexOf(FILES);
    const before = index.occurrencesIn("src/a.html");
    index.project.update("src/b.jsx", '<p _$half="+ $$card; color:" />');
    expect(listed(index, targetAt(index, "src/a.html", "$$card")).at(-1)).toBe("src/b.jsx apply $$card");
    expect(index.occurrencesIn("src/a.html")).toBe(before);
  });

  test("takes a bare token for a name only if it resolves", () => {
    const index = indexOf({ "src/a.html": '<p class="$price ~$typo">' });
    expect(index.occurrenceAt("src/a.html", 12)).toBeUndefined();
    expect(index.occurrenceAt("src/a.html", 20)).toMatchObject({ name: "$typo" });
  });
});

describe("describeSymbol", () => {
  test("gives the CSS, variants, variables, dependencies and users", () => {
    const index = indexOf({
      "src/a.html": `<p class="~$a" &="A card." _$a="+ flex; --pad: 1px; top: var(--top, calc(1px + 2px));
        &:where([size=s], [size='m']), &[open] [inner], [outer] & { --pad: 2px }">`,
    });
    const described = describeSymbol(index, targetAt(index, "src/a.html", "$a"));
    expect(described).toMatchObject({
      description: "A card.",
      variants: [
        { attribute: "size", values: ["s", "m"], flag: false },
        { attribute: "open", values: [], flag: true },
      ],
      variables: [
        { name: "--pad", default: "1px" },
        { name: "--top", default: "calc(1px + 2px)" },
      ],
      dependencies: [{ how: "apply", symbol: { name: "flex" } }],
      users: [{ role: "load", tag: 0 }],
    });
    expect(described.css).toContain(".$a {\n  display: flex;\n  --pad: 1px;\n");
  });

  test("describes a library's class by the comment above it", () => {
    const index = indexOf(FILES);
    expect(describeSymbol(index, targetAt(index, "alchira/configure.jsonc", "tx$bold")).description).toBe("Heavy.");
  });
});
