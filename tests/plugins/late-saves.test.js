import { EventEmitter } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { settingsFor } from "../../lib/plugins/shared/settings.ts";
import { DroppedSaves } from "../../lib/plugins/vite/dropped-saves.ts";
import loader from "../../lib/plugins/webpack/loader.ts";
import { scratch, writeFiles } from "../support/project.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("Vite is told of a save that follows another too closely for its watcher, and of no other", () => {
  const root = scratch({ "twice.html": "", "once.html": "" });
  const changed = [];
  const watcher = new EventEmitter().on("change", (file) => changed.push(file));
  const droppedSaves = new DroppedSaves();
  for (const name of ["twice.html", "once.html"]) droppedSaves.lookAgainAt(join(root, name), { watcher });
  writeFiles(root, { "twice.html": "formatted" });
  vi.runAllTimers();
  expect(changed).toEqual([join(root, "twice.html")]);
});

const kit = (order, text) => ({ "src/kit.html": `<sketch _$$badge="order: ${order}">${text}</sketch>` });

test.each([
  [".alchira/alchira.css", "a style", true, kit(22, "A")],
  [".alchira/alchira.css", "a fault", true, kit("1; &-b { top: 0 }", "A")],
  [".alchira/alchira.css", "a new file", true, { "src/new.html": '<p class="~flex">' }],
  [".alchira/alchira.css", "text", false, kit(1, "BB")],
  ["src/page.jsx", "an inserted sketch", true, kit(1, "BB")],
  ["src/page.jsx", "a style", false, kit(22, "A")],
])("%s, after a save of %s that Turbopack missed, is made again: %s", (path, _save, isMadeAgain, files) => {
  const page = '<p className="~$$badge"><sketch use="~$$badge" /></p>';
  const root = scratch({ ...kit(1, "A"), "src/page.jsx": page, ".alchira/alchira.css": "" });
  const dependencies = [];
  const context = {
    resourcePath: join(root, path),
    loaders: [],
    getOptions: () => ({ settings: settingsFor({}, root), standsAlone: true }),
    addDependency: (file) => dependencies.push(file),
    addContextDependency: () => {},
    callback: () => {},
  };
  loader.call(context, readFileSync(context.resourcePath));
  const missing = dependencies.filter((file) => !existsSync(file));
  writeFiles(root, files);
  vi.runAllTimers();
  expect(missing.some(existsSync)).toBe(isMadeAgain);
});
