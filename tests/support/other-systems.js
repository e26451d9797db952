// Stand-ins for what other systems do, over the real disk, so that the tests need no second machine. A test file puts
// them in the place of `node:fs` and `node:path` with `vi.mock`.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const realFs = require("node:fs");
const { posix, win32 } = require("node:path");

const TAKES_TWO_PATHS = ["renameSync", "copyFileSync", "linkSync", "symlinkSync"];

/** `node:fs`, with each path passed through `toReal`, and each that it returns through `fromReal`. */
function translatedFs(toReal, fromReal = (path) => path) {
  const translate = (name, call) => {
    const isPath = (argument, index) => typeof argument === "string" && index <= Number(TAKES_TWO_PATHS.includes(name));
    return (...args) => {
      const result = call(...args.map((argument, index) => (isPath(argument, index) ? toReal(argument) : argument)));
      return name === "realpathSync" || name === "mkdtempSync" ? fromReal(result) : result;
    };
  };
  const names = Object.keys(realFs).filter((name) => name.endsWith("Sync"));
  const fs = { ...realFs, ...Object.fromEntries(names.map((name) => [name, translate(name, realFs[name])])) };
  fs.realpathSync.native = fs.realpathSync;
  return fs;
}

const fold = (name) => name.normalize().toLowerCase();

/** The path of the file that a disk which ignores case and the composition of accents would find. */
function ignoringCase(path) {
  if (realFs.existsSync(path)) return path;
  const [folder, name] = [ignoringCase(posix.dirname(path)), posix.basename(path)];
  const names = realFs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? realFs.readdirSync(folder) : [];
  return posix.join(folder, names.find((it) => fold(it) === fold(name)) ?? name);
}

/**
 * A disk that ignores case, at its least helpful, as exFAT is under Linux: `realpath` keeps the caller's spelling and
 * inode numbers say nothing. As under Wine, a rename that changes only case does nothing.
 */
export function fsIgnoringCase() {
  const fs = translatedFs(ignoringCase);
  const { statSync } = fs;
  fs.statSync = (...args) => {
    const stats = statSync(...args);
    return stats && Object.assign(stats, { ino: 0 });
  };
  fs.realpathSync = (path) => statSync(path) && path;
  fs.realpathSync.native = fs.realpathSync;
  return { ...fs, default: fs };
}

/** The real folder that stands for each drive letter. Set by the test. */
export const drives = {};

/** Windows' paths: `D:\site` is `site` in the folder `drives.D`. */
export function fsWithDrives() {
  const toReal = (path) =>
    path.replaceAll("\\", "/").replace(/^([a-z]):/i, (_, it) => drives[it.toUpperCase()] ?? "/no-drive");
  const fromReal = (path) => {
    const [letter, folder] = Object.entries(drives).find(([, it]) => path.startsWith(it)) ?? [];
    return letter ? win32.join(`${letter}:\\`, path.slice(folder.length)) : path;
  };
  const fs = translatedFs(toReal, fromReal);
  return { ...fs, default: fs };
}

export const systemError = (code, syscall, path, dest) =>
  Object.assign(new Error(code), { code, errno: -require("node:os").constants.errno[code], syscall, path, dest });
