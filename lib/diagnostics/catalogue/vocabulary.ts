import { define } from "../problem.ts";
import { didYouMean } from "../suggest.ts";

export const missingTokenValue = define(
  {
    code: "AL701",
    severity: "error",
    title: "Token without a value",
    about: "A [token file](tokens.md#token-files) names a token and gives it no value.",
  },
  (token: string, wanted: string) => ({
    message: `The token \`${token}\` has no value`,
    help: `add ${wanted}`,
  }),
);

export const unknownAlias = define(
  {
    code: "AL702",
    severity: "error",
    title: "Alias of an unknown token",
    about: "An alias, `$ref` or `$extends` in a token file leads to nothing in that file.",
  },
  (alias: string, suggestion: string | undefined) => ({
    message: `\`${alias}\` leads to nothing in this file`,
    help: didYouMean(suggestion),
  }),
);

export const aliasCycle = define(
  {
    code: "AL703",
    severity: "error",
    title: "Alias cycle",
    about: "Tokens that are defined by each other have no value. Give one of them a value of its own.",
  },
  (chain: readonly string[]) => ({ message: `These tokens are aliases of each other: ${chain.join(" → ")}` }),
);

export const invalidToken = define(
  {
    code: "AL704",
    severity: "error",
    title: "Invalid token",
    about:
      "A token's value does not fit its type or is not one CSS value, or its name cannot be spelled in CSS or is taken.",
  },
  (token: string, reason: string) => ({ message: `The token \`${token}\` ${reason}` }),
);
