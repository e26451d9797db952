import type { Island, Piece } from "../syntax.ts";

/**
 * What decides whether the strings after it are classes: a method of `$attributes`, `->merge(`, or an array's key,
 * `'class' =>`.
 */
const MARK = /->\s*(class|merge|only|except|filter|where\w+)\s*\(|["']([\w:.@-]+)["']\s*=>/g;

/**
 * The strings that are class lists in a Blade tag between attributes.
 *
 *     @class(['~flex'])    {{ $attributes->class(['~p-2'])->merge(['class' => '~grid', 'value' => '+1']) }}
 *              ^^^^^                               ^^^^                        ^^^^^
 */
export function bladeClassPieces(text: string, { start, end, pieces }: Island): Piece[] {
  const code = text.slice(start, end);
  if (code.startsWith("@class")) return pieces;
  if (!code.includes("$attributes")) return [];
  const marks = code.matchAll(MARK);
  let mark = marks.next().value;
  let method: string | undefined;
  let key: string | undefined;
  return pieces.filter((piece) => {
    for (; mark && start + mark.index < piece.start; mark = marks.next().value) {
      method = mark[1] ?? method;
      key = mark[2];
    }
    return method === "class" || (method === "merge" && key === "class");
  });
}
