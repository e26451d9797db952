import { join } from "node:path";
import alchira from "alchira/next";

// The tools are installed two folders up.
const root = join(import.meta.dirname, "../..");

export default alchira(async () => ({ turbopack: { root }, outputFileTracingRoot: root }), { include: ["kit"] });
