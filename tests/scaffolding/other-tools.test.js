import * as prettier from "prettier";
import { expect, test } from "vitest";
import { getCSSLanguageService } from "vscode-css-languageservice";
import { TextDocument } from "vscode-languageserver-textdocument";
import { alchira, readFiles, scratch, writeFiles } from "../support/project.js";

test.each([
  ["an empty folder", {}],
  ["an existing site", { "src/a.txt": "" }],
])("what init writes in %s passes Prettier and VS Code's CSS service", async (_name, existing) => {
  const root = scratch(existing);
  alchira(root, "init");
  const files = Object.entries(readFiles(root)).filter(([path]) => /\.(?:css|html|jsonc?|md)$/.test(path));
  expect(files.map(([path]) => path)).toContain("alchira/#constants.css");
  const service = getCSSLanguageService();
  for (const [path, text] of files) {
    const formatted = await prettier.format(text, { filepath: path });
    writeFiles(root, { [path]: formatted });
    // The starter's pages are laid out to be read.
    if (!path.endsWith(".html")) expect(formatted, path).toBe(text);
    if (!path.endsWith(".css")) continue;
    const document = TextDocument.create(path, "css", 1, text);
    expect(service.doValidation(document, service.parseStylesheet(document)), path).toEqual([]);
  }
  expect(alchira(root, "build", "--quiet")).toMatchObject({ status: 0, stderr: "" });
});
