import { expect, test } from "vitest";
import { describeBothLineEnds, source } from "../support.js";

describeBothLineEnds("class attributes", (read) => {
  test.each([
    ['<p class="a ~b\n  +c">', ["a ~b\n  +c"]],
    ["<P CLASS = ~a>", ["~a"]],
    ['<p\u00A0class=" ~a\u00A0$b ">', ["~a\u00A0$b"]],
    ['<p class="a b" title="~c">', []],
    [source`<p class="~a #row ~b \~c ~d">`, ["~a", "~b", "~d"]],
    ['<p class="~a{% if x > "1" %}~b{% else %}~c{% endif %}">', ["~a", "~b", "~c"]],
    ['<p class="~a{# "~b" #} {{ "~c" if x == "~d" else \'~e\' }}">', ["~a", "~c", "~e"]],
    ['<p class="{{#if a}}~a{{else}}~b{{/if}}">', ["~a", "~b"]],
    ['<p class="{{ if eq .A "~a" }}~b{{ end }}">', ["~b"]],
    ['<p {% if a > 1 %}class="~a"{% endif %} data-{{ k }}="b > c" class="~b">', ["~a", "~b"]],
    ['<h{{ n }} class="~a"><{{ tag }} class="~b">', ["~a", "~b"]],
    ['<p :class="{ \'~a\': x }" x-bind:class="y ? `~b` : &quot;~c&quot;">', ["~a", "~b", "~c"]],
    ['<p [ngClass]="[\'~a\']" [class.~b]="x" (click)="f(\'~c\')">', ["~a", "~b"]],
    [`<p :class="tab.is ? '~a' : eq && '~b'" :className="~no">`, ["~a", "~b"]],
    ['<input placeholder="{{" class="~a"> {{ b }}', ["~a"]],
    ['<code>{{</code><p class="~a"><code>}}</code>', ["~a"]],
  ])("%s", (text, classes) => {
    expect(read(text)).toMatchObject({ classes, problems: [] });
  });

  test("says what each text is", () => {
    const text = '<p class="~a" data-on="~b" :class="\'~c\'"><i class="{% if x %}~d{% endif %}">';
    const texts = read(text, "a.html", { classAttributes: ["data-ON"] }).scan.markup.classTexts;
    expect(texts.map(({ start, end, ...rest }) => rest)).toEqual([
      { owner: 0, literal: false, conditional: false, attribute: "class" },
      { owner: 0, literal: false, conditional: false, attribute: "other" },
      { owner: 0, literal: true, conditional: true, attribute: "class" },
      { owner: text.indexOf("<i"), literal: false, conditional: true, attribute: "class" },
    ]);
  });

  test("keeps the texts of a tag together when its attributes hold more tags", () => {
    const { classes } = read('<A class="~a" icon={<b className="~c" />} className={"~b"} />', "a.jsx");
    expect(classes).toEqual(["~a", "~b", "~c"]);
  });

  test.each([
    ["a.html", '<p class="~a ~p-{{ n }}">'],
    ["a.erb", '<p class="~a <%= n %>~p-">'],
    ["a.erb", '<p class="<%= "~a ~p-#{n}" %>">'],
    ["a.php", '<p class="~a ~p-<?php echo $n ?>">'],
    ["a.svelte", '<p class="~a ~p-{n}">'],
    ["a.cshtml", '<p class="~a ~p-@(n)">'],
    ["a.jsx", source`<p className={´~a ~p-§{n}´} />`],
  ])("points out a glued name in %s: %s", (path, text) => {
    expect(read(text, path)).toMatchObject({ classes: ["~a"], problems: [expect.stringMatching(/^AL108 ~p-/)] });
  });

  test("points out curly quotes around classes", () => {
    expect(read("<p class=“~a”>").problems).toEqual(["AL102 “~a”>"]);
  });
});

