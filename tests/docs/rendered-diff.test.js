import { expect, onTestFinished, test, vi } from "vitest";
import { repository } from "../analysis/support.js";
import { findBrowser } from "../support/browser.js";
import { alchira, writeFiles } from "../support/project.js";
import { blocksOf, PAGES } from "./pages.js";

test("the manual shows what diff --render prints", async () => {
  const blocks = blocksOf(new Map(PAGES).get("docs/rendered-diff.md"));
  const { file, code } = blocks.find((it) => it.file);
  const [, stdout] = blocks.find(({ language }) => language === "console").code.split(/^\$ .*\n/);
  const { root } = repository({ [file]: code });
  writeFiles(root, { [file]: code.replace("teal", "navy").replace("0.8", "0.5").replace("p-4", "p-8") });
  vi.stubEnv("CHROME_PATH", await findBrowser());
  onTestFinished(() => vi.unstubAllEnvs());
  expect(alchira(root, "diff", "--render")).toEqual({ status: 0, stdout, stderr: "" });
});
