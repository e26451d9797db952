// Runs in each page of `alchira serve`: swaps stylesheets, reloads, and shows errors. It is never part of a build.
(() => {
  const script = document.currentScript;
  /** This page's path in the output. It is empty on a 404 page, which reloads whenever any file is written. */
  const ownPage = decodeURI(script.dataset.page ?? "");
  let version = Number(script.dataset.version);
  // Selectors such as `:last-child` must match as they will in production.
  script.remove();

  const OVERLAY_CSS = `
    :host { all: initial; }
    dialog {
      box-sizing: border-box; width: min(56rem, 100vw - 2rem); max-width: none; margin-top: 8vh; max-height: 84vh;
      padding: 20px 24px 24px; border: 0; border-top: 4px solid #fb7185; border-radius: 12px; outline: 0;
      background: #18181b; color: #f4f4f5; color-scheme: dark; font: 15px/1.5 system-ui, sans-serif;
      box-shadow: 0 24px 64px #0008;
    }
    ::backdrop { background: #09090b99; backdrop-filter: blur(2px); }
    header { display: flex; gap: 16px; align-items: center; justify-content: space-between; }
    h1, h2, p { margin: 0; font: inherit; overflow-wrap: anywhere; }
    h1, .place { color: #a1a1aa; }
    h2 { font-size: 17px; font-weight: 600; white-space: pre-wrap; }
    section { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; margin-top: 20px; }
    pre, .place { font: 13px/1.6 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace; }
    pre { margin: 0; padding: 12px 16px; border-radius: 8px; background: #09090b; overflow-x: auto; }
    mark { background: none; color: #fb7185; font-weight: 700; }
    .help { color: #7dd3fc; }
    button { padding: 4px 12px; border: 1px solid #52525b; border-radius: 6px; background: none; color: inherit; font: inherit; cursor: pointer; }
  `;

  /** Strings among the children become text, never markup. */
  function element(tag, properties, ...children) {
    const created = Object.assign(document.createElement(tag), properties);
    created.append(...children);
    return created;
  }

  function excerptOf({ path, line, column, excerpt }, label) {
    const marks = excerpt.search(/\^+$/);
    return [
      element("p", { className: "place" }, `${path}:${line}:${column} · ${label}`),
      element("pre", { tabIndex: 0 }, excerpt.slice(0, marks), element("mark", {}, excerpt.slice(marks))),
    ];
  }

  function sectionOf(error) {
    return element(
      "section",
      {},
      element("h2", {}, error.message),
      ...excerptOf(error, error.code),
      ...error.notes.flatMap((note) => excerptOf(note, note.message)),
      error.help ? element("p", { className: "help" }, `Help: ${error.help}`) : "",
    );
  }

  function showErrors({ diagnostics, failure }) {
    document.querySelector("alchira-overlay")?.remove();
    const sections = diagnostics.filter(({ severity }) => severity === "error").map(sectionOf);
    if (failure) sections.push(element("section", {}, element("h2", {}, failure)));
    if (!sections.length) return;

    const host = element("alchira-overlay");
    const onclose = () => host.remove();
    const title = `${sections.length} ${sections.length === 1 ? "error" : "errors"}. Nothing was written.`;
    const header = element("header", {}, element("h1", {}, title), element("button", { onclick: onclose }, "Close"));
    const dialog = element("dialog", { ariaLabel: "Alchira build errors", onclose }, header, ...sections);
    // Unlike a <style>, a constructed sheet passes a page's content security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(OVERLAY_CSS);
    Object.assign(host.attachShadow({ mode: "open" }), { adoptedStyleSheets: [sheet] }).append(dialog);
    document.documentElement.append(host);
    dialog.showModal();
  }

  /** Old links, which are removed once their replacements have loaded. */
  const replaced = new WeakSet();

  /** The old link stays until the new one has loaded, so the page is never unstyled. */
  function swapStylesheets() {
    const links = [...document.querySelectorAll('link[rel~="stylesheet" i][href]')].filter(
      (link) => !replaced.has(link) && link.href.startsWith(`${location.origin}/`),
    );
    for (const link of links) {
      const url = new URL(link.href);
      url.searchParams.set("alchira", version);
      const fresh = Object.assign(link.cloneNode(), { href: url.href });
      for (const event of ["load", "error"]) fresh.addEventListener(event, () => link.remove());
      replaced.add(link);
      link.after(fresh);
    }
  }

  function isStale({ css, pages }) {
    const fetched = performance.getEntriesByType("resource").map(({ name }) => new URL(name).pathname);
    const isUsed = (url) => !ownPage || url === ownPage || !/\.html?$/i.test(url) || fetched.includes(encodeURI(url));
    const imports = [...document.querySelectorAll("style")].some((style) => style.textContent.includes("@import"));
    return pages.some(isUsed) || (css && imports);
  }

  function connect() {
    const events = new EventSource("/__alchira/events");
    let expected;
    events.onopen = () => {
      expected = version;
    };
    events.onmessage = ({ data }) => {
      const update = JSON.parse(data);
      // A gap in the versions means a missed rebuild: the tab was hidden, or the server was restarted.
      if (update.version !== expected || isStale(update)) return location.reload();
      version = update.version;
      expected = version + 1;
      if (update.css) swapStylesheets();
      showErrors(update);
    };
    return events;
  }

  // A browser allows six connections to a server, so hidden tabs give theirs up.
  let events = document.hidden ? undefined : connect();
  document.addEventListener("visibilitychange", () => {
    events?.close();
    if (!document.hidden) events = connect();
  });
})();
