import { expect, test } from "vitest";
import { hostFor } from "../../../lib/scan/hosts/hosts.ts";
import { SAMPLES } from "../samples.js";
import { describeBothLineEnds, findings, source } from "../support.js";

test.each([
  ["a/B.HTML", "html"],
  ["a.blade.php", "blade"],
  ["a.php", "template"],
  ["a.html.erb", "template"],
  ["a.d.ts", "typescript"],
  ["a.css", "css"],
  ["a.png", undefined],
  ["a.html/html", undefined],
  ["a.constructor", undefined],
])("the host of %s is %s", (path, name) => {
  expect(hostFor(path)?.name).toBe(name);
});

describeBothLineEnds("hosts", (read) => {
  test.each(Object.entries(SAMPLES))("%s", (path, text) => {
    const { classes, loads, bodies, problems, output } = read(text, path);
    const found = [...classes, ...loads].flatMap((it) => it.match(/~\w+/g) ?? []);
    expect(found.sort()).toEqual(text.match(/~y\d/g).sort());
    expect({ bodies, problems }).toEqual({ bodies: { $a: "top: 0" }, problems: [] });
    expect(output).toBe(text.replace(/\s+_\$a=\S*top: 0[\\"'`}]+/, ""));
  });

  test.each([
    "<A $on={open} $size=\"large\" $gap={4} $at={{ x: 1 }} $pick={a ? b : c} $tone={'#fff'} data$x={y} />",
    source`<A $width={´§{n}px´} onClick$={() => go()} {...$$rest} />`,
    '<A $ratio="16:9" $at="09:30" $href="https://a.b" $to="mailto:a@b.c" $src="data:image/png;base64,AA" />',
    "const a = b < c, d = e > f; class G { #h = ~i }",
  ])("props and operators are the host's: %s", (text) => {
    expect(findings(read(text, "a.tsx").scan)).toEqual([]);
  });

  test("a bare name declares in JSX where its value is CSS", () => {
    expect(read('<p $a="top: 0" $b={`/* b */ &:hover {}`} $c="" />', "a.jsx").bodies).toEqual({
      $a: "top: 0",
      $b: "/* b */ &:hover {}",
      $c: "",
    });
  });

  test("a body in a string is decoded as that string is", () => {
    const { bodies } = read(source`f("<p _$a=\"content: '\\e9';\n&[a=\"b\"] {} \#id\">")`, "a.js");
    expect(bodies).toEqual({ $a: "content: '\\e9';\n&[a=\"b\"] {} \\#id" });
  });

  test("a stylesheet yields its directives and tokens", () => {
    const text = source`.\~$a { @--apply b; top: var(---c); content: "<p class='~d'>" }`;
    const { scan, at } = read(text, "a.css");
    expect(findings(scan).map(at)).toEqual([text, "---c"]);
  });

  test.each([
    ["a.svelte", "<p class:~w-1/2={a} class:=hidden={b} class:~flex/>"],
    ["a.html", '<p [class.~w-1/2]="a" [class.=hidden]="b" [class.~flex]="c"/>'],
  ])("a toggle in %s takes any loader and any name", (path, text) => {
    expect(read(text, path).classes).toEqual(["~w-1/2", "=hidden", "~flex"]);
  });

  test("an Astro expression may hold several elements", () => {
    const text = `{a.map(() => <dt class="~a" />\n<!-- it's --><dd class="~b">it's</dd>)}<p class="~c">`;
    expect(read(text, "a.astro").classes).toEqual(["~a", "~b", "~c"]);
  });

  test.each([
    ["a.mdx", source`§\frac{f'}{g}§`],
    ["a.svelte", "{#if /'/.test(a)}{/if}"],
  ])("a lone quote in braces hides nothing after them in %s", (path, text) => {
    expect(read(`${text}\n\n<p class="~a">`, path).classes).toEqual(["~a"]);
  });

  test("a class attribute between template tags may be absent", () => {
    const { scan } = read('<p {% if a %}class="~a"{% else %}class="~b"{% endif %}><p {{ rest }} class="~c">');
    expect(scan.markup.classTexts.map(({ conditional }) => conditional)).toEqual([true, true, false]);
  });

  test("Blade's attribute bag and its escaped binding take loads", () => {
    const bag =
      "$attributes->class(['~a', '~b' => $b])->merge(['tel' => '+1', 'class' => $c ? '~c' : '~d', 'x' => '=y'])";
    const text = `<x-a {{ ${bag} }} {{ f('~no') }}><x-b ::class="{ '~e': open }">`;
    expect(read(text, "a.blade.php").classes).toEqual(["~a", "~b", "~c", "~d", "~e"]);
  });

  test.each(["- a ` b\n- §", "1. a ` b\n2. §", "| a |\n|-|\n| a ` b |\n| §", "a ` b\n# §"])(
    "inline code ends with its block: %j",
    (text) => {
      expect(read(text.replace("§", '<b class="~a">`c`</b>'), "a.md").classes).toEqual(["~a"]);
    },
  );

  test("Hugo's highlighted code is text", () => {
    const text = '{{< highlight html >}}<b class="~no">{{< /highlight >}}<b class="~a">';
    expect(read(text, "a.md").classes).toEqual(["~a"]);
  });
});
