// The entry of the bundle that holds only `build`. The import is static, as a bundler drops no unused code from a
// dynamic one.
import * as build from "./commands/build.ts";
import { start } from "./start.ts";

start(async () => build);
