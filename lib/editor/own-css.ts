import { plainBody } from "../scan/body.ts";
import type { Body } from "../scan/types.ts";
import { bodiesOf } from "../symbols/source-file.ts";
import type { View } from "./documents.ts";

/**
 * Whether the editor leaves a whole stylesheet to this server. VS Code's CSS server takes `#{dark}` for an error, so
 * the extension gives the setup folder's stylesheets a language of their own.
 */
export function isOwnSheet({ document }: View): boolean {
  return document.languageId === "alchira-css";
}

/** The CSS in a document that the editor's own CSS support does not cover. */
export function ownCssOf(view: View): Body[] {
  const { project, path, text } = view;
  if (isOwnSheet(view)) return [plainBody(text)];
  const declarations = project.files.get(path)?.scan.declarations ?? [];
  return declarations.flatMap((it) => bodiesOf(it).filter((body) => body !== it.snippet));
}
