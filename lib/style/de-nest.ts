import { splitOutside } from "./css-text.ts";

/** Whether a selector starts and ends with `&`, so that its children might join it. */
export function isJoint(head: string): boolean {
  return head.length > 2 && head.startsWith("&") && head.endsWith("&");
}

/**
 * Joins a child's head to its parent's, or gives nothing where the two are ordinary CSS.
 *
 *     &[size-]&      &[s], &[m]      &[size-s], &[size-m]
 *            ^^      ^^    ^^
 */
export function joinHeads(parent: string, child: string): string | undefined {
  const children = splitOutside(child, ",");
  const joined = splitOutside(parent, ",").flatMap((left) => children.map((right) => joinPair(left, right)));
  return joined.includes(undefined) ? undefined : joined.join(", ");
}

function joinPair(parent: string, child: string): string | undefined {
  if (!isJoint(parent) || !child.startsWith("&")) return undefined;
  let end = parent.length;
  while (parent[end - 1] === "&") end--;
  const count = parent.length - end;
  const right = child.replace(/^&+/, "");
  const seam = parent.charAt(end - 1) + right.charAt(0);
  const joins = seam === "][" || seam === ")(" || (seam === "  " && right[1] === "(");
  return joins ? parent.slice(0, end - count) + right.slice(count) : undefined;
}
