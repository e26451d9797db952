import { expect, test } from "vitest";
import { NO_FILES } from "../../lib/files/project-files.ts";
import { Project } from "../../lib/project/project.ts";

test("a change to the set-up scans sources again only if it changes how they are read", () => {
  const project = new Project(NO_FILES, {});
  project.update("a.html", '<p class="~big" css="~big">');
  const { scan } = project.files.get("a.html");

  project.update("alchira/libraries/mine.css", ".big { top: 0 }");
  expect(project.files.get("a.html").scan).toBe(scan);
  expect(project.transform("a.html")).toBe('<p class="_big" css="~big">');

  project.update("alchira/configure.jsonc", '{ "proxymap": [{ "source": ".", "extensions": { "html": ["css"] } }] }');
  expect(project.transform("a.html")).toBe('<p class="_big" css="_big">');
});
