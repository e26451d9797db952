import type { Problem } from "../../diagnostics/problem.ts";
import { HASHRULES_PATH } from "../../setup/setup.ts";
import type { Style } from "../../symbols/types.ts";
import { plusesBesideCallers } from "../class-lists/caller-lists.ts";
import { ClassListCheck } from "../class-lists/check-class-lists.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { missingAnimations } from "../references/animations.ts";
import { missingFiles, remoteLinks } from "../references/files.ts";
import { unknownIds } from "../references/ids.ts";
import { misspeltNames } from "../references/markup-names.ts";
import { Surroundings } from "../references/surroundings.ts";
import { surveyOf } from "../references/survey.ts";
import { unsetVariables } from "../references/variables.ts";
import { idleThemes, missedVariants } from "../references/variants.ts";
import { hashruleProblems, valueProblems } from "../values/check-values.ts";
import { hostCssProblems } from "../values/host-css.ts";

/** What compiles in these files and their styles, and still does not do what its author meant. */
export function mistakesIn(paths: readonly string[], styles: readonly Style[], index: ProjectIndex): Problem[] {
  const around = new Surroundings(index);
  const surveys = paths.map((path) => surveyOf(path, index));
  const withSyntax = surveys.filter(({ path }) => index.project.files.has(path));
  const classLists = new ClassListCheck(around);
  return [
    ...valueProblems(styles, index),
    ...(paths.includes(HASHRULES_PATH) ? hashruleProblems(index) : []),
    ...surveys.flatMap((it) => hostCssProblems(it, around)),
    ...missingAnimations(styles, around),
    ...missingFiles(styles, around),
    ...unsetVariables(surveys, around),
    ...missedVariants(withSyntax, around),
    ...plusesBesideCallers(paths, index.project),
    ...idleThemes(surveys, around),
    ...withSyntax.flatMap((it) => [...unknownIds(it), ...misspeltNames(it), ...remoteLinks(it, around)]),
    ...surveys.flatMap((it) => classLists.problemsIn(it)),
  ];
}
