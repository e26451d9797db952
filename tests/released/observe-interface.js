import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { page, writeFiles } from "../support/project.js";
import { commandOf, inFolder, readJson, run } from "./observe-project.js";

const load = (...path) => import(pathToFileURL(join(...path)).href);

/** Has something to report under most keys of each command's JSON. */
const site = (size) => ({
  "alchira/#constants.css": `:root { ---color-brand: teal; ---size-gap: ${size} }`,
  "alchira/hashrules.jsonc": `{ "Wide": "@media (min-width: ${size})" }`,
  "src/parts.html": `<sketch $$base="padding:${size}" />
    <sketch $$btn="+ $$base; color: var(--ink, gray); gap: var(---size-gap); &[size=s] { top: 0 }" &="A button." />`,
  "src/index.html": `<a class="~$$btn +$save ~Wide:bg-brand ~flx ~flex ~block" _$save="color: white">Save</a>`,
  "src/docs/index.html": page("Docs"),
  "src/about.html": page("About"),
});

/** `{ a: [{ b: 1 }] }` gives `NAME: object`, `NAME.a: array`, `NAME.a[]: object` and `NAME.a[].b: number`. */
function shapeOf(name, value) {
  // Neither promises a type: a later release may fill in what was empty.
  if (value === null || value === undefined) return [];
  if (Array.isArray(value)) return [`${name}: array`, ...value.flatMap((item) => shapeOf(`${name}[]`, item))];
  const members = typeof value === "object" ? Object.entries(value) : [];
  return [`${name}: ${typeof value}`, ...members.flatMap(([key, member]) => shapeOf(`${name}.${key}`, member))];
}

function typeNamesIn(declarations) {
  // Matches `export interface Options` and `export { type Options, build }`.
  const exported = declarations.matchAll(/^export (?:(?:interface|type) (\w+)|(?:type )?\{([^}]*)\})/gm);
  const names = [...exported].flatMap(([, name, list]) => name ?? list.split(","));
  return names.map((name) => name.trim().split(" ").at(-1)).filter(Boolean);
}

async function exportsOf(pkg) {
  const { bin, exports } = readJson(pkg, "package.json");
  const facts = Object.keys(bin).map((name) => `bin ${name}`);
  for (const [path, { types, default: code }] of Object.entries(exports)) {
    const values = code ? Object.entries(await load(pkg, code)) : [];
    const names = types ? typeNamesIn(readFileSync(join(pkg, types), "utf8")) : [];
    facts.push(path, ...values.map(([name, value]) => `${path} ${name}: ${typeof value}`));
    facts.push(...names.map((name) => `${path} declares ${name}`));
  }
  return facts;
}

async function apiOf(pkg) {
  const { build, compile, createProject } = await load(pkg, readJson(pkg, "package.json").exports["."].default);
  return inFolder(site("1rem"), async (root) => {
    const project = await createProject({ root });
    const methods = ["update", "remove", "transform", "css", "symbols", "diagnostics"];
    return [
      ...shapeOf("compile()", compile(`<p class="~flx" _$a="top: 0" _$a="top: 0">`, { filename: "card.html" })),
      ...shapeOf("build()", await build({ root })),
      ...methods.flatMap((name) => shapeOf(`project.${name}`, project[name])),
      ...shapeOf("project.symbols()", project.symbols()),
      ...shapeOf("project.diagnostics()", project.diagnostics()),
    ];
  });
}

async function flagsOf(pkg) {
  const help = async (...command) => (await run(pkg, pkg, ...command, "--help")).stdout;
  // Matches `  build [source]   Compile` in the list of commands.
  const listed = [...(await help()).matchAll(/^ {2}([a-z][\w-]*) /gm)].map(([, name]) => name);
  const factsOf = async (command) => {
    const text = await help(command);
    // An alias prints the usage of its command, and a name that is no command prints the general one.
    const [usage, ...operands] = /\$ alchira (.*)/.exec(text)[1].trim().split(" ");
    // Matches `  -h, --help` and `  --out <dir>`.
    const flags = [...text.matchAll(/^ {2}(-\w, )?(--[\w-]+)(?: ([<[]))?/gm)];
    const takes = { "<": " VALUE", "[": " [VALUE]" };
    return [
      `${command} runs ${usage}`,
      ...operands.map((it, index) => `${command} operand ${index + 1}${it.includes("...") ? " and more" : ""}`),
      ...operands.flatMap((it, index) => (it.startsWith("[") ? `${command} operand ${index + 1} is optional` : [])),
      ...flags.flatMap(([, short, flag, bracket]) => [
        `${command} ${flag}${takes[bracket] ?? ""}`,
        ...(short ? [`${command} ${short.slice(0, 2)}`] : []),
      ]),
    ];
  };
  const versions = ["-v", "--version"].map(async (flag) => `${flag} exits with ${(await run(pkg, pkg, flag)).status}`);
  return (await Promise.all([...[...listed, "preview"].map(factsOf), ...versions])).flat();
}

function keysIn(name, schema) {
  if (typeof schema !== "object") return [];
  if (schema.anyOf) return schema.anyOf.flatMap((choice) => keysIn(name, choice));
  return [
    ...[schema.enum ?? schema.type].flat().map((accepted) => `${name}: ${accepted}`),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, member]) => keysIn(`${name}.${key}`, member)),
    ...keysIn(`${name}[]`, schema.items),
    ...keysIn(`${name}.*`, schema.additionalProperties),
  ];
}

