import { test } from "vitest";
import { createApp } from "./support/app.js";
import { expectAstroBuild, expectAstroUpdates } from "./support/astro.js";
import { useBrowser } from "./support/pages.js";

const open = useBrowser();

test("builds layouts, collections and islands", () => expectAstroBuild(open, createApp("react", "astro")));

test("updates in place", () => expectAstroUpdates(open, createApp("react", "astro")));
