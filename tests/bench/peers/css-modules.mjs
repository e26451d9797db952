// Scoped styles the fastest way that we know: Lightning CSS makes a CSS module of each page's <style>, with no bundler
// around it. The pages get the generated names, and share one stylesheet. No utilities are compiled.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { transform } from "lightningcss";

const options = { cssModules: true, minify: true, targets: { chrome: 111 << 16, safari: 16 << 16 } };
let stylesheet = "";
for (const folder of readdirSync("src")) {
  mkdirSync(`dist/${folder}`, { recursive: true });
  for (const name of readdirSync(`src/${folder}`)) {
    const filename = `${folder}/${name}`;
    const page = readFileSync(`src/${filename}`, "utf8");
    const [start, end] = [page.indexOf("<style>"), page.indexOf("</style>")];
    const module = transform({ ...options, filename, code: Buffer.from(page.slice(start + "<style>".length, end)) });
    stylesheet += module.code;
    const locals = new RegExp(`(?:${Object.keys(module.exports).join("|")})(?=")`, "g");
    const markup = page.slice(0, start) + page.slice(end + "</style>".length);
    writeFileSync(
      `dist/${filename}`,
      markup.replace(locals, (local) => module.exports[local].name),
    );
  }
}
writeFileSync("dist/out.css", stylesheet);
