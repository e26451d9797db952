import { expect, test } from "vitest";
import { codesOf, serverFor } from "../editor/support.js";
import { ENTRY, viteBuild } from "../plugins/support.js";
import { alchira, readFiles, scratch } from "../support/project.js";
import { CLOSED } from "./closed.js";

const PAGE = "src/index.html";

test("the editor's quick fix mends a file that holds no Alchira syntax", async () => {
  const client = await serverFor({ ...CLOSED, [PAGE]: "<p>" });
  client.edit(PAGE, '<p title="😀" style="margin: 0 13px">');
  await codesOf(client, PAGE).toEqual(["AL720"]);
  const diagnostics = client.diagnostics(PAGE);
  const textDocument = { uri: client.uriOf(PAGE) };
  const request = { textDocument, range: diagnostics[0].range, context: { diagnostics } };
  const [fix] = await client.send("textDocument/codeAction", request);
  const mended = client.applied(PAGE, fix.edit.changes[textDocument.uri]);
  expect(mended).toBe('<p title="😀" style="margin: 0 var(---spacing-md)">');
  client.edit(PAGE, mended);
  await codesOf(client, PAGE).toEqual([]);
});

test("the editor offers only what is valid, and leads to the token file", async () => {
  const client = await serverFor({ ...CLOSED, [PAGE]: "<p>" });
  const offered = async (source, pattern) =>
    (await client.ask("completion", PAGE, source)).items.map(({ label }) => label).filter((it) => pattern.test(it));
  expect((await offered('<p class="~gap-‸">', /^gap-\w+$/)).sort()).toEqual(
    ["0", "lg", "md", "px", "sm"].map((key) => `gap-${key}`),
  );
  expect(await offered('<p _$a="border-radius: var(---rad‸)">', /radius/)).toEqual(["---radius-soft"]);
  const found = await client.ask("definition", PAGE, '<p _$a="gap: var(---spacing-‸md)">');
  expect(found.map(({ uri }) => uri)).toEqual([client.uriOf("tokens.json")]);
});

test("a bundler's build fails on a refused value, and passes once it is marked", async () => {
  const app = (markup) => scratch({ ...ENTRY, ...CLOSED, "src/main.js": `document.write('${markup}');` });
  await expect(viteBuild(app('<p style="gap: 5px">'))).rejects.toThrow("AL720");
  const { js } = await viteBuild(app('<unsafe reason="r"><p style="gap: 5px"></unsafe>'));
  expect(js).toContain("5px");
  expect(js).not.toContain("unsafe");
});

test("rename leaves the token file alone, and sees a variable that a plain stylesheet sets", () => {
  const root = scratch({
    ...CLOSED,
    "src/site.css": ":root { --inset: 0 }",
    [PAGE]: '<p class="~$a ~p-md" _$a="margin: var(--inset)">',
  });
  expect(alchira(root, "rename", "---color-calm", "---color-cool").stderr).toContain("is in the token file");
  expect(alchira(root, "rename", `${PAGE}:$a`, "$$b").status).toBe(0);
  expect(readFiles(root)[PAGE]).toContain("$$b=");
});
