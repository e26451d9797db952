import { describe, expect, test } from "vitest";
import { planRename } from "../../../lib/analysis/refactor/rename.ts";
import { splice } from "../../../lib/link/splice.ts";
import { indexOf, targetAt, textAt } from "../support.js";

/** ClassEdits what the first `written` in a file means. Gives the files that changed, or the refusal. */
function rename(files, written, name, path = "src/a.html") {
  const index = indexOf(files);
  const plan = planRename(index, targetAt(index, path, written), name);
  if (plan.kind === "refusal") return `${plan.reason} @${plan.at ? textAt(index, plan.at) : ""}`;
  const texts = [...plan.edits].map(([it, edits]) => [it, splice(files[it], edits)]);
  return { ...Object.fromEntries(texts), ...(plan.cautions.length > 0 && { cautions: plan.cautions }) };
}

const one = (html, written, name) => {
  const result = rename({ "src/a.html": html }, written, name);
  return result["src/a.html"] ?? result;
};

describe("a symbol", () => {
  test("is renamed in its own file alone if it is local", () => {
    const files = {
      "src/a.html": `<p class="~md:$a $a" -$a="top: 0" _$b="+ $a" onclick="f('\\=$a')">$a`,
      "src/b.html": '<p class="~$a" _$a="">',
    };
    expect(rename(files, "$a", "new")).toEqual({
      "src/a.html": `<p class="~md:$new $new" -$new="top: 0" _$b="+ $new" onclick="f('\\=$new')">$a`,
    });
  });

  test("goes from local to global and back", () => {
    const local = '<p class="~$a" _$a="top: 0">';
    const global = one(local, "$a", "ui$$a");
    expect(global).toBe('<p class="~ui$$a" ui$$a="top: 0">');
    expect(one(global, "ui$$a", "$a")).toBe(local);
  });

  test("is renamed in a library, with its selector escaped", () => {
    const files = {
      "alchira/libraries/tx.1.a.css": ".big, .big:hover { top: 0 }",
      "src/a.html": '<p class="~tx$big big">',
    };
    expect(rename(files, "tx$big", "tx$w-1/2")).toEqual({
      "alchira/libraries/tx.1.a.css": ".w-1\\/2, .w-1\\/2:hover { top: 0 }",
      "src/a.html": '<p class="~tx$w-1/2 big">',
    });
  });

  test.each([
    ["a collision", '<p _$a="" _$b="">', "$b", "`$b` already exists. @_$b"],
    ["a capture", '<p _$a="" class="$price">', "$price", "would take on a new meaning. @$price"],
    ["a bad name", '<p _$a="">', '$b="x', "is not a name"],
    [
      "a new winner",
      '<p _$a="color: red" $$b="color: blue" class="~$a ~$$b">',
      "$$a",
      "`~$a` and `~$$b` would swap ranks here, which changes `color`",
    ],
    ["a file that cannot be read", '<p _$a="" _$b="+ $a; top: calc(">', "$c", "This error may hide a use"],
  ])("is refused for %s", (_name, html, name, reason) => {
    expect(one(html, "$a", name)).toContain(reason);
  });

  test("may swap ranks where that decides nothing", () => {
    expect(one('<p _$a="color: red" $$b="top: 0; &:hover { color: blue }" class="~$a ~$$b">', "$a", "$$a")).toContain(
      "~$$a",
    );
  });

  test("comes with a caution where a nested selector may meet a rival", () => {
    const html = '<p _$a="color: red" $$b=":where(&) .c { color: blue }" class="~$$b"><i class="~$a c">';
    expect(rename({ "src/a.html": html }, "$a", "$$a").cautions).toEqual([
      expect.stringContaining("`$a` swaps ranks with `$$b`"),
    ]);
  });

  test("stays global while another file uses it", () => {
    const files = { "src/a.html": '<p $$a="">', "src/b.html": '<p class="~$$a">' };
    expect(rename(files, "$$a", "$a")).toContain("is used outside its file");
  });

  test("is refused for a utility, and for a class that scripts may toggle", () => {
    expect(one('<p class="~flex">', "flex", "row")).toContain("is built in");
    const files = { "alchira/libraries/a.css": ".btn.on { top: 0 }", "src/a.html": '<p class="~btn ~on">' };
    expect(rename(files, "~on", "lit")).toContain("also matches as a plain class");
  });
});

describe("a token", () => {
  const CONSTANTS = "alchira/#constants.css";
  const files = {
    [CONSTANTS]:
      ":root { ---color-brand: red; ---color-brand-dark: var(---color-brand); ---text-hero: 4rem; ---text-hero--line-height: 1 }",
    "src/a.html":
      '<p class="~md:bg-brand/50 ~text-brand-dark ~text-hero ~fill-sea ~$a" _$a="+ border-brand" style="---color-brand: blue">',
    "src/a.js": 'style.setProperty("---color-brand", "red")',
  };

  test("takes its utilities along", () => {
    expect(rename(files, "---color-brand", "---color-main", CONSTANTS)).toEqual({
      [CONSTANTS]: files[CONSTANTS].replace(/brand(?!-)/g, "main"),
      "src/a.html": files["src/a.html"].replace(/brand(?!-)/g, "main"),
      "src/a.js": 'style.setProperty("---color-main", "red")',
    });
  });

  test("takes its line height along", () => {
    expect(rename(files, "---text-hero", "text-giant", CONSTANTS)[CONSTANTS]).toBe(
      files[CONSTANTS].replaceAll("hero", "giant"),
    );
  });

  test.each([
    ["---color-red-500", "already exists"],
    ["---brand", "no utility would give the same"],
    ["---color-sea", "would take on a new meaning"],
  ])("cannot become %s", (name, reason) => {
    expect(rename(files, "---color-brand", name, CONSTANTS)).toContain(reason);
  });
});

describe("a hashrule", () => {
  const RULES = "alchira/hashrules.jsonc";
  const files = {
    [RULES]: '{ "wide": "@media (width > 1px)", /* wide */ "both": "#{wide}&#{dark}&", "md": "@media (width > 2px)" }',
    "src/a.html": '<p class="~wide:hover:flex ~$a ~md:p-1 ~lg:p-2" _$a="#{wide} { + wide:grid }" #{wide}&="top: 0">',
  };

  test("is renamed in prefixes, wrappers, blocks and other hashrules", () => {
    expect(rename(files, "~wide", "#{large}")).toEqual({
      [RULES]: files[RULES].replace(/wide(?! )/g, "large"),
      "src/a.html": files["src/a.html"].replaceAll("wide", "large"),
    });
  });

  test.each([
    ["~wide", "lg", "already exists"],
    ["~wide", "-wide", "cannot be a prefix"],
    ["~lg", "big", "does not define"],
    ["~md", "tablet", "would swap ranks"],
  ])("%s cannot become %s", (written, name, reason) => {
    expect(rename(files, written, name)).toContain(reason);
  });
});
