import { afterAll, beforeAll } from "vitest";
import { Workspace } from "../../lib/project/workspace.ts";
import { Chrome } from "../../lib/render/chrome/chrome.ts";
import { renderDiff } from "../../lib/render/render-diff.ts";
import { folded, lineOf, propertyText } from "../../lib/render/report/summary.ts";
import { folderSites, projectSites } from "../../lib/render/sites.ts";
import { repository } from "../analysis/support.js";
import { findBrowser } from "../support/browser.js";
import { scratch, writeFiles } from "../support/project.js";

/** The files that some replacements change, each `[path, from, to]`. */
export function edited(files, ...edits) {
  const changed = {};
  for (const [path, from, to] of edits) changed[path] = (changed[path] ?? files[path]).replace(from, () => to);
  return changed;
}

/** One Chrome for a test file. */
export function useRenderer() {
  let chrome;
  beforeAll(async () => {
    chrome = new Chrome(await findBrowser(), false);
  });
  afterAll(() => chrome?.close());
  const render = (sites, options) => renderDiff(sites, { chrome: () => chrome, pictures: 0, ...options });
  return {
    /** Commits `files`, and writes `changed` over them. */
    commit(files, changed, options) {
      const { root } = repository(files);
      writeFiles(root, changed);
      return render(projectSites(new Workspace({ root }), "HEAD"), options);
    },
    folders: (before, after, options) =>
      render(folderSites([scratch(before), "old"], [scratch(after), "new"]), options),
  };
}

/** A line for each changed property: `src/a.html:5 padding 16px → 32px (hover) ← class ~p-4 → ~p-8`. */
export function told({ changes }) {
  return changes.flatMap((element) =>
    folded(element.properties).map((it) => {
      const edits = it.edits.map(({ name, change }) => `${name} ${change}`).join(", ");
      return `${lineOf(element)} ${propertyText(it)} ${it.before} → ${it.after}${it.when ? ` (${it.when})` : ""} ← ${edits}`;
    }),
  );
}
