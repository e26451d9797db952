import { start } from "./start.ts";

start(() => import("./commands/build.ts"));
