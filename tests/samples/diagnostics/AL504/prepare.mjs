import { appendFileSync } from "node:fs";
import { join } from "node:path";

export default function prepare(root) {
  appendFileSync(join(root, "src/index.html"), Buffer.alloc(2 ** 25, " "));
}
