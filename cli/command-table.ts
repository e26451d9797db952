import type { CAC, Command } from "cac";
import type { WatchFlags } from "./flags.ts";

export type LoadBuild = () => Promise<typeof import("./commands/build.ts")>;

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

function withWatchFlags(command: Command): Command {
  return withBuildFlags(command).option("--poll [ms]", "Look for changes at this interval (default: 250)");
}

function withIndexFlags(command: Command, formats = "text or json"): Command {
  return command
    .option("--root <dir>", "The project root (default: the current folder)")
    .option("--source <dir>", "The source folder, as for build")
    .option("--format <format>", formats);
}

/** Each command's code is loaded only when it runs. An action gives the exit code. */
export function registerCommands(cli: CAC, loadBuild: LoadBuild): void {
  const watch = async (source: string | undefined, flags: WatchFlags): Promise<number> =>
    (await import("./commands/watch.ts")).run(source, flags);
  const build = async (source: string | undefined, flags: WatchFlags & { watch?: boolean }): Promise<number> =>
    flags.watch || flags.poll ? watch(source, flags) : (await loadBuild()).run(source, flags);

  withWatchFlags(cli.command("build [source]", "Compile a folder or one file"))
    .option("--watch", "The same as the watch command")
    .alias("preview")
    .action(build);
  withBuildFlags(cli.command("debug [source]", "The same as build --debug")).action((source, flags) =>
    build(source, { ...flags, debug: true }),
  );
  withProjectFlags(cli.command("init [flavour]", "Write the setup folder, and a starter site"))
    .option("--starter <name>", "The starter site: page, or blog")
    .option("--reset", "Turn the reset on, so that pages start blank as Tailwind's do")
    .option("--no-edit", "Print the lines for your bundler, and change none of its files")
    .action(async (flavour, flags) => (await import("./commands/init.ts")).run(flavour, flags));
  cli
    .command("migrate", "Move a project from Tailwind 4 or 3")
    .option("--root <dir>", "The project root (default: the current folder)")
    .option("--dry-run", "Report what would change, and write nothing")
    .option("--force", "Go ahead though there are uncommitted changes")
    .option("--format <format>", "text or json")
    .action(async (flags) => (await import("./commands/migrate.ts")).run(flags));
  withWatchFlags(cli.command("watch [source]", "Build, and build again after each change")).action(watch);
  withWatchFlags(cli.command("serve [source]", "Watch, and serve the output with live updates"))
    .option("--port <number>", "The first port to try, or 0 for any (default: 4747)")
    .option("--host [address]", "Listen on this address, or on all (default: 127.0.0.1)")
    .option("--allow-host <name>", "Also answer to this host name; may be repeated")
    .action(async (source, flags) => (await import("./commands/serve.ts")).run(source, flags));
  withProjectFlags(cli.command("sketchpad [source]", "Export the sketchpad as a static style guide"))
    .option("--out <dir>", "The folder to write it to")
    .option("--quiet", "Print nothing but diagnostics")
    .action(async (source, flags) => (await import("./commands/sketchpad.ts")).run(source, flags));
  withIndexFlags(cli.command("check [...paths]", "Report every problem"), "text, json or github")
    .option("--strict", "Make every warning an error")
    .option("--fix", "Apply every sure replacement")
    .option("--fix-hints", "Apply those of hints too")
    .action(async (paths, flags) => (await import("./commands/check.ts")).run(paths, flags));
  withIndexFlags(cli.command("explain <what>", "Show why the tag at FILE:LINE looks as it does, or what a name is"))
    .option("--file <path>", "The file that declares a local")
    .option("--property <name>", "Only this CSS property")
    .option("--page <path>", "For a tag in a sketch, the page to look at")
    .action(async (what, flags) => (await import("./commands/explain.ts")).run(what, flags));
  withIndexFlags(
    cli.command("diff [git-ref]", "Show which styles changed since a commit, and all that they reach"),
    "text or json; with --render also markdown",
  )
    .option("--exit-code", "Exit with 1 if anything changed")
    .option("--render", "Compare the pages in Chrome, and write a report with pictures")
    .option("--out <dir>", "The report's folder (default: .alchira/report)")
    .option("--before <dir>", "Render this built folder in place of the commit")
    .option("--after <dir>", "Render this built folder in place of the work tree")
    .option("--route <path>", "Also open this route of a single-page app; may be repeated")
    .option("--all", "Open every page that can differ, also where a large site repeats a change")
    .option("--remote", "Let pages load from other hosts")
    .action(async (ref, flags) => (await import("./commands/diff.ts")).run(ref, flags));
  withIndexFlags(cli.command("rename <old> <new>", "Rename a symbol, token or hashrule everywhere"))
    .option("--file <path>", "The file that declares a local")
    .option("--dry-run", "List the edits, and write nothing")
    .action(async (old, name, flags) => (await import("./commands/rename.ts")).run(old, name, flags));
  withIndexFlags(cli.command("extract <place> <name>", "Turn the class list of the tag at FILE:LINE into a symbol"))
    .option("--all", "Also use it on every tag with the same list")
    .option("--dry-run", "List the edits, and write nothing")
    .action(async (place, name, flags) => (await import("./commands/extract.ts")).run(place, name, flags));
  withIndexFlags(cli.command("inline <name>", "Replace a symbol with the classes that it applies"))
    .option("--file <path>", "The file that declares a local")
    .option("--dry-run", "List the edits, and write nothing")
    .action(async (name, flags) => (await import("./commands/inline.ts")).run(name, flags));
  withIndexFlags(cli.command("fmt [...paths]", "Format style bodies"))
    .option("--check", "List the files that are not formatted, and write nothing")
    .action(async (paths, flags) => (await import("./commands/fmt.ts")).run(paths, flags));
  cli
    .command("server", "Run the language server, for an editor")
    .option("--stdio", "Talk over standard input and output, as it always does")
    .option("--clientProcessId <id>", "End when this process does")
    .action(async () => (await import("./commands/server.ts")).run());
  cli
    .command("theme [action] [name]", "List the themes (list), or choose one (set NAME)")
    .option("--root <dir>", "The project root (default: the current folder)")
    .option("--format <format>", "text or json")
    .action(async (action, name, flags) => (await import("./commands/theme.ts")).run(action, name, flags));
  cli
    .command("generate <kind> <name>", "Write a starting page or component")
    .option("--root <dir>", "The project root (default: the current folder)")
    .option("--from <component>", "Copy this built-in component, such as card")
    .option("--props", "With --from, copy its props and slots in place of its sample")
    .action(async (kind, name, flags) => (await import("./commands/generate.ts")).run(kind, name, flags));
  cli.command("void", "Do nothing, and exit with 0").action(() => 0);
}
