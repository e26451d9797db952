// Windows refuses to replace or remove a file while another program has it open, as virus scanners, indexers and
// servers do for a moment after each write.
import { errorCode, reasonFor } from "./disk.ts";

/** In milliseconds, and about a second in all. */
const PAUSES = [2, 5, 10, 20, 50, 100, 200, 300, 400];

/** Whether a refusal may mean only that another program has the file open. */
export function mayBeBusy(error: unknown): boolean {
  return ["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "");
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Runs a read, a rename or a removal, and tries it again for a short while if the file is busy. */
export function retryWhileBusy<Result>(use: () => Result): Result {
  for (const milliseconds of PAUSES) {
    try {
      return use();
    } catch (error) {
      if (!mayBeBusy(error)) throw error;
      pause(milliseconds);
    }
  }
  return use();
}

/** The reason for a refusal, and for one that Windows gives for an open file, what to look for. */
export function explainRefusal(error: unknown): string {
  const mayBeOpen = ["EPERM", "EBUSY"].includes(errorCode(error) ?? "");
  return `${reasonFor(error)}.${mayBeOpen ? " Is it open in another program?" : ""} Nothing was written.`;
}
