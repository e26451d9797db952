import { match } from "../../scaffold/flavour/look-up.ts";
import { tokens } from "../../scaffold/flavour/tokens.ts";
import type { Utility } from "../../scaffold/flavour/types.ts";
import { rankOf } from "./further-families.ts";

/**
 * Where Tailwind orders two families that set one property otherwise than our tables do. The names rank with the
 * utility that the replacement spells, so that their names decide, or that far above or below it.
 */
const RANKED_WITH: [names: RegExp, replacement: string, offset?: number][] = [
  [/^sr-only$/, "container", -0.5],
  [/^not-sr-only$/, "container", -0.25],
  [/^line-clamp-none$/, "line-clamp-1"],
  [/^truncate$/, "line-clamp-1", 0.5],
  [/^-?(s|e)(?:tart|nd)-.*/, "inset-$1-0"],
  [/^contain-(?:size|inline-size|layout|paint|style)$/, "contain-none", -0.5],
  [/^flex-(grow|shrink).*/, "$1"],
  [/^order-.*/, "order-1"],
  [/^max-w-.*/, "max-w-0"],
  [/^((?:min|max)-)?(?:inline|block)-(?!block|flex|grid|table).*/, "$1h-0", 0.5],
  [/^-?bg-linear-(?![[(]).*/, "bg-linear-to-r"],
  [/^-?bg-(?:linear|gradient|radial|conic).*/, "bg-radial"],
  [/^via-none$/, "via-black", -0.5],
  [/^rounded-[se]{2}(?:-.*)?$/, "rounded-e", 0.5],
  [/^((?:backdrop-)?blur|text-shadow)-none$/, "$1-sm"],
  [/^drop-shadow-none$/, "drop-shadow-sm", 0.5],
  [/^scale-3d$/, "scale-none"],
  [/^transform-[cg]pu$/, "transform-none"],
  [/^snap-none$/, "snap-x"],
];

export function tailwindRank(name: string, { rank }: Utility): number {
  const [names, replacement = "", offset = 0] = RANKED_WITH.find(([pattern]) => pattern.test(name)) ?? [];
  const family = names && match(name.replace(names, replacement), tokens)?.family;
  return family ? rankOf(family) + offset : rank;
}
