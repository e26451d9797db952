import { source } from "./support.js";

/** A file per host. Each `~y` and a digit must be found, no `~no` may be, and `_$a` declares `top: 0`. */
export const SAMPLES = {
  "page.html": source`<!doctype html><html><head><title><b class="~no"></title></head>
<!-- <p class="~no"> --><svg><![CDATA[ > <p class="~no"> ]]></svg>
<p class="~y1" title='a > b' _$a="top: 0">1 < 2</p><noscript><p class=~y2></noscript>
<script>if (a <b) f("\~y3", '<i class="~y4">')</script>`,

  "icon.svg": source`<?xml version="1.0"?><svg><script/><title/><g class="~y1" _$a="top: 0"/></svg>`,

  "page.njk": source`{% extends "a" %}{# <p class="~no"> #}{% comment %}<p class="~no">{% endcomment %}
<p {% if n > 1 %}hidden{% endif %} class="{% if n == "~no" %}~y1{% endif %} {{ f({a: {b: "~y2"}}) }}" _$a="top: 0">
{{ "<p class='~no'>" }}`,

  "page.hbs": source`{{!-- }} <p class="~no"> --}}{{! <p class="~no"> }}
<p {{> attributes}} class="{{#if a}}~y1{{/if}} {{{ b }}} {{if (eq c "~no") "~y2"}}" _$a="top: 0">`,

  "page.gohtml": source`{{/* <p class="~no"> */}}<p class="{{- if gt .N 1 -}}~y1{{- end }}" _$a="top: 0">`,

  "page.html.erb": source`<%# <p class="~no"> %><% # it's a comment %>
<p <%= "hidden" if n > 1 %> class="<%= n > 1 ? "~y1" : '~y2' %>" _$a="top: 0">`,

  "page.php": source`<?php // don't
  $a = "?> <p class='~no'>"; $b = ~$no; ?>
<p class="<?= $a->b ? "~y1" : '' ?> <?php if ($c): ?>~y2<?php endif ?>" _$a="top: 0">
<?php echo '<p class="~no">';`,

  "page.blade.php": source`{{-- <p class="~no"> --}}@php $a = '<p class="~no">'; @endphp
<x-card @if($a->b > 1) hidden @endif @class(['~y1', '~y2' => $on]) @click="go()" :$id _$a="top: 0">
<p class="@if(f("a")) ~y3 @else ~y4 @endif {!! $b !!}">a@b.example`,

  "Page.cshtml": source`@* <p class="~no"> *@ @if (a <b) { <Title>
<p @onclick="Go" class="~y1 @(n > 1 ? "~y2" : "") @Model.Tone @F("~y3")" _$a="top: 0"></p></Title> }`,

  "page.html.heex": source`<%!-- <p class="~no"> --%>
<.link :if={@n > 1} navigate={~p"/a/#{@b}"} class={["~y1", @on && "~y2"]} {@rest} _$a="top: 0"><:icon class="~y3" />`,

  "Card.vue": source`<script setup lang="ts" generic="T extends A<B>">const a = ref<number>(1), b = "\~y1"</script>
<template><Textarea v-if="n > 0" #default="{ a }" :class="[{ '~y2': n > 1 }, k === '~no' && ´~y3 §{b}´]"
  _$a="top: 0" /><textarea /><p class="~y4">{{ n <m ? '\~y5' : "" }}</p></template>`,

  "Card.svelte": source`{#if n <m}<p {...$$restProps} {id} on:click={() => n > 1} class="~y1 {n > 1 ? "~y2" : '}'}"
  class:~y3={n > 2} _$a="top: 0">{"<p class='~y4'>"}</p>{:else}{@html a}{/if}<i class={/* } */ "~y5"} />`,

  "Card.astro": source`---
const a: Array<string> = ["\~y1"]; // <p class="~no">
---
<Counter class:list={["~y2", { "~y3": n > 0 }]} _$a="top: 0" />
{items.map((it) => <li class=´~y4 §{it}´>it's<br><!-- <p class="~no"> --></li>)}<p class="~y5">`,

  "Card.tsx": source`const id = <T,>(x: T) => x, two = <T extends A>(x: T) => x; // <p className="~no">
type F = <T>(x: T) => T; const half = size! / 2, pattern = /<p className="~no">/;
export const Card = () => n < 2 ? null : (<>
  <List<Item<A>> onClick={() => n > 1 && go("~no")} // it's a comment
    className={cx("~y1", k !== "~no" && ´~y2 §{n > 1 ? "~y3" : ""}´)} _$a={´top: 0´}>
    it's {/* <p className="~no"> */} http://a {rows.map((row) => <b className="~y4">(an aside)</b>)}
  </List><b>(an aside)</b><input classList={{ "~y5": on }} /></>
);
export const after = "\~y6";`,

  "card.ts": source`const n = <number>m, pattern = /´/;
export const view = html´<p class="~y1 §{n > 1 ? "~y2" : ""}" @click=§{() => n > 1} _$a="top: 0">
  §{rows.map(() => html´<i class=§{classMap({ "~y3": on })}></i><§{Tag} class="~y4">´)}</p>´;
@Component({ template: ´<p *ngIf="a > b" [class]="'~y5'">{{ a <b }}</p>´ }) class A {}`,

  "card.js": source`const a = "<p\n\tclass=\"~y1\n~y2\" _$a=\"top: 0\">", b = '<i class="~y3 ' + tone + '">';`,

  "guide.md": source`---
title: <p class="~no">
---
When a <b, write ´<p class="~no">´ or ´´a ´ <p class="~no">´´, \´ <p class="~y1" _$a="top: 0"> and a lone ´.

´´´´html
´´´
<p class="~no">
´´´´

- ~~~
  <p class="~no">
  ~~~

A <script> tag, <https://a.example/it's> and {#anchor}. <p class="~y2">`,

  "guide.mdx": source`import { A } from "./a.js";
export const b = <p className="~y1" />;

It's \{ ´{´ {/* <p className="~no"> */}

<A className={on ? "~y2" : ""} _$a="top: 0" />`,
};
