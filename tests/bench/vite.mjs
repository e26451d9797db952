// A generated site as a React app in Vite, and how long its dev server keeps a real browser waiting.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";
import { launchBrowser } from "../support/browser.js";
import { inTurns, median, pagesIn } from "./measure.mjs";
import { TOOLS } from "./tools.mjs";

const STYLESHEETS = { alchira: "virtual:alchira.css", plain: "../in.css" };
/** A plugin that empties the stylesheet, to show what Vite costs without either tool. */
const NO_STYLES = '{ name: "no-styles", load: { filter: { id: /in.css$/ }, handler: () => "" } }';
const PATIENCE = { timeout: 180_000 };

const config = (plugin) => `import react from "@vitejs/plugin-react";
${plugin ? `import styles from "${plugin}";` : `const styles = () => (${NO_STYLES});`}
export default {
  plugins: [styles(), react()],
  cacheDir: ".cache",
  build: { rolldownOptions: { output: { assetFileNames: "out[extname]" } } },
};
`;

/** Every component is imported, and the page shows the first. */
const main = (modules, stylesheet) => `import { createRoot } from "react-dom/client";
import "${stylesheet}";
${modules.map((path, index) => `import Page${index} from "./${path.replaceAll("\\", "/")}";`).join("\n")}
const Page = [${modules.map((_, index) => `Page${index}`)}][Number(location.hash.slice(1))];
createRoot(document.getElementById("app")).render(<Page />);
`;

function component(page) {
  const markup = /<body>([\s\S]*)<\/body>/.exec(page)[1].replaceAll(' class="', ' className="');
  return `export default function Page() {\n  return <main>${markup}</main>;\n}\n`;
}

/** Makes each page a component, in both spellings of the site. */
export function turnIntoApp(site) {
  for (const [folder, stylesheet] of Object.entries(STYLESHEETS)) {
    const write = (path, text) => writeFileSync(join(site, folder, path), text);
    const modules = pagesIn(join(site, folder, "src")).map((page) => {
      const [file, module] = [join(site, folder, "src", page), page.replace(/html$/, "jsx")];
      write(`src/${module}`, component(readFileSync(file, "utf8")));
      rmSync(file);
      return module;
    });
    write("src/main.jsx", main(modules, stylesheet));
    write("index.html", '<!doctype html>\n<div id="app"></div>\n<script type="module" src="/src/main.jsx"></script>\n');
    write("vite.config.mjs", config(folder === "alchira" ? "alchira/vite" : "@tailwindcss/vite"));
    write(".gitignore", "node_modules\ndist\n.cache\n");
  }
  writeFileSync(join(site, "plain/bare.config.mjs"), config());
  // Vite would bundle a plugin that its config imports by path, at every start.
  mkdirSync(join(site, "node_modules"));
  symlinkSync(join(import.meta.dirname, "../.."), join(site, "node_modules/alchira"), "junction");
  symlinkSync(join(import.meta.dirname, "node_modules"), join(site, "alchira/node_modules"), "junction");
}

/** Starts a dev server, and calls `use` with a tab once that shows the app with its styles. */
async function withApp(browser, site, name, use) {
  const { folder, serve } = TOOLS[name];
  const tab = await browser.newPage();
  const start = performance.now();
  const server = spawn(process.execPath, serve, { cwd: join(site, folder), stdio: ["pipe", "pipe", "inherit"] });
  const exit = once(server, "exit");
  try {
    const url = await new Promise((resolve, reject) => {
      let said = "";
      server.stdout.on("data", (data) => {
        said += data;
        const found = /http:\S+\/(?=\s)/.exec(stripVTControlCharacters(said));
        if (found) resolve(found[0]);
      });
      exit.then(() => reject(new Error(`${name} did not start:\n${said}`)));
    });
    await tab.goto(url, PATIENCE);
    const isStyled = () =>
      [...document.querySelectorAll("main *")].some((it) => getComputedStyle(it).display === "flex");
    await tab.waitForFunction(isStyled, null, PATIENCE);
    return await use(tab, performance.now() - start);
  } finally {
    await tab.close();
    server.kill();
    await exit;
  }
}

/** From starting the server until the app shows. An untimed start first lets Vite prebundle React. */
export async function compareDevStart(site, names, rounds) {
  const browser = await launchBrowser();
  try {
    const start = (name) => withApp(browser, site, name, (_, ms) => ({ ms }));
    for (const name of names) await start(name);
    return await inTurns(names, rounds, start);
  } finally {
    await browser.close();
  }
}

/** From saving a component with a new class until the open page computes it. */
export async function compareHotUpdate(site, names, rounds) {
  const browser = await launchBrowser();
  const results = {};
  try {
    for (const name of names) {
      const { folder } = TOOLS[name];
      const source = join(site, folder, "src");
      const file = join(source, /import Page0 from "(.*)"/.exec(readFileSync(join(source, "main.jsx"), "utf8"))[1]);
      const text = readFileSync(file, "utf8");
      results[name] = await withApp(browser, site, name, async (tab) => {
        const times = [];
        for (let value = 7000; value < 7000 + rounds * 3; value++) {
          await sleep(300);
          const start = performance.now();
          writeFileSync(
            file,
            text.replace("<main>", `<main className="${folder === "alchira" ? "~" : ""}z-${value}">`),
          );
          const shows = (it) =>
            [...document.querySelectorAll("main")].some((tag) => getComputedStyle(tag).zIndex === it);
          await tab.waitForFunction(shows, String(value), { ...PATIENCE, polling: 2 });
          times.push(performance.now() - start);
        }
        return { ms: median(times) };
      });
    }
  } finally {
    await browser.close();
  }
  return results;
}
