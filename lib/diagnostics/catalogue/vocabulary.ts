import { define, type Wording } from "../problem.ts";
import { didYouMean } from "../suggest.ts";

export const missingTokenValue = define(
  {
    code: "AL701",
    severity: "error",
    title: "Token without a value",
    about:
      "A [token file](tokens.md#token-files) names a token and gives it no value. For an empty `$value`, this is a hint, or a warning if a built-in token takes its place.",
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
    about: "An alias, `$ref` or `$extends` in a token file leads to nothing in the token files that are read.",
  },
  (alias: string, suggestion: string | undefined) => ({
    message: `\`${alias}\` leads to no token`,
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

export const unsafeWithoutReason = define(
  {
    code: "AL710",
    severity: "error",
    title: "Unsafe without a reason",
    about: "An exception to the [vocabulary](vocabulary.md#exceptions) says why it is needed, in plain text.",
  },
  (form: string) => ({ message: "`unsafe` needs a reason", help: `write ${form}` }),
);

export const faultyUnsafeTag = define(
  {
    code: "AL711",
    severity: "error",
    title: "Faulty `<unsafe>`",
    about: "The tag is removed from the output, so it must have an end, and any attribute but `reason` would be lost.",
  },
  (fault: string, help: string) => ({ message: `this <unsafe> ${fault}`, help }),
);

/** What to write instead. */
export interface Advice {
  /** Each scale that fits, with its values. */
  scales: { title: string; values: string }[];
  /** The nearest token, its value, and how to write it here. */
  nearest?: { token: string; value: string; written: string } | undefined;
  /** Whether `nearest.written` can stand in the problem's place as it is. */
  fits: boolean;
  /** A utility that needs no token, and is more likely what was meant. */
  keyword?: string;
}

const LONGEST_SHOWN = 60;

function shortened(value: string): string {
  return value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value;
}

function advise(subject: string, { scales, nearest, fits, keyword }: Advice): Wording {
  const lists = scales.map(({ title, values }) => `valid ${scales.length > 1 ? `${title} ` : ""}values: ${values}`);
  const token =
    nearest && `the nearest token is ${nearest.token} (${shortened(nearest.value)}): write \`${nearest.written}\``;
  return {
    message: `\`${shortened(subject)}\` is not on the ${scales.map(({ title }) => title).join(" or ")} scale`,
    help: [keyword ? `write \`${keyword}\`` : token, ...lists].filter(Boolean).join("; "),
    replacement: keyword ?? (fits ? nearest?.written : undefined),
  };
}

export const valueOffScale = define(
  {
    code: "AL720",
    severity: "error",
    title: "Value outside the vocabulary",
    about:
      "Under a [closed vocabulary](vocabulary.md), a colour, spacing, font size, font weight, radius or shadow must be a token of that scale. Use one, add one, or mark the place as unsafe.",
  },
  advise,
);

export const utilityOffScale = define(
  {
    code: "AL721",
    severity: "error",
    title: "Utility outside the vocabulary",
    about:
      "Under a [closed vocabulary](vocabulary.md), a utility must name a token, and where the project defines a scale, one of that scale.",
  },
  advise,
);

export const unsetVariable = define(
  {
    code: "AL722",
    severity: "error",
    title: "Variable outside the vocabulary",
    about:
      "Under a [closed vocabulary](vocabulary.md#variables), a variable is as good as what it is set to, and nothing in the project sets this one. Use a token, give the variable a token as its fallback, or mark the place as unsafe.",
  },
  (name: string, advice: Advice) => ({
    ...advise(name, advice),
    message: `\`${name}\` is not a token, and nothing in the project sets it`,
  }),
);
