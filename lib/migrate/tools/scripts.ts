import { posix } from "node:path";
import type { Span } from "../../diagnostics/problem.ts";
import type { Draft } from "../draft.ts";

/** A run of Tailwind's command in a script of package.json. */
export interface TailwindCommand extends Span {
  input: string | undefined;
  output: string;
  config: string | undefined;
  watches: boolean;
}

/** `npx @tailwindcss/cli -i a.css -o b.css --watch`, up to the end of the JSON string or of the shell's command. */
const COMMAND =
  /(?<=["' ])(?:(?:npx|bunx|pnpm (?:exec|dlx)) )?(?:@tailwindcss\/cli|tailwindcss|tailwind)(?:@[\w.]+)?(?: build)?( +-[^"'\\&|;]*[^"'\\&|; ])/g;

export function tailwindCommands(draft: Draft): TailwindCommand[] {
  return [...(draft.read("package.json") ?? "").matchAll(COMMAND)].flatMap(({ 0: found, 1: flags = "", index }) => {
    const path = (short: string, long: string): string | undefined => {
      const value = new RegExp(` (?:-${short} +|--${long}[ =]+)(\\S+)`).exec(flags)?.[1];
      return value && posix.normalize(value);
    };
    const [input, output, config] = [path("i", "input"), path("o", "output"), path("c", "config")];
    const watches = / (?:-w|--watch)\b/.test(flags);
    return output ? { start: index, end: index + found.length, input, output, config, watches } : [];
  });
}