function configOf(pkg) {
  return inFolder({}, async (root) => {
    await run(pkg, root, "init");
    return keysIn("config", readJson(root, "alchira/configure.schema.json"));
  });
}

async function codesOf(pkg) {
  const catalogue = await load(pkg, "dist/lib/diagnostics/catalogue/index.js");
  return Object.values(catalogue).map(({ code, severity }) => `${code}: ${severity}`);
}

function jsonOf(pkg) {
  const commands = [
    "build",
    "check",
    "explain src/index.html:1",
    "explain $$btn",
    "explain ---color-brand",
    "diff",
    "rename $$base $$ground --dry-run",
    "fmt --check",
    "theme list",
  ];
  return inFolder({ ...site("1rem"), ".gitignore": "dist" }, async (root) => {
    const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"];
    const git = (...args) => execFileSync("git", [...settings.flatMap((it) => ["-c", it]), ...args], { cwd: root });
    git("init", "--quiet");
    git("add", ".");
    git("commit", "--quiet", "--message", "Start");
    writeFiles(root, site("2rem"));
    const facts = [];
    for (const command of commands) {
      const { status, stdout } = await run(pkg, root, ...command.split(" "), "--format", "json");
      facts.push(`${command} exits with ${status}`, ...shapeOf(`${command} `, JSON.parse(stdout)));
    }
    return facts;
  });
}

async function answersAt(url) {
  const own = ["", "client.js", "sketchpad.css", "sketchpad.js", "catalogue.json", "tokens.json", "detail.json"];
  const paths = ["/", "/alchira.css", "/about", "/docs", "/docs/", "/missing", "/__alchira"];
  const facts = [];
  for (const path of [...paths, ...own.map((name) => `/__alchira/${name}`), "/__alchira/events"]) {
    const { status, headers, body } = await fetch(new URL(path, url), { redirect: "manual" });
    facts.push(`GET ${path}: ${status} ${headers.get("location") ?? headers.get("content-type")?.split(";")[0]}`);
    let text = "";
    for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
      text += chunk;
      const message = headers.get("content-type")?.includes("event-stream") && /^data: ?(.*)\n/m.exec(text);
      if (!message) continue;
      facts.push(...shapeOf("event", JSON.parse(message[1])));
      break;
    }
  }
  for (const method of ["HEAD", "POST"]) facts.push(`${method} /: ${(await fetch(url, { method })).status}`);
  return facts;
}

function routesOf(pkg) {
  return inFolder(site("1rem"), async (root) => {
    const args = [commandOf(pkg), "serve", "--port", "0", "--format", "json"];
    const server = spawn(process.execPath, args, { cwd: root, stdio: ["ignore", "pipe", "ignore"] });
    const closed = once(server, "close");
    try {
      for await (const line of createInterface(server.stdout)) {
        const printed = JSON.parse(line);
        return [...shapeOf("serve", printed), ...(await answersAt(printed.url))];
      }
      throw new Error("The server ended before it printed its URL.");
    } finally {
      server.kill();
      await closed;
    }
  });
}

const PARTS = {
  exports: exportsOf,
  api: apiOf,
  flags: flagsOf,
  config: configOf,
  codes: codesOf,
  json: jsonOf,
  routes: routesOf,
};

export const INTERFACE_PARTS = Object.keys(PARTS);

/** One part of a package's interface, as one line for each fact. An addition only adds lines; a change loses one. */
export const observeInterface = async (pkg, part) => [...new Set(await PARTS[part](pkg))].sort();
