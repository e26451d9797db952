// What the sites of Django, Hugo and Jekyll have in common: a home page, and a post three folders down.
import { styleOf } from "../../integrations/support/pages.js";
import { recipe } from "./stack.js";

export const CSS_ONLY = "alchira build --css-only --strict";
export const COMPILE = "alchira build --strict";

export async function expectSite(open, url, { isCompiled = false } = {}) {
  await styleOf(await open(url), "main", "padding-top").toBe("16px");
  const post = await open(`${url}blog/2024/first/`);
  await styleOf(post, "main", "padding-top").toBe("32px");
  await styleOf(post, "input", "padding-top").toBe("8px");
  await styleOf(post, "#text", "font-style").toBe("italic");
  if (isCompiled) await styleOf(post, "#text", "color").toBe("rgb(0, 128, 0)");
}

/** Turns an app into one with a compiled copy, as the manual says, and declares a style in its post. */
export function useCompiledCopy(app, post, stylesheet) {
  const path = "alchira/configure.jsonc";
  const config = JSON.parse(recipe("compiled-django")[path]);
  if (stylesheet) {
    config.proxymap[0].stylesheet = stylesheet;
    config.exclude = JSON.parse(app.read(path)).exclude;
  }
  app.write({ [path]: JSON.stringify(config) });
  app.edit(post, 'class="~italic"', 'class="~italic ~$own" _$own="color: green"');
}
