import { define } from "../problem.ts";

export const plusBesideCaller = define(
  {
    code: "AL360",
    severity: "hint",
    title: "A component's `+` is joined with its caller's classes",
    about:
      "A `+` gets its strength from its place in its own list, and the caller's list is another. So the caller's `~` always loses to it, and the caller's `+` may. [`cn`](merging.md) removes what a later class overrides. Only `alchira check` and the editor report this.",
  },
  (word: string, caller: string, hasScripts: boolean) => ({
    message: `\`${word}\` is joined with the caller's \`${caller}\`, whose classes may lose to it`,
    help: hasScripts
      ? `join them with \`cn\` from "alchira/merge", or write \`~${word.slice(1)}\``
      : `write \`~${word.slice(1)}\`, so that the caller's \`+\` wins`,
  }),
);
