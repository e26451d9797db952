import { parse } from "parse5";
import { expect, test } from "vitest";
import { describeBothLineEnds } from "./support.js";

const child = (node, name) => node.childNodes.find(({ nodeName }) => nodeName === name);

describeBothLineEnds("the place for the link", (read) => {
  test.each([
    "<!doctype html>\n<html><HEAD><title>a</title>\n<link></HEAD><body>",
    "\uFEFF<!DOCTYPE html><link>\n<p>{{content}}",
    "<!-- a -->\n<!doctype html><meta charset=utf-8><title><b></title><link>\ntext",
    "<!doctype html><html lang=en><link><body>",
    "<!doctype html><title>a</title><link>{{content}}",
    "<!doctype html><head><noscript><style></style></noscript><template><p>x</template><link><p></head>",
    "<!doctype html><head><script>a = '</head>'</script><link><div></div></head>",
    "<!doctype html><meta><link><sketch _$a><p>x</p></sketch><style _$b></style><p>",
    '<?xml version="1.0"?><html><head><link></head></html>',
    "\uFEFF<link><body><p>",
  ])("%s", (expected) => {
    const { linked } = read(expected.replace("<link>", ""));
    expect(linked).toBe(expected);
    const head = child(child(parse(linked.replace("\uFEFF", "")), "html"), "head");
    expect(child(head, "link")).toBeDefined();
  });

  test.each([
    ["a.html", "<p>a fragment</p>"],
    ["a.html", "<!doctype html><head>{% block head %}{% endblock %}</head>"],
    ["a.html", "<!doctype html><head><title>{{ title }}</title></head>"],
    ["a.html", '<!doctype html><head><link href="{{ url }}"></head>'],
    ["a.html", "{% load static %}<!doctype html><head></head>"],
    ["a.html", "---\nlayout: a\n---\n<html>"],
    ["a.php", "<!doctype html><head></head>"],
  ])("there is none in %s: %s", (path, text) => {
    expect(read(text, path).linked).toBeUndefined();
  });

  test("lists the stylesheets that are linked", () => {
    const { scan } = read(
      '<html><LINK REL="alternate Stylesheet" href=a.css><link rel=icon href=b><p><link rel=stylesheet href="c">',
    );
    expect(scan.document.stylesheetLinks).toEqual(["a.css", "c"]);
  });
});
