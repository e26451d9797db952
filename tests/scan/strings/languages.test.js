import { expect, test } from "vitest";
import { NO_HOST } from "../../../lib/scan/hosts/hosts.ts";
import { scan } from "../../../lib/scan/scan.ts";
import { source } from "../support.js";

// In these texts each `~out` is a load as written, and `~no` loads nothing.
const CASES = [
  ["a.py", `"""Try "~no"."""\ndef f(a):\n    """~no"""\n    return {"class": "~out"}, f'{a} ~out', ~no  # it's "~no"`],
  ["a.py", `a = """\n<p class="~out">\n"""\nre.compile(r"~no"); b = "#" + '~out'`],
  ["a.rb", `tag.p class: "~out #{a ? "~out" : "b"}" # "~no"\na =~ /"~no/\nb = %w[~out ~out]\nc = '~out'`],
  ["a.rb", `=begin\n"~no"\n=end\na = <<~HTML\n  It's <p class="~out">\nHTML\nb = ~no`],
  ["a.go", source`a := ´<p class="~out">´; b := '"'; c := "~out" // "~no"`],
  ["a.rs", `fn f<'a>(a: &'a str) { html!(r#"<p class="~out">"#, "a\n~out") } /* "~no" */`],
  ["a.ex", `@doc """\n"~no"\n"""\ndef f, do: ~H"""\n<p class="~out">\n"""\n~w(~out) ++ ~r/"~no/ # "~no"`],
  ["A.java", source`a = "<p class=\"~out\">\n~out"; Pattern.compile("~no"); b = ~no; // "~no"`],
  ["a.cs", source`a = @"c:\"; b = $"{(c ? "~out" : "d")} ~out"; // "~no"`],
  ["a.kt", `val a = "~out +$no"`],
  ["a.pug", `//- "~no"\n  "~no"\np(class="~out") It's ~no\n  b(class=['~out'])`],
  ["a.haml", `-# "~no"\n%p{ class: "~out" } ~no\n/ "~no"`],
  ["a.slim", `p class="~out" ~no\n/ "~no"`],
  ["a.json", source`{"a": ["~out", "b\n~out", "<p class=\"~out\">", "<p class=\u0022~out\u0022>", "a~no", "~1.2"]}`],
  ["a.jsonc", `{ "a": "~out" // "~no"\n}`],
  ["a.yml", `a: ~out ~out # ~no\nb: [~out, ~out]\nc: { d: ~out, e: "#a ~out" }\nf: |\n  It's ~out\ng: ~\n# ~no`],
  ["a.toml", `a = "~out" # "~no"`],
];

test.each(
  CASES.flatMap((it) => [
    [...it, "\n"],
    [...it, "\r\n"],
  ]),
)("%s: %s", (path, written, lineEnd) => {
  const text = written.replaceAll("\n", lineEnd);
  const { markup, problems } = scan(path, text, NO_HOST);
  expect(markup.writtenLoads.map(({ word }) => word)).toEqual(text.match(/~out/g));
  expect([...markup.classTexts, ...markup.edits, ...problems]).toEqual([]);
});
