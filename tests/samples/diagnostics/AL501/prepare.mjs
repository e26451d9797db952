import { once } from "node:events";
import { mkdirSync, renameSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";

// Permissions do not stop root, but nobody can open a socket as a file. Closing removes only its first name.
export default async function prepare(root) {
  const server = createServer().listen(join(root, "socket"));
  await once(server, "listening");
  mkdirSync(join(root, "alchira"));
  renameSync(join(root, "socket"), join(root, "alchira/#elements.css"));
  server.close();
}
