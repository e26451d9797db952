import type { Utility } from "../../scaffold/flavour/types.ts";

export function tailwindRank(_name: string, { rank }: Utility): number {
  return rank;
}
