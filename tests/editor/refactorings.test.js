import { expect, test } from "vitest";
import { CAPABLE } from "./client.js";
import { serverFor } from "./support.js";

const RESOLVING = {
  textDocument: { ...CAPABLE.textDocument, codeAction: { resolveSupport: { properties: ["edit"] } } },
};
const FILES = { "src/a.html": "", "src/b.html": '<b class="~p-4 ~flex"></b>' };

function actionsAt(client, marked, only) {
  const { textDocument, position } = client.edit("src/a.html", marked);
  const range = { start: position, end: position };
  return client.send("textDocument/codeAction", { textDocument, range, context: { diagnostics: [], only } });
}

const resultOf = (client, { edit }) =>
  Object.entries(edit.changes).map(([uri, edits]) => client.applied(uri.slice(uri.lastIndexOf("src/")), edits));

test("extract and inline are actions, whose edits come when one is chosen", async () => {
  const client = await serverFor(FILES, { capabilities: RESOLVING });
  const resolved = async (action) => resultOf(client, await client.send("codeAction/resolve", action));
  const actions = await actionsAt(client, '<p class="~flex‸ ~p-4"></p>');
  expect(actions.map(({ title }) => title)).toEqual([
    "Extract the local $p",
    "Extract the global $$p",
    "Extract the global $$p for all 2 tags with this list",
  ]);
  expect(await resolved(actions[2])).toEqual(['<p class="~$$p" _$$p="+ flex p-4"></p>', '<b class="~$$p"></b>']);

  const [inline] = await actionsAt(client, '<p class="~$‸a" _$a="+ flex p-4"></p>');
  expect([inline.title, await resolved(inline)]).toEqual(["Inline $a", ['<p class="~flex ~p-4"></p>']]);
  await expect(resolved(actions[0])).rejects.toThrow("changed meanwhile");
  const [unsafe] = await actionsAt(client, '<p class="~$‸a" _$a="+ px-2 p-4"></p>');
  await expect(resolved(unsafe)).rejects.toThrow(/would no longer decide `padding-.*src\/a\.html:1/);
});

test("an editor that cannot resolve an action gets the edits when it asks for refactorings", async () => {
  const client = await serverFor(FILES);
  const marked = '<p class="~italic‸ ~p-4"></p>';
  expect(await actionsAt(client, marked)).toEqual([]);
  const [local] = await actionsAt(client, marked, ["refactor"]);
  expect(resultOf(client, local)).toEqual(['<p class="~$p" _$p="+ italic p-4"></p>']);
});
