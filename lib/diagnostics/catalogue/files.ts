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
