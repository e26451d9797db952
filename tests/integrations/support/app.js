import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFailed, onTestFinished } from "vitest";
import { writeFiles } from "../../support/project.js";

const HOME = realpathSync(fileURLToPath(new URL("..", import.meta.url)));

const LOG_WATCHES = { NODE_OPTIONS: `--require ${JSON.stringify(join(HOME, "support/log-watches.cjs"))}` };

/** The tools behave differently when they see that a test runner started them. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:VITEST.*|NODE_ENV|TEST|MODE|DEV|PROD|SSR|BASE_URL)$/.test(name),
    ),
  ),
  NO_COLOR: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  NEXT_TELEMETRY_DISABLED: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  NG_CLI_ANALYTICS: "false",
  STORYBOOK_DISABLE_TELEMETRY: "1",
};

/** A copy of `apps/common` and these apps, in a folder from which the installed tools resolve. */
export function createApp(...names) {
  mkdirSync(join(HOME, ".work"), { recursive: true });
  const root = mkdtempSync(join(HOME, ".work", `${names.at(-1)}-`));
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 10 }));
  for (const name of ["common", ...names]) cpSync(join(HOME, "apps", name), root, { recursive: true });
  return appAt(root, HOME);
}

/** What a test does with the app in `root`, whose tools are installed in `installFolder`. */
export function appAt(root, installFolder = root) {
  const read = (path) => readFileSync(join(root, path), "utf8");
  const PATH = `${join(installFolder, "node_modules/.bin")}:${process.env.PATH}`;

  /** Starts a tool, which is ended with the test. `untilWatched` needs `logsWatches`. */
  function start(command, { logsWatches = false, variables } = {}) {
    const [program, ...args] = command.split(" ");
    const env = { ...ENVIRONMENT, PATH, ...(logsWatches && LOG_WATCHES), ...variables };
    const child = spawn(program, args, { cwd: root, env, detached: true });
    let log = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (log += data));
    const closed = once(child, "close");
    const output = () => stripVTControlCharacters(log);
    onTestFailed(() => console.log(`$ ${command}\n${output()}`));
    onTestFinished(async () => {
      // The whole group, as tools start workers.
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGKILL");
      await closed;
    });

    /** Waits until the tool has a watch on a file as it was last saved, and its watcher is not dropping changes. */
    async function untilWatched(path) {
      const { ino, mtimeMs } = statSync(join(root, path));
      const open = (what) => log.split(`${what} began`).length - log.split(`${what} ended`).length;
      const isWatched = () => open(`watch ${ino} ${mtimeMs}`) > 0 && open("throttle") === 0;
      await expect.poll(isWatched, { message: `A watch on ${path}` }).toBe(true);
    }
    return { output, closed, untilWatched };
  }

  async function run(command, options) {
    const { output, closed } = start(command, options);
    const [status] = await closed;
    return { status, output: output() };
  }

  return {
    root,
    read,
    run,
    start,
    write: (files) => writeFiles(root, files),
    edit(path, from, to) {
      expect(read(path)).toContain(from);
      // In one step, as on a busy machine a tool could build from the emptied file.
      writeFileSync(
        `${root}.edit`,
        read(path).replace(from, () => to),
      );
      renameSync(`${root}.edit`, join(root, path));
    },
    /** Runs a tool that must succeed, and that Alchira must have nothing to say in. */
    async build(command, options) {
      const { status, output } = await run(command, options);
      expect(status).toBe(0);
      expect(output).not.toMatch(/AL\d{3}/);
      return output;
    },
    /** Starts a server on the port that replaces `PORT`, and gives its address once it answers. */
    async serve(command, options) {
      const port = await freePort();
      const tool = start(command.replace(/PORT(?!=)/, port), options);
      const url = `http://127.0.0.1:${port}/`;
      // Nuxt answers 503 until it has built the app.
      await expect.poll(async () => (await fetch(url)).status, { timeout: 300_000 }).not.toBe(503);
      return { url, ...tool };
    },
  };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
