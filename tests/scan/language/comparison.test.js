import { expect, test } from "vitest";
import { describeBothLineEnds } from "../support.js";

describeBothLineEnds("a comparison", (read) => {
  const classesOf = (code) => read(`<p className={cn(${code})} />`, "a.tsx").classes;

  test.each([
    '"x", // while the menu is open\n"~a"',
    '// just in case\n// or when\n"~a"',
    '"https://x", // a ==\n"~a"',
    '/* what it is */ "~a"',
    '"this is it", "~a"',
    '"~a" // in short\n',
  ])("is not seen in %j", (code) => {
    expect(classesOf(code)).toEqual(["~a"]);
  });

  test.each(['a === /* b */ "~a"', 'a === // b\n"~a"', '"~a" /* b */ === a', '"https://x" ===\n"~a"'])(
    "is seen past the comment or line end in %j",
    (code) => {
      expect(classesOf(code)).toEqual([]);
    },
  );
});
