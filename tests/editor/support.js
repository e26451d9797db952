import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { scratch, writeFiles } from "../support/project.js";
import { connect } from "./client.js";

export const SHOP = {
  "alchira/#constants.css": ":root {\n  ---brand: #ff0000;\n  ---accent: var(---brand);\n}\n",
  "alchira/hashrules.jsonc": '{\n  "wide": "@media (#{-min}: 70rem)",\n  "-min": "min-width"\n}\n',
  "alchira/libraries/tx.1.type.css": "/* Heavy type. */\n.bold {\n  font-weight: 700;\n}\n.bold:hover { top: 0 }\n",
  "src/parts.html": `<!-- 😀 --><sketch shop$$button="
  padding: var(--pad, 1rem);
  color: var(---accent);
  &[size=big] { --pad: 2rem }
  &[size=small] { --pad: 0 }
  &[busy] { opacity: 0.5 }
" &="Buys the thing.">
  <button class="~shop$$button">
    Buy
  </button>
</sketch>
<sketch shop$$price="font-weight: 600" />
`,
  "src/index.html": '<p title="😀" class="~shop$$button ~wide:tx$bold ~shop$$price">\n',
};

export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });
export const codesOf = (client, path) => eventually(() => client.diagnostics(path)?.map(({ code }) => code));

/** A server for one test, which fails if the server logs a fault. */
export async function serverFor(files, options) {
  const root = scratch(files);
  const client = await connect(root, options);
  onTestFinished(async () => {
    await client.stop();
    expect(client.messages).toEqual([]);
  });
  return Object.assign(client, { root });
}

/** A server for the tests of one suite. The object is filled before the first runs. */
export function sharedServer(files) {
  const client = {};
  beforeAll(async () => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), "alchira-test-")));
    writeFiles(root, files);
    Object.assign(client, await connect(root), { root });
  });
  afterAll(async () => {
    await client.stop();
    rmSync(client.root, { recursive: true });
    expect(client.messages).toEqual([]);
  });
  return client;
}
