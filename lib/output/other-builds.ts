import { lstatSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { errorCode } from "../files/disk.ts";

/** This build's id. It is written into the lock, and into the names of temporary files. */
export const THIS_BUILD = `${process.pid}-${threadId}`;

/**
 * In milliseconds. No build holds the lock this long, so an older lock is stale even if its process id is in use again.
 */
const STALE_LOCK_AGE = 10_000;
/** In milliseconds. An empty lock younger than this belongs to a build that is about to write its id. */
const EMPTY_LOCK_AGE = 500;
const PAUSE = 5;

/** Whether a build id, as in `THIS_BUILD`, belongs to another build that is still running. */
export function isOtherBuild(id: string): boolean {
  const [pid = 0, thread = 0] = id.split("-").map(Number);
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
        // On a full disk the file is created but stays empty.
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
    if (!stats.isFile() || age > STALE_LOCK_AGE) return true;
    return stats.size ? !isOtherBuild(readFileSync(file, "latin1")) : age > EMPTY_LOCK_AGE;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return false;
    throw error;
  }
}
