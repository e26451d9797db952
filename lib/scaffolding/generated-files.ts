import { didYouMean, nearest } from "../diagnostics/suggest.ts";
import { UsageError } from "../files/paths.ts";
import { COMPONENT_PREFIX, type Components } from "../symbols/types.ts";

/** A helper that built-in components share, whose name starts with a dash: `ui$$-name`. */
const HELPER = /ui\$\$-([\w-]+)/g;

/** Starts the sketch that follows a built-in component's sample. */
const WITH_PROPS = /\r?\n<sketch \$with-props/;

export function titleOf(name: string): string {
  return name.replace(/[-_]+/g, " ").replace(/^./u, (first) => first.toUpperCase());
}

/** Without the flavour there are no components to load. */
export function pageStarter(name: string, hasFlavour: boolean): string {
  const load = (classes: string): string => (hasFlavour ? ` class="${classes}"` : "");
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${titleOf(name)}</title>
</head>
<body${load("~ui$$page")}>
  <main${load("~ui$$container")}>
    <div${load("~ui$$box ~ui$$stack")}>
      <h1${load("~ui$$heading")}>${titleOf(name)}</h1>
      <p${load("~ui$$text")}>Write the page here.</p>
    </div>
  </main>
</body>
</html>
`;
}

export function componentStarter(name: string, hasFlavour: boolean): string {
  const symbol = `$$${name}`;
  const body = hasFlavour ? "+ ui$$box ui$$column;" : "display: flex;\n  flex-direction: column;";
  return `<sketch ${symbol}="
  /* Say here what this component is for. */
  ${body}
">
<div class="~${symbol}">${titleOf(name)}</div>
</sketch>
`;
}

/** A built-in component as the global `$$name`, with the helpers that it applies as locals beside it. */
export function componentCopy(name: string, from: string, components: Components, takesProps = false): string {
  // Unless it is quoted, a shell turns `$$` into its process id.
  const wanted = COMPONENT_PREFIX + from.replace(/^~?ui(?:\$\$|\d+)/, "");
  const names = components.names();
  if (!names.includes(wanted)) {
    const help =
      didYouMean(nearest(wanted, names)) ?? `use one of ${names.join(", ").replaceAll(COMPONENT_PREFIX, "")}.`;
    throw new UsageError(`Unknown component "${from}": ${help}`);
  }
  const textOf = (symbol: string): string => {
    const [sample = "", withProps] = components.find(symbol)?.file.text.split(WITH_PROPS) ?? [];
    if (!takesProps || symbol !== wanted) return sample;
    if (!withProps) throw new UsageError(`${wanted} is a single tag, and has no props to copy.`);
    // The sample's style, with the other sketch's props and markup.
    return sample.slice(0, sample.search(/(?<=^")>/m)) + withProps;
  };
  const copied = new Set([wanted]);
  for (const symbol of copied) for (const [helper] of textOf(symbol).matchAll(HELPER)) copied.add(helper);
  return (
    [...copied]
      .map(textOf)
      .join("\n")
      .replace(HELPER, (_, helper: string) => `$${helper}`)
      .replace(/ui\$\$[\w-]+/g, (symbol) => (symbol === wanted ? `$$${name}` : symbol))
      // Keyframes are global, and an edit to the copy's must not reach the original.
      .replaceAll("al-ui-", `al-own-${name}-`)
  );
}
