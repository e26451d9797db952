import { type EndTag, findAttribute, type Island, type PlainTag, type StartTag } from "./syntax.ts";

const HEAD_CONTENT = new Set(["base", "link", "meta", "title", "style", "script", "noscript", "template", "noframes"]);
/** `{{`, `{%`, `{#`, `<?` or `<%`. */
const TEMPLATE_TAG = /\{[{%#]|<[?%]/;

/** Follows the top of a page as a browser would, to find where its head ends, whether that is written or implied. */
export class Head {
  isOpen = true;
  /** The `href` of the first `<base>` that has one. */
  base: string | undefined;
  private readonly source: string;
  private end = 0;
  private isDocument = false;
  private isWritten = false;
  private hasTemplateTags = false;
  /** The `<noscript>` or `<template>` that is open. What it holds does not end the head. */
  private holder: { key: string; depth: number } | undefined;

  constructor(source: string) {
    this.source = source;
  }

  /** Where a `<link>` goes, if the file is a whole document that can take one. */
  linkOffset(): number | undefined {
    return this.isDocument && !this.hasTemplateTags ? this.end : undefined;
  }

  text(start: number, end: number): void {
    if (!this.holder && this.source.slice(start, end).trim() !== "") this.isOpen = false;
  }

  island({ start, role }: Island): void {
    if (this.source.startsWith("<?xml", start)) return;
    // With no `<head>` written, a printed value is the start of the body.
    if (this.isWritten || role !== "print") this.hasTemplateTags = true;
    this.isOpen = false;
  }

  comment(start: number, end: number): void {
    if (!/^<!doctype/i.test(this.source.slice(start, end))) return;
    this.isDocument = true;
    this.end = end;
  }

  startTag(tag: StartTag | PlainTag): void {
    const { key } = tag;
    const { holder } = this;
    if (holder) {
      if (key === holder.key) holder.depth++;
    } else if (key === "html" || key === "head") {
      this.isDocument = true;
      this.isWritten ||= key === "head";
      this.pass(tag, tag.end);
    } else if (!HEAD_CONTENT.has(key)) {
      this.isDocument ||= key === "body" && !isCut(tag);
      // After a byte-order mark, which must stay first.
      if (this.end === 0) this.end = tag.start;
      this.isOpen = false;
    } else if (key === "noscript" || key === "template") {
      this.readContent(tag);
      this.holder = { key, depth: 1 };
    } else {
      this.readContent(tag);
      this.pass(tag, tag.kind === "start" && tag.raw ? tag.raw.elementEnd : tag.end);
    }
  }

  private readContent(tag: StartTag | PlainTag): void {
    if (tag.kind === "plain") return;
    const { key, raw } = tag;
    const hasIslands =
      tag.islands.length > 0 || tag.attributes.some((it) => it.kind === "host" && it.islands.length > 0);
    this.hasTemplateTags ||= hasIslands || (key === "title" && TEMPLATE_TAG.test(this.source.slice(tag.end, raw?.end)));
    const href = key === "base" && findAttribute(tag, "href");
    if (href) this.base ??= this.source.slice(href.valueStart, href.valueEnd).trim();
  }

  endTag({ key, start, end }: EndTag): void {
    if (this.holder) {
      if (key !== this.holder.key || --this.holder.depth > 0) return;
      this.holder = undefined;
      this.end = end;
    } else if (key === "head" || key === "body" || key === "html") {
      if (key === "head") this.end = start;
      this.isOpen = false;
    }
  }

  private pass(tag: StartTag | PlainTag, end: number | undefined): void {
    if (end !== undefined && !isCut(tag)) this.end = end;
  }
}

const isCut = (tag: StartTag | PlainTag): boolean => tag.kind === "start" && tag.ending === "cut";
