import { createRequire } from "node:module";
import { resolve } from "node:path";

/** Whether the project's Next.js is at least a version. One that cannot be found is taken for the latest. */
export function nextIsAtLeast(major: number, minor = 0): boolean {
  let version: string;
  try {
    ({ version } = createRequire(resolve("package.json"))("next/package.json"));
  } catch {
    return true;
  }
  const [foundMajor = 0, foundMinor = 0] = version.split(".").map(Number);
  return foundMajor > major || (foundMajor === major && foundMinor >= minor);
}
