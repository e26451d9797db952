// Loaded before a tool, to print when it starts and stops watching a file. Rollup and Eleventy start some time after
// they say that they are watching, and start again after each save that replaces the file.
const fs = require("node:fs");

const { watch } = fs;

fs.watch = (path, ...rest) => {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  const watcher = watch(path, ...rest);
  if (!stats?.isFile()) return watcher;
  const log = (sign) => process.stderr.write(`watch ${stats.ino} ${stats.mtimeMs} ${sign}\n`);
  const close = watcher.close.bind(watcher);
  watcher.close = () => {
    log("ended");
    close();
  };
  log("began");
  return watcher;
};

// After it reports a change, their watcher (chokidar) drops others to that file until a timer of its own ends.
const { setTimeout } = globalThis;

globalThis.setTimeout = Object.assign((callback, delay, ...rest) => {
  if (!new Error().stack.includes("_throttle")) return setTimeout(callback, delay, ...rest);
  process.stderr.write("throttle began\n");
  const timer = setTimeout(callback, delay, ...rest);
  // A timer of the same length ends right after it, even if that one is cleared.
  setTimeout(() => process.stderr.write("throttle ended\n"), delay);
  return timer;
}, setTimeout);
