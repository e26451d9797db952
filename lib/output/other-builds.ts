import { lstatSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { errorCode } from "../files/disk.ts";

/** Marks what this build leaves on disk while it runs. */
export const THIS_BUILD = `${process.pid}-${threadId}`;

/** No turn takes this long, so a lock of that age was left by a build whose process id is in use again. */
const LONGEST_TURN = 10_000;
/** For this long, an empty lock is taken to be on its way. */
const LONGEST_WRITE = 500;
const PAUSE = 5;

/** Whether a mark is that of another build, which still runs. */
export function isOtherBuild(mark: string): boolean {
  const [pid = 0, thread = 0] = mark.split("-").map(Number);
  if (pid === process.pid) return thread !== threadId;
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Waits until no other build holds a lock file, and takes it. */
export function takeLock(file: string): void {
  for (;;) {
    try {
      writeFileSync(file, THIS_BUILD, { flag: "wx" });
      return;
    } catch (error) {
      if (errorCode(error) !== "EEXIST") {
        // A full disk leaves it empty.
        rmSync(file, { force: true });
        throw error;
      }
    }
    if (isAbandoned(file)) rmSync(file, { force: true, recursive: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE);
  }
}

function isAbandoned(file: string): boolean {
  try {
    const stats = lstatSync(file);
    const age = Math.abs(Date.now() - stats.mtimeMs);
    if (!stats.isFile() || age > LONGEST_TURN) return true;
    return stats.size ? !isOtherBuild(readFileSync(file, "latin1")) : age > LONGEST_WRITE;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return false;
    throw error;
  }
}
