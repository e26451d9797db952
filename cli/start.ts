import { cac } from "cac";
import { didYouMean, nearest } from "../lib/diagnostics/suggest.ts";
import { EnvironmentError } from "../lib/emit/load-lightning.ts";
import { UsageError } from "../lib/files/paths.ts";
import { parseArguments } from "./arguments.ts";
import { type LoadBuild, registerCommands } from "./command-table.ts";
import { packageVersion } from "./package.ts";

async function main(loadBuild: LoadBuild): Promise<number> {
  const cli = cac("alchira");
  registerCommands(cli, loadBuild);
  cli.help().option("-v, --version", "Show the version");
  parseArguments(cli, process.argv);
  const { args, options } = cli;
  if (options.help) return 0;
  if (options.version) {
    console.log(packageVersion());
    return 0;
  }
  if (cli.matchedCommand) return (await cli.runMatchedCommand()) ?? 0;
  if (args[0] === undefined) {
    cli.globalCommand.checkUnknownOptions();
    cli.outputHelp();
    return 0;
  }
  const names = cli.commands.map(({ name }) => name);
  throw new UsageError(`Unknown command "${args[0]}": ${didYouMean(nearest(args[0], names)) ?? "see alchira --help"}`);
}

/**
 * Prints a usage or system error as one line. Anything else is a bug in Alchira, and is rethrown for its stack trace.
 */
function exitCodeFor(error: unknown): number {
  if (!(error instanceof Error)) throw error;
  const isUsage = error instanceof UsageError || error.name === "CACError";
  if (!isUsage && !(error instanceof EnvironmentError) && !("syscall" in error)) throw error;
  console.error(`alchira: ${error.message}`);
  return isUsage ? 2 : 1;
}

/** Runs the command that the process was started with. */
export function start(loadBuild: LoadBuild): void {
  // A closed pipe, as with `alchira check | head`, is not an error.
  process.stdout.on("error", () => {});
  void main(loadBuild)
    .catch(exitCodeFor)
    .then((code) => {
      process.exitCode = code;
    });
}
