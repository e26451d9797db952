import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { SourceEdit } from "../../analysis/diff/edits.ts";
import { packageRoot } from "../../package-root.ts";
import type { Box } from "../protocol.ts";
import type { ChangedElement, OpenedPage, Picture, RenderedDiff } from "../types.ts";
import { html, Markup } from "./markup.ts";
import {
  changedPageCount,
  counted,
  effectsOf,
  folded,
  lineOf,
  listsOf,
  notesOf,
  propertyText,
  tagText,
  UNKNOWN_CAUSE,
  verdictOf,
} from "./summary.ts";
import { REPORT_MARK } from "./write-report.ts";

/** Pages beyond these are in the list of changes alone. */
const MOST_PAGES = 50;
const MOST_EDITS = 50;
const MOST_LISTED = 200;

/** The report: one file that needs no other, and may load none. */
export function reportOf(diff: RenderedDiff): string {
  const [css = "", script = ""] = ["report.css", "report.js"].map((it) =>
    readFileSync(join(packageRoot(), "dist/render", it), "utf8"),
  );
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`;
  const pages = diff.pages.opened
    .filter((it) => it.changes.length || it.moved || it.pictures.length)
    .slice(0, MOST_PAGES);
  const listed = new Set(pages.map(({ path }) => path));
  const elsewhere = diff.changes.filter((it) => !it.pages.some((path) => listed.has(path)));
  const lists = listsOf(diff);
  const link = (id: string, name: string, count: number): Markup =>
    html`<li><a href="#${id}"><span>${name}</span> <b>${count || ""}</b></a></li>`;
  const effects = effectsOf(diff.changes);

  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${new Markup(REPORT_MARK)}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="content-security-policy" content="${policy}">
<title>Rendered changes: ${diff.before} → ${diff.after}</title>
<style>${new Markup(css)}</style>
</head>
<body>
<a class="skip" href="#summary">Skip to the changes</a>
<header>
<p class="brand">Alchira <span>Rendered changes</span></p>
<p class="versions"><code>${diff.before}</code> → <code>${diff.after}</code></p>
${pages.length > 0 && html`<label class="switch"><input type="checkbox" id="outlines" checked> Outlines</label>`}
</header>
<nav aria-label="Contents">
<ul>${link("summary", "Summary", 0)}${elsewhere.length > 0 && link("elsewhere", "On other pages", elsewhere.length)}${lists.map(([title, rows], at) => link(`list-${at}`, title, rows.length))}</ul>
${pages.length > 0 && html`<p>Pages</p><ul class="pages">${pages.map((it, at) => link(`page-${at}`, it.path, it.changes.length))}</ul>`}
</nav>
<main>
<section id="summary" tabindex="-1">
<h1>${verdictOf(diff).replace(/\.$/, "")}</h1>
<p class="notes">${notesOf(diff).join(" ")}</p>
${
  effects.length > 0 &&
  html`<ul class="edits" aria-label="The edits behind the changes">${effects
    .slice(0, MOST_EDITS)
    .map(
      ({ edits, elements }) =>
        html`<li><div>${edits.length ? edits.map(editLine) : UNKNOWN_CAUSE}</div><span class="count">${counted(elements.length, "element")} on ${counted(changedPageCount(elements), "page")}</span></li>`,
    )}</ul>${more(effects.length - MOST_EDITS)}`
}
</section>
${pages.map(pageSection)}
${elsewhere.length > 0 && html`<section id="elsewhere" tabindex="-1"><h2>On other pages</h2>${changeTable(elsewhere, "Changes on other pages")}</section>`}
${lists.map(([title, rows], at) => listSection(title, rows, `list-${at}`))}
</main>
<script>${new Markup(script)}</script>
</body>
</html>
`.text;
}

function more(count: number): Markup | false {
  return count > 0 && html`<p class="notes">And ${count} more, which <code>--format json</code> lists.</p>`;
}

function editLine({ name, change, at }: SourceEdit): Markup {
  return html`<p class="edit"><code><b>${name}</b> ${change}</code> ${at && html`<span class="place">${lineOf(at)}</span>`}</p>`;
}

function pageSection({ path, changes, moved, pictures }: OpenedPage, at: number): Markup {
  const counts = [
    changes.length && `${counted(changes.length, "element")} changed`,
    moved && `${counted(moved, "box", "boxes")} only moved`,
  ];
  return html`<section id="page-${at}" class="page" tabindex="-1">
<h2><code>${path}</code> <span>${counts.filter(Boolean).join(" · ")}</span></h2>
${pictures.map((it, number) => figure(it, `${path} at ${it.view}${number ? `, picture ${number + 1}` : ""}`))}
${changes.length > 0 && changeTable(changes, `Changes on ${path}`, true)}
</section>`;
}

