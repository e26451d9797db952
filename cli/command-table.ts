import type { CAC, Command } from "cac";
import type { BuildFlags } from "./flags.ts";

function withProjectFlags(command: Command): Command {
  return command
    .option("--root <dir>", "The project root (default: the current folder)")
    .option("--strict", "Make every warning an error");
}

function withBuildFlags(command: Command): Command {
  return withProjectFlags(command)
    .option("--out <dir>", "The output folder (default: dist)")
    .option("--debug", "Readable names and CSS")
    .option("--sourcemap", "Write a source map for the stylesheet")
    .option("--css-only", "Write only the stylesheet, matching the sources as they are")
    .option("--format <format>", "text or json")
    .option("--quiet", "Print nothing but diagnostics");
}

/** Each command's code is loaded only when it runs. An action gives the exit code. */
export function registerCommands(cli: CAC): void {
  const build = async (source: string | undefined, flags: BuildFlags): Promise<number> =>
    (await import("./commands/build.ts")).run(source, flags);

  withBuildFlags(cli.command("build [source]", "Compile a folder or one file")).alias("preview").action(build);
  withBuildFlags(cli.command("debug [source]", "The same as build --debug")).action((source, flags) =>
    build(source, { ...flags, debug: true }),
  );
  cli.command("void", "Do nothing, and exit with 0").action(() => 0);
}
