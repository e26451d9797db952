import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { UsageError } from "../../files/paths.ts";

/** The headless shells come first, as they are the fastest. */
const COMMANDS = `chrome-headless-shell chromium-headless-shell google-chrome google-chrome-stable chromium chromium-browser
  chrome microsoft-edge brave-browser`;
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge", "Brave Browser"];
const WINDOWS_APPS = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
  "BraveSoftware/Brave-Browser/Application/brave.exe",
];
const HOW_TO_INSTALL: Partial<Record<NodeJS.Platform, string>> = {
  darwin: "brew install --cask google-chrome",
  win32: "winget install Google.Chrome",
};

/** The program that `CHROME_PATH` names, else an installed Chrome, Chromium, Edge or Brave. */
export function findChrome(env = process.env, platform = process.platform): string {
  if (env.CHROME_PATH) {
    if (isProgram(env.CHROME_PATH)) return env.CHROME_PATH;
    throw new UsageError(`CHROME_PATH is ${env.CHROME_PATH}, which is not a program.`);
  }
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));
  const inApp = MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`);
  const found = [
    ...within(platform === "darwin" ? ["/Applications", join(homedir(), "Applications")] : [], inApp),
    ...within([env.LOCALAPPDATA, env.PROGRAMFILES, env["PROGRAMFILES(X86)"]], WINDOWS_APPS),
    ...within(env.PATH?.split(delimiter) ?? [], platform === "win32" ? ["chrome.exe"] : COMMANDS.split(/\s+/)),
  ].find(isProgram);
  if (found) return found;
  const command = HOW_TO_INSTALL[platform] ?? "sudo apt install chromium";
  throw new UsageError(
    `--render needs Chrome, Chromium or Edge, and found none. Install one (\`${command}\`), or set CHROME_PATH to its program.`,
  );
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
