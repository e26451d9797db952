import { expect, test } from "vitest";
import { eventually } from "../support.js";
import { hrefOf, routesFor, useBrowser } from "./support.js";

const { open } = useBrowser();
const FILES = {
  "src/offer.html": `<sketch $$offer="padding: 1rem" props="title tone=calm|loud price:number=2 until:date? tags:list? sold:flag">
  <p class="~$$offer" data-tone="{{tone}}">{{title}} {{price | number}} {{until | date}}
    <sketch each="tag in tags">[{{tag}}]</sketch> <sketch if="sold">Sold</sketch></p>
</sketch>`,
};

test("each prop has a control, which changes the preview and the markup to copy", async () => {
  const { tab, preview } = await open(FILES, hrefOf("$$offer"));
  const controls = tab.getByRole("group", { name: "Props" });
  const shown = () => eventually(async () => (await preview.locator("p").textContent()).replace(/\s+/g, " ").trim());
  await shown().toBe("title 2 until [tags]");
  await controls.getByLabel("title").pressSequentially("<b>&");
  await controls.getByLabel("price").fill("1234.5");
  await controls.getByLabel("until").fill("2026-03-04");
  await controls.getByLabel("tags").fill("a, b");
  await controls.getByRole("radio", { name: "loud" }).check();
  await controls.getByRole("switch", { name: "sold" }).check();
  await shown().toBe("<b>& 1,234.5 March 4, 2026 [a][b] Sold");
  expect(await preview.locator("p").getAttribute("data-tone")).toBe("loud");
  expect(await tab.textContent("#code")).toBe(
    '<sketch use="~$$offer" title="&lt;b>&amp;" tone="loud" price="1234.5" until="2026-03-04" tags="a, b" sold />',
  );
  await tab.getByRole("button", { name: "Reset the props" }).click();
  await shown().toBe("title 2 until [tags]");
});

test("a built-in component shows its sample until a prop is picked", () => {
  const { json } = routesFor(FILES);
  const detail = (props) => json("detail.json", { href: hrefOf("ui$$card"), props });
  expect(detail("").props.map(({ name }) => name)).toEqual(["title", "description", "variant", "size"]);
  expect(detail("").preview.html).toContain("Team plan");
  const { preview, faults } = detail("title=Tea&variant=muted");
  expect(preview.html).toMatch(/data-variant="muted".*<h3>Tea<.*Content/s);
  expect(preview.html).not.toMatch(/Team plan|data-size/);
  expect(faults).toEqual([]);
});