describeBothLineEnds("loads outside class attributes", (read) => {
  test("are found in strings, and never in comments or patterns", () => {
    const { loads, scan } = read(source`<script>
      f("\~a \\=md:w-1/2", '.\~$c.open', ´\+d §{"\~p-0.5"}´); // "\~no"
      /* "\~no" */ g(/"\~no"/, new RegExp("\\~no"), "a\=no", ~no);
    </script>`);
    expect(loads).toEqual(["\\~a", "\\\\=md:w-1/2", "\\~$c", "\\+d", "\\~p-0.5"]);
    expect(scan.markup.escapedLoads.slice(0, 2)).toMatchObject([
      { word: "~a", evaluatesToWord: true },
      { word: "=md:w-1/2", evaluatesToWord: false },
    ]);
  });

  test("are found in handlers, attributes, template tags and data scripts, but not in prose", () => {
    const { loads } =
      read(source`<p onclick="f('\~a', /\~no/)" x-transition:enter="\~b" pattern="\~no">\~no {% set c = "\~c" %}
      <script type="application/json">{ "//": "\\~d", "e": "<p class='~no'>" }</script><!-- \~no -->
      <style>.\~no, .\~$e { top: 0 }</style>`);
    expect(loads).toEqual(["\\~a", "\\~b", "\\~c", "\\\\~d", "\\~$e"]);
  });

  test("a marked literal is a class list", () => {
    const { classes } = read('f(/* al */ "~a =$$b", "~no", /*al*/\n`~c`); <p className={/* al */ "~d"} />', "a.jsx");
    expect(classes).toEqual(["~a =$$b", "~c", "~d"]);
  });

  test("a template script holds markup", () => {
    expect(read('<script type="text/template"><p class="~a">it\'s</p></script>').classes).toEqual(["~a"]);
  });

  test("tokens and directives are found outside declarations", () => {
    const { scan, at } = read(`<p style="top: var( ---a)" _$a="top: var(---no)">var(---no)
      <style>p { @--apply a; top: var(---b) }</style><style>p { top: 0 }</style><script>f("var(---c)")</script>`);
    expect(scan.markup.tokenUses.map(at)).toEqual(["---a", "---b", "---c"]);
    expect(scan.markup.styleBlocks.map(at)).toEqual(["p { @--apply a; top: var(---b) }"]);
  });
});

describeBothLineEnds("private ids", (read) => {
  test("are used before and after they are registered", () => {
    const { ids, scan } = read(source`<a href="#\#a" for="#a" aria-owns="b #row #no" title="#a">\#a \#no \#a-b</a>
      <p id="#a" class="#row"><style>.\#row {}</style><script>f("#\\#a", /\#a/)</script>`);
    expect([...scan.ids]).toEqual(["a", "row"]);
    expect(ids.sort()).toEqual(["#a", "#a", "#row", "#row", "\\#a", "\\#a", "\\#row", "\\\\#a"]);
  });

  test("work in attributes that the config watches for classes", () => {
    const { ids } = read('<label for="#a"><input id="#a">', "a.html", { classAttributes: ["id", "for"] });
    expect(ids).toEqual(["#a", "#a"]);
  });

  test("are not registered by an expression", () => {
    expect(read('<p id={"#a"} className={"#b"} />', "a.jsx").scan.ids.size).toBe(0);
    expect(read("<p :id=\"'#a'\" class=\"{{ '#b' }}\">").scan.ids.size).toBe(0);
  });

  test("match however they are composed", () => {
    expect(read('<p id="#cafe\u0301"><label for="#caf\u00E9">').ids).toHaveLength(2);
  });

  test("a plain link to one is pointed out, unless a plain id answers it", () => {
    const { problems, scan } = read('<a href="#a">\n<a href="#b"><p id="#a"><p id="#b"><p id="b">');
    expect(problems).toEqual(['AL109 #a">']);
    expect(scan.problems[0].replacement).toBe("#\\#a");
  });
});
