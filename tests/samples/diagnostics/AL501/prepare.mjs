import { truncateSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../../support/project.js";

// Permissions do not stop root, but nobody can read 3 GiB into one buffer. The file is sparse.
export default function prepare(root) {
  writeFiles(root, { "alchira/#elements.css": "" });
  truncateSync(join(root, "alchira/#elements.css"), 3 * 2 ** 30);
}