function figure({ view, width, height, outlines, ...images }: Picture, name: string): Markup {
  const percent = (part: number, whole: number): string => `${+((part / whole) * 100).toFixed(3)}%`;
  const outline = ([left, top, wide, high]: Box, element: number | undefined, side: string): Markup => {
    const place = `left:${percent(left, width)};top:${percent(top, height)};width:${percent(wide, width)};height:${percent(high, height)}`;
    if (element === undefined) return html`<i class="${side === "before" ? "gone" : "new"}" style="${place}"></i>`;
    // Numbers would cover a picture in which much has changed.
    return html`<i data-element="${element}" style="${place}">${outlines.length <= 12 && html`<b>${element + 1}</b>`}</i>`;
  };
  const layer = (side: "before" | "after"): Markup =>
    html`<div class="${side}"><img alt="${name}, ${side}" width="${width}" height="${height}" src="data:image/webp;base64,${images[side]}"><div aria-hidden="true">${outlines
      .slice(0, MOST_LISTED)
      .map((it) => it[side] && outline(it[side], it.element, side))}</div></div>`;
  // The slider starts across the first changed element, where both versions of it show.
  const [left = 0, , wide = width] = outlines[0]?.after ?? outlines[0]?.before ?? [];
  const split = Math.min(Math.max(Math.round(((left + wide / 2) / width) * 50) * 2, 10), 90);
  return html`<figure style="max-width:${width}px;--split:${split}%">
<figcaption><button type="button" data-split="100" aria-label="Before: ${name}">Before</button><span>${view}</span><button type="button" data-split="0" aria-label="After: ${name}">After</button></figcaption>
<div class="compare">${layer("after")}${layer("before")}<input type="range" value="${split}" step="2" aria-label="How much shows the earlier version: ${name}"><span class="handle"></span></div>
</figure>`;
}

function value(text: string): Markup {
  // Only digits and signs get into the style attribute.
  const isColour = /^(?:rgba?|(?:ok)?l(?:ab|ch))\([\d.,/% e-]+\)$|^color\([\w. /-]+\)$/.test(text);
  return html`<code>${isColour && html`<i class="swatch" style="background:${text}"></i>`}${text}</code>`;
}

function changeTable(changes: readonly ChangedElement[], name: string, isNumbered = false): Markup {
  const body = (element: ChangedElement, number: number): Markup => {
    const properties = folded(element.properties);
    const head = html`<th scope="rowgroup" rowspan="${properties.length}"><div class="element">${isNumbered && html`<b class="number">${number + 1}</b>`}<div><code>${tagText(element)}</code> ${element.text}<span class="place">${lineOf(element)}</span></div></div></th>`;
    return html`<tbody data-element="${number}">${properties.map(
      (it, at) =>
        html`<tr>${at === 0 && head}<td><code>${propertyText(it)}</code>${it.when && html`<span class="when">${it.when}</span>`}</td><td class="was">${value(it.before)}</td><td class="is">${value(it.after)}</td><td>${it.edits.length ? it.edits.map(editLine) : "Unknown"}</td></tr>`,
    )}</tbody>`;
  };
  return html`${table(name, ["Element", "Property", "Before", "After", "Edit"], changes.slice(0, MOST_LISTED).map(body))}${more(changes.length - MOST_LISTED)}`;
}

function listSection(title: string, rows: readonly string[][], id: string): Markup {
  const cells = rows
    .slice(0, MOST_LISTED)
    .map(
      ([place, tag, note]) => html`<tr><td><code>${place}</code></td><td><code>${tag}</code></td><td>${note}</td></tr>`,
    );
  return html`<section id="${id}" tabindex="-1"><h2>${title}</h2>${table(title, ["Where", "Element", "Note"], [html`<tbody>${cells}</tbody>`])}${more(rows.length - MOST_LISTED)}</section>`;
}

/** In a box that the keyboard can scroll. */
function table(name: string, columns: string[], bodies: Markup[]): Markup {
  return html`<div class="table" role="group" aria-label="${name}" tabindex="0"><table><thead><tr>${columns.map((it) => html`<th scope="col">${it}</th>`)}</tr></thead>${bodies}</table></div>`;
}
