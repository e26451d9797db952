import { LIMITS } from "../../limits.ts";
import { define } from "../problem.ts";

export const unreadableFile = define(
  {
    code: "AL501",
    severity: "error",
    title: "File cannot be read",
    about: "The system refused to read a source or setup file.",
  },
  (reason: string) => ({ message: `Cannot read this file: ${reason}` }),
);

export const missingAsset = define(
  {
    code: "AL502",
    severity: "warning",
    title: "Asset not found",
    about:
      "A relative `url()` is read from the file that it is written in. Outside the source folder, what it names is copied to the output, so it must be a visible file in the project.",
  },
  (path: string) => ({ message: `This url() names \`${path}\`, which is not a file that the build can copy` }),
);

export const unknownEncoding = define(
  {
    code: "AL503",
    severity: "error",
    title: "Unknown encoding",
    about:
      "Alchira syntax, a config or a stylesheet holds bytes that are neither UTF-8 nor valid in an encoding that the file declares, so their meaning would be a guess. Elsewhere in a source such bytes pass through unchanged.",
  },
  () => ({
    message: "These bytes are not UTF-8, and the file declares no encoding that they fit",
    help: "save the file as UTF-8, or name its encoding with <meta charset> or @charset",
  }),
);

export const fileTooLarge = define(
  {
    code: "AL504",
    severity: "error",
    title: "File too large",
    about:
      "A setup file, or a source with Alchira syntax, is past the [size limit](limits.md). Other files of any size are copied.",
  },
  () => ({
    message: `This file is too large to compile: the limit is ${LIMITS.fileSize / 2 ** 20} MiB`,
    help: "split it up, or leave it out with `exclude` in the config",
  }),
);

export const curlyQuoteInCss = define(
  {
    code: "AL505",
    severity: "warning",
    title: "Curly quotes in CSS",
    about:
      "Word processors and web pages turn quotes into curly ones. To CSS those are letters, so the text between them is no string.",
  },
  () => ({ message: "Curly quotes do not delimit a string in CSS", help: "write straight quotes at both ends" }),
);
