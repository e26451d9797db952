import { define } from "../problem.ts";

export const limitExceeded = define(
  {
    code: "AL001",
    severity: "error",
    title: "Past a limit",
    about: "The input nests or expands far beyond real use. [Limits](limits.md) lists each bound.",
  },
  (what: string, limit: number) => ({
    message: `${what} is past the limit of ${limit.toLocaleString("en")}`,
    help: "split it up, or look for something that repeats itself",
  }),
);
