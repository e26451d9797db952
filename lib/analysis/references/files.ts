import { posix } from "node:path";
import { missingFile, remoteStylesheet } from "../../diagnostics/catalogue/mistakes.ts";
import { type Problem, placeIn } from "../../diagnostics/problem.ts";
import { needsStylesheet } from "../../link/linked.ts";
import { isMirrored, stylesheetPath } from "../../setup/entries.ts";
import { propertiesOf } from "../../style/nodes.ts";
import { rebaseUrls, resolveUrl } from "../../style/urls.ts";
import type { Style } from "../../symbols/types.ts";
import { isOwn } from "../values/check-values.ts";
import { REMOTE, type Surroundings } from "./surroundings.ts";
import { attributeOf, isStylesheetLink, type Survey } from "./survey.ts";

/** Each `url()` that names a missing file of the source. A build reports those outside it, which it has to copy. */
export function missingFiles(styles: readonly Style[], around: Surroundings): Problem[] {
  const { disk, setup } = around.index.project;
  const properties = styles.flatMap(({ rules, topLevel }) => [...rules, ...topLevel]).flatMap(propertiesOf);
  const problems: Problem[] = [];
  for (const property of new Set(properties.filter(isOwn))) {
    rebaseUrls(property.value, property.path, (path) => {
      // A bundler resolves `~kit/a.png` and `@/a.png` in its own way.
      const isChecked = setup.entries.some((entry) => isMirrored(entry, path)) && !/(?:^|\/)[~@$]/.test(path);
      if (isChecked && !disk.kindOf(disk.spell(path))) problems.push(around.graded(missingFile(property, path)));
      return path;
    });
  }
  return problems;
}

/** The remote links that keep a page from getting a link to the project's own stylesheet. */
export function remoteLinks({ path, text, scan }: Survey, { index: { project } }: Surroundings): Problem[] {
  const file = project.files.get(path);
  const { link = true } = project.setup.config.value;
  if (!file || !scan?.document || link === false || !needsStylesheet(project.stages.linker.file(file))) return [];
  const stylesheet = stylesheetPath(project.entryFor(path));
  const alike = scan.document.stylesheetLinks.filter(
    (url) => url === link || posix.basename(resolveUrl(url, "")) === posix.basename(stylesheet),
  );
  if (alike.some((url) => url === link || !REMOTE.test(url))) return [];
  return scan.tags
    .flatMap((tag) => (isStylesheetLink(tag, text) && attributeOf(tag, "href")?.value) || [])
    .filter(({ start, end }) => alike.includes(text.slice(start, end).trim()))
    .map((span) => remoteStylesheet(placeIn(path, span), stylesheet));
}
