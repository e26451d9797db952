import { spawnSync } from "node:child_process";
import { UsageError } from "../../files/paths.ts";

/** Git's file modes: 120000 is a symbolic link, and 160000 a submodule. */
const LINK_OR_SUBMODULE = /^1[26]0000$/;

/** What a commit holds below the project root. Git is only ever read, and never through a shell. */
export class GitTree {
  /** The object id of each regular file, by path from the root. */
  readonly files = new Map<string, string>();
  /** Paths whose content Git does not hold: links, submodules, and what it ignores today. */
  readonly untracked = new Set<string>();
  readonly #root: string;
  readonly #commit: string;
  readonly #blobs = new Map<string, Buffer>();

  constructor(root: string, ref: string) {
    this.#root = root;
    if (this.#git(["rev-parse", "--is-inside-work-tree"])?.toString().trim() !== "true") {
      throw new UsageError(`${root} is not in a Git work tree.`);
    }
    const object = ref.startsWith("-") ? undefined : this.#git(["rev-parse", "--verify", "--quiet", `${ref}^{commit}`]);
    const commit = object?.toString().trim() ?? "";
    if (!/^[\da-f]+$/.test(commit)) throw new UsageError(`Git knows no commit "${ref}".`);
    this.#commit = commit;

    for (const entry of this.#list(["ls-tree", "-r", "-z", commit])) {
      // `100644 blob 3f2a9c…`, a tab, and the path.
      const [, mode = "", id = "", path = ""] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(entry) ?? [];
      if (LINK_OR_SUBMODULE.test(mode)) this.untracked.add(path);
      else this.files.set(path, id);
    }
    for (const path of this.#list(["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"])) {
      this.untracked.add(path.replace(/\/$/, ""));
    }
  }

  /** The tracked files that may differ on disk from the commit. Unlike `git diff`, this does not write to the index. */
  touched(): string[] {
    return this.#list(["diff-index", "--name-only", "-z", "--relative", this.#commit, "--"]);
  }

  /** Reads many files with one Git process, and caches them for `read`. */
  fetch(paths: readonly string[]): void {
    const ids = [...new Set(paths.flatMap((path) => this.files.get(path) ?? []))].filter((id) => !this.#blobs.has(id));
    const output = ids.length ? this.#git(["cat-file", "--batch"], `${ids.join("\n")}\n`) : undefined;
    let at = 0;
    // Each answer is `ID blob SIZE`, a line break, the bytes, and a line break.
    for (const id of ids) {
      const start = (output?.indexOf("\n", at) ?? 0) + 1;
      const size = Number(output?.toString("latin1", at, start).split(" ")[2]);
      if (!output || Number.isNaN(size))
        throw new UsageError(`Git cannot read the object ${id}. Is the clone incomplete?`);
      this.#blobs.set(id, output.subarray(start, start + size));
      at = start + size + 1;
    }
  }

  read(path: string): Buffer | undefined {
    this.fetch([path]);
    return this.#blobs.get(this.files.get(path) ?? "");
  }

  #list(args: string[]): string[] {
    const output = this.#git(args);
    if (!output) throw new UsageError(`git ${args[0]} failed in ${this.#root}.`);
    return output.toString().split("\0").slice(0, -1);
  }

  /** Runs Git and returns its output, or undefined if it exits with an error. */
  #git(args: string[], input = ""): Buffer | undefined {
    const { error, status, stdout } = spawnSync("git", args, {
      cwd: this.#root,
      input,
      maxBuffer: Number.POSITIVE_INFINITY,
    });
    if (error && "code" in error && error.code === "ENOENT")
      throw new UsageError("This command needs git on the PATH.");
    return status === 0 ? stdout : undefined;
  }
}
