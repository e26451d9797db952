const WIDTHS = [400, 1300];
// Matches `<style scoped>a { top: 0 }</style>`.
const STYLE_BLOCK = /(<style\b[^>]*>)(.*?)(<\/style>)/gs;
// Matches `:hover`, but not the escaped `\:hover` in a class name.
const STATE = /(?<!\\):(?:hover|active|focus(?:-visible|-within)?)(?![\w-])/g;

const isCss = (path) => path.endsWith(".css");
const mapFiles = (files, change) => Object.fromEntries(Object.entries(files).map(([p, text]) => [p, change(text, p)]));

/** The output with its CSS left out, as only what a browser computes from that is promised. */
export const withoutCss = (output) =>
  mapFiles(output, (text, path) => (isCss(path) ? "" : text.replace(STYLE_BLOCK, "$1$3")));

/** A browser cannot read JSX or a template. In its place, each line gives one element with that line's classes. */
function standIn(text) {
  const lines = text.replace(STYLE_BLOCK, "").split("\n");
  // Matches the generated `_p-4`, and the plain class in `class="note"`.
  const classes = lines.map((line) => line.match(/(?<![\w-])_[\w-]+|(?<=class=")[a-z]+/g)).filter(Boolean);
  const elements = classes.map((names) => `<p class="${names.join(" ")}">Text</p>`);
  return `<!doctype html>${text.match(STYLE_BLOCK)?.join("") ?? ""}${elements.join("")}`;
}

/** A whole document for each file of markup, with the project's stylesheets inlined. */
function pagesOf(input, output) {
  const sheets = Object.keys(output).filter(isCss);
  const styles = sheets.map((path) => `<style>${output[path]}</style>`).join("");
  // With `--css-only`, the sources are the pages.
  const files = Object.keys(output).every(isCss) ? input : output;
  const markup = Object.entries(files).filter(([path]) => !isCss(path) && !path.includes("alchira/"));
  return mapFiles(Object.fromEntries(markup), (text, path) => {
    if (!path.endsWith(".html")) return standIn(text) + styles;
    const link = /<link rel="stylesheet"[^>]*>/;
    if (link.test(text)) return text.replace(link, () => styles);
    return text.includes("<style") ? text : text + styles;
  });
}

/** Runs in the browser. Shows two documents side by side, and lists the standard properties that differ. */
async function compareFrames([documents, widths]) {
  const frames = documents.map((srcdoc) => Object.assign(document.createElement("iframe"), { srcdoc }));
  const loaded = frames.map((frame) => new Promise((onload) => Object.assign(frame, { onload })));
  document.body.append(...frames);
  await Promise.all(loaded);
  const properties = [...getComputedStyle(document.body)].filter((name) => !name.startsWith("--"));
  const differences = [];
  for (const width of widths) {
    for (const frame of frames) frame.width = width;
    document.body.getBoundingClientRect();
    for (const animation of frames.flatMap((frame) => frame.contentDocument.getAnimations())) {
      if (animation.transitionProperty) animation.finish();
      else {
        animation.pause();
        animation.currentTime = 100;
      }
    }
    const [before, after] = frames.map((it) => [...it.contentDocument.querySelectorAll(":not(head, head *, style)")]);
    before.forEach((element, index) => {
      for (const pseudo of ["", "::before", "::after"]) {
        const [was, is] = [element, after[index]].map((it) => getComputedStyle(it, pseudo));
        if (pseudo && was.content === "none" && is.content === "none") continue;
        for (const name of properties) {
          const [old, now] = [was.getPropertyValue(name), is.getPropertyValue(name)];
          if (old === now) continue;
          const tag = `<${element.localName} class="${element.getAttribute("class") ?? ""}">${pseudo}`;
          differences.push(`${width}px: ${tag} ${name} was ${old}, is ${now}`);
        }
      }
    });
  }
  for (const frame of frames) frame.remove();
  return differences;
}

/** Where a browser computes something else from today's output than from the released one. Their markup must match. */
export async function styleDifferences(tabs, input, released, today) {
  const [before, after] = [released, today].map((output) => pagesOf(input, output));
  // A selector of the same specificity that always matches stands in for the pointer and the keyboard.
  const inUse = (html) => html.replace(STYLE_BLOCK, (block) => block.replace(STATE, ":not(.never)"));
  const differences = [];
  for (const [path, html] of Object.entries(before)) {
    const views = { "at rest": [html, after[path]] };
    if (inUse(html) !== html) views["in use"] = views["at rest"].map(inUse);
    for (const [colorScheme, tab] of Object.entries(tabs)) {
      for (const [view, documents] of Object.entries(views)) {
        const found = await tab.evaluate(compareFrames, [documents, WIDTHS]);
        differences.push(...found.map((difference) => `${path}, ${view}, ${colorScheme}, ${difference}`));
      }
    }
  }
  return differences;
}
