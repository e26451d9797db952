// The entry of the script that holds `build` alone. A bundler can drop unused code only from what is imported outright.
import * as build from "./commands/build.ts";
import { start } from "./start.ts";

start(async () => build);
