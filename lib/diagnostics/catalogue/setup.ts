import { define } from "../problem.ts";
import { didYouMean } from "../suggest.ts";

export const invalidJson = define(
  {
    code: "AL401",
    severity: "error",
    title: "Invalid JSON",
    about: "A `.jsonc` file is JSON with comments and trailing commas.",
  },
  (reason: string) => ({ message: `Invalid JSON: ${reason}` }),
);

export const unknownKey = define(
  {
    code: "AL402",
    severity: "warning",
    title: "Unknown key",
    about: "The key means nothing to Alchira and is ignored. [Config](config.md) lists the keys.",
  },
  (key: string, suggestion: string | undefined) => ({
    message: `Unknown key \`${key}\``,
    help: didYouMean(suggestion),
    replacement: suggestion && JSON.stringify(suggestion),
  }),
);

export const invalidSetting = define(
  {
    code: "AL403",
    severity: "error",
    title: "Invalid setting",
    about: "A key in the setup folder has a value that it cannot take.",
  },
  (key: string, reason: string) => ({ message: `\`${key}\` ${reason}` }),
);
