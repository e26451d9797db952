import { lstatSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { mayBeBusy, pause, retryWhileBusy } from "../files/busy-files.ts";
import { errorCode, reasonFor } from "../files/disk.ts";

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

/** Waits until no other build holds a lock file, and takes it. Returns false if its folder takes no new file. */
export function takeLock(file: string): boolean {
  let refusedSince: number | undefined;
  for (;;) {
    try {
      writeFileSync(file, THIS_BUILD, { flag: "wx" });
      return true;
    } catch (error) {
      if (errorCode(error) === "EEXIST") refusedSince = undefined;
      else if (mayBeBusy(error)) {
        // Windows answers so both in a read-only folder and while another build's lock is being deleted.
        if (!canCreate(`${file}.${THIS_BUILD}`)) return false;
        refusedSince ??= Date.now();
        if (Date.now() - refusedSince > STALE_LOCK_AGE) {
          throw Object.assign(error as Error, { message: `Cannot take the lock ${file}: ${reasonFor(error)}` });
        }
      } else {
        // On a full disk the file is created but stays empty.
        removeLockIf(file, "");
        return false;
      }
    }
    if (isAbandoned(file)) retryWhileBusy(() => rmSync(file, { force: true, recursive: true }));
    else pause(PAUSE);
  }
}

/** Leaves a lock that another build has taken over meanwhile. */
export function releaseLock(file: string): void {
  removeLockIf(file, THIS_BUILD);
}

function removeLockIf(file: string, holder: string): void {
  try {
    retryWhileBusy(() => {
      if (readFileSync(file, "latin1") === holder) rmSync(file);
    });
  } catch {
    // It is gone, or the next build will find it abandoned.
  }
}

function canCreate(file: string): boolean {
  try {
    rmSync(file, { force: true });
    writeFileSync(file, "", { flag: "wx" });
    rmSync(file);
    return true;
  } catch {
    return false;
  }
}

function isAbandoned(file: string): boolean {
  try {
    const stats = lstatSync(file);
    const age = Math.abs(Date.now() - stats.mtimeMs);
    if (!stats.isFile() || age > STALE_LOCK_AGE) return true;
    return stats.size ? !isOtherBuild(readFileSync(file, "latin1")) : age > EMPTY_LOCK_AGE;
  } catch (error) {
    if (errorCode(error) === "ENOENT" || mayBeBusy(error)) return false;
    throw error;
  }
}
