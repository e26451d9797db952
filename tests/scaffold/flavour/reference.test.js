import { expect, test } from "vitest";
import { flavour } from "../../../scaffold/flavour/index.ts";
import { dashed } from "../../../scaffold/flavour/tokens.ts";
import { furtherTopics, topics } from "../../../scaffold/flavour/topics.ts";

const INTRODUCTION = `# Utility reference

<!-- Generated from scaffold/flavour by \`npm run test:update\`. -->

[Utilities](utilities.md) is the guide. Where two utilities set the same property, the later row wins. ± marks those that also take a \`-\` in front. Most rows with a \`*\` also take [a value in brackets](utilities.md#values-in-brackets).

| Key | Stands for |
|---|---|
| \`<spacing>\` | a number of \`---spacing\` units, \`px\`, or the name of a \`---spacing-*\` token |
| \`<color>\` | the name of a \`---color-*\` token, \`current\`, \`transparent\` or \`inherit\`; \`/50\` after it is an opacity |
| \`<fraction>\` | \`1/2\`, \`5/12\` and so on |
| \`---radius-*\` | the name of a [token](tokens.md) in that namespace |
| bare | nothing: the name without its \`-*\` |
`;

const code = (text) => `\`${text}\``;
const table = (heads, rows) =>
  [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");

/** The properties that a body sets; for one that only feeds other utilities, what it feeds. */
function sets(body) {
  const names = [...new Set([...body.matchAll(/(?:^|[;{] )([\w-]+):/g)].map(([, name]) => name))];
  const own = names.filter((name) => !name.startsWith("--"));
  const place =
    body.includes("& >") || body.includes("(&) >")
      ? " between children"
      : body.includes("&::")
        ? " of the placeholder"
        : "";
  if (own.length > 0) return own.map(code).join(", ") + place;
  return names.length > 0 ? "a value for the utilities that it combines with" : "nothing: a marker for hashrules";
}

function rowsOf({ root, template, plain, scale, negative }) {
  if (template === "$") return scale.forms.map((name) => [code(name), "", sets(scale.read(name))]);
  const keys = [...new Set(scale.forms)];
  // It takes values in brackets only.
  if (!keys.length) return [];
  const properties = sets(plain ?? template);
  if (!root || (scale.kind === "keywords" && keys.length === 1))
    return [[keys.map((key) => code(dashed(root, key))).join(" "), "", properties]];
  return [
    [code(`${root}-*`) + (negative ? " ±" : ""), keys.map((key) => (key ? code(key) : "bare")).join(" "), properties],
  ];
}

function hashrules() {
  const rows = [...flavour.hashrules]
    .filter(([name]) => !/^(not|group|peer|has|@?min)-|^in-(?!range)/.test(name))
    .map(([name, { text }]) => [code(name), code(text)]);
  return `## Hashrules

A later one wins. Each state from \`first\` to \`inert\`, and each \`aria-*\` and \`data-*\`, also comes after \`not-\`, \`has-\`, \`in-\`, \`group-\`, \`group-has-\`, \`peer-\` and \`peer-has-\`. Each media query but the widths also comes after \`not-\`. \`min-md\` and \`@min-md\` are \`md\` and \`@md\`.

${table(["Name", "Condition"], rows)}`;
}

function tokens() {
  const rows = [...flavour.tokens]
    .filter(([name]) => !name.startsWith("color-"))
    .map(([name, value]) => [code(`---${name}`), code(value)]);
  return `## Tokens\n\nFor colours, see [the palette](tokens.md#the-palette).\n\n${table(["Token", "Value"], rows)}`;
}

test("the reference is what the tables say", async () => {
  const sections = Object.entries({ ...topics, ...furtherTopics() }).map(
    ([title, families]) => `## ${title}\n\n${table(["Name", "Keys", "Sets"], families.flatMap(rowsOf))}`,
  );
  await expect([INTRODUCTION, ...sections, hashrules(), tokens()].join("\n")).toMatchFileSnapshot(
    "../../../docs/utility-reference.md",
  );
});
