import { createRequire } from "node:module";
import type * as LightningCss from "lightningcss";
import { once } from "../once.ts";

type Lightning = typeof LightningCss;

/** Something that the user must mend outside the project's files. It is shown without a stack trace. */
export class EnvironmentError extends Error {}

const SYSTEM = `${process.platform}-${process.arch}`;
const USUAL_ABI: Partial<Record<NodeJS.Platform, string>> = { linux: "-gnu", win32: "-msvc" };

export function loadLightning(): Lightning {
  try {
    return createRequire(import.meta.url)("lightningcss") as Lightning;
  } catch (cause) {
    throw new EnvironmentError(
      `Lightning CSS has no working binary for ${SYSTEM}. Delete node_modules and install again on this system, without --omit=optional.`,
      { cause },
    );
  }
}

/**
 * Lightning CSS's `transform`, without visitors. The package takes longer to choose its binary than to load it, so the
 * usual one for this system is tried first.
 */
export const loadTransform = once((): Lightning["transform"] => {
  try {
    const itsRequire = createRequire(createRequire(import.meta.url).resolve("lightningcss"));
    return (itsRequire(`lightningcss-${SYSTEM}${USUAL_ABI[process.platform] ?? ""}`) as Lightning).transform;
  } catch {
    return loadLightning().transform;
  }
});
