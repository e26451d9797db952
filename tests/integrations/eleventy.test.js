import { expect, test } from "vitest";
import { createApp } from "./support/app.js";
import { expectFailedBuild, expectShowcase, serveFolder, styleOf, useBrowser } from "./support/pages.js";

const open = useBrowser();
const POST = "_site/posts/first/index.html";

test("builds pages, layouts and includes, each with its own locals", async () => {
  const app = createApp("eleventy");
  await app.build("eleventy");
  const tab = await open(`${await serveFolder(app, "_site")}posts/first/`);
  await expectShowcase(tab);
  await styleOf(tab, "body", "letter-spacing").toBe("1px");
  await styleOf(tab, "body", "word-spacing").toBe("0px");
  await styleOf(tab, "body", "margin-top").toBe("4px");
  await styleOf(tab, "#note", "word-spacing").toBe("2px");
  expect(await tab.textContent("code")).toBe('class="~flex"');

  await app.build("eleventy --pathprefix=/blog/");
  expect(app.read(POST)).toContain('href="/blog/alchira.css"');
  expect(app.read("_site/alchira.css")).toContain("(/blog/alchira-assets/src/images/fine%20grain.png)");
  await expectFailedBuild(app, "eleventy");
});

test("follows a sketch outside its input folder, in watch mode", async () => {
  const app = createApp("eleventy");
  app.edit("site/_includes/counter.liquid", ">0<", '><sketch use="~$$badge" /><');
  app.edit("site/posts/first.md", "{{ title }}", '<sketch use="~$$badge" />');
  const { output } = app.start("eleventy --watch");
  await expect.poll(output).toContain("Watching");
  let round = 0;
  const edited = () => {
    const post = app.read(POST);
    app.write({ "src/kit.html": app.read("src/kit.html").replace(/>New\d*</, `>New${++round}<`) });
    return post.match(/>New\d+</g);
  };
  await expect.poll(edited, { interval: 2000 }).toHaveLength(3);
});
