import { expect, test } from "vitest";
import { describeBothLineEnds, source } from "../support.js";

// The parsers of Razor, HEEx, Blade and ERB do not run on Node, so these hosts have cases in place of an oracle.

describeBothLineEnds("a server's code", (read) => {
  const loadsIn = (text, path) => read(text, path).classes.flatMap((it) => it.match(/(?<!\S)~\w+/g) ?? []);

  test.each([
    ["a.cshtml", '@ViewData["Active"]'],
    ["a.cshtml", '@Model.Tabs["a"]?.Find("b>").Items?[i].Tone'],
    ["a.cshtml", '@await Html.Tone("a")'],
    ["a.cshtml", source`@(@"c:\" + @"say ""a""")`],
    ["a.cshtml", source`@(c == '"' ? ')' : '\'')`],
    ["a.cshtml", '@($"{Tone("a")} {{")'],
    ["a.cshtml", '@("""a " b""" /* " */)'],
    ["a.cshtml", '@(">")'],
    ["a.razor", '@Tone(() => Get("a")["b"])'],
    ["a.blade.php", "{{ __('a.\nb.') }}"],
    ["a.blade.php", '@php $a = "x\ny"; @endphp'],
    ["a.erb", '<%= "#{t("a")}" # 5" wide %>'],
    ["a.twig", '{% set a = "x\ny" %}'],
  ])("in %s, %s ends where it should", (path, code) => {
    const text = `<a class="${code} ~a" title="${code}">${code}<b class="~b">${code}`;
    expect(loadsIn(text, path)).toEqual(["~a", "~b"]);
  });

  test.each([
    '"#{name("http://a.b")}"',
    '"#{"#{"}"}"}"',
    '~p"/users/#{@user}?#{[a: "b"]}"',
    "~s(it's \"})",
    "~r/['\"]/",
    '"""\nsay "a\n"""',
    "[?\", ?'] ++ valid?",
    "%{a: 1..9//2}",
    "@a # it's\n",
    "@a / 2",
  ])("in HEEx, {%s} ends where it should", (code) => {
    expect(loadsIn(`<a title={${code}} class="~a"><b id={${code}} class="~b">`, "a.heex")).toEqual(["~a", "~b"]);
  });

  test.each([
    ["a.heex", '<a class={"~a #{if @on, do: "~b", else: "~c"}"}>'],
    ["a.heex", '<a class={["~a", # while it is\n "~b", ~w(~c)]}>'],
    ["a.erb", '<a class="<%= "~a #{on ? "~b" : "~c"}" %>">'],
    ["a.cshtml", '<a class="@($"~a {(on ? "~b" : "~c")}")">'],
    ["a.php", '<a class="<?= "~a\n~b" ?> ~c">'],
    ["a.cshtml", '@Show("a", @<p class="~a">it\'s</p>) @(f(@<p class="~b"></p>)) @@* <p class="~c"> *@'],
  ])("in %s, the loads of %s are found", (path, text) => {
    expect(loadsIn(text, path)).toEqual(["~a", "~b", "~c"]);
  });

  test.each(["a.php", "a.blade.php", "a.html"])("PHP in %s is not rewritten after a ?> that ends nothing", (path) => {
    for (const code of ["/** Call <?php a() ?>. */", "$a = <<<XML\n<?xml ?>\nXML;", "$a = '\n?>';"]) {
      const text = `<?php\n${code}\necho "<input $name='$value'>";\n`;
      expect(read(text, path)).toMatchObject({ output: text, problems: [] });
    }
  });

  test("no other tag ends inside PHP", () => {
    const text = `{# <?php echo "#} <input $name='$value'>"; ?><p class="~a">`;
    expect(read(text, "a.php")).toMatchObject({ output: text, classes: ["~a"] });
  });

  test.each([
    ["a.cshtml", '@{ var a = "<!--"; var b = new List<Title>(); /* <p class="~no"> */ }'],
    ["a.razor", '@code {\n  // <p class="~no">\n  string a = "<textarea>";\n}'],
    ["a.cshtml", '@if (a) {\n  var b = "<title>"; // <!--\n}'],
    ["a.cshtml", "@{ @* it's *@ var a = '\"'; }"],
    ["a.heex", '{if @a, do: "<textarea>", else: "<!--"}'],
    ["a.heex", "{ it's"],
    ["a.njk", "{% raw %}{{{% endraw %}"],
  ])("in %s, %j hides nothing", (path, code) => {
    expect(loadsIn(`${code}<p class="~a" title="{% set a = '}}' %}">}`, path)).toEqual(["~a"]);
  });

  test.each([
    ["a.cshtml", '@{ var a = 1; <img class="~a" /> }'],
    ["a.cshtml", '@{ if (a) { <p class="~a">it\'s</p> } }'],
    ["a.cshtml", '@{ @:it\'s <br class="~a">\n}'],
    ["a.razor", "@code { string a = \"<p class='~a'>\"; }"],
    ["a.heex", '{raw("<p class=\\"~a\\">")}'],
    ["a.heex", '<pre>{ <b class="~a">"a"</b>: 1 }</pre>'],
  ])("in %s, the tag in %j is compiled", (path, text) => {
    expect(loadsIn(text, path)).toEqual(["~a"]);
  });

  test("an escaped load in a heredoc is found", () => {
    expect(read('<?php echo <<<A\n<p class="\\~a">\nA;', "a.php").loads).toEqual(["\\~a"]);
  });
});
