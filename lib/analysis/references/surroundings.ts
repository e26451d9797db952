import { posix } from "node:path";
import { asHint, type Problem } from "../../diagnostics/problem.ts";
import { once } from "../../once.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import { LIBRARY_FOLDER } from "../../symbols/library.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { type Survey, surveyOf } from "./survey.ts";

/** `https://a.example/b.css` or `//a.example/b.css`. */
export const REMOTE = /^(?:https?:)?\/\//i;
/** Stylesheets that only bring a font. */
const FONTS = /\/\/(?:fonts\.|use\.typekit\.|rsms\.me\/)|^@fontsource/;
/** Tools that make a rule for each utility that the markup names, in an import, a URL or a package's name. */
const UTILITY_ENGINE = /tailwind|unocss|uno\.css|windi|twind/;
/** `{{`, `{%`, `<?php` or `<%`. */
const TEMPLATE_TAG = /\{[{%]|<\?(?!xml)|<%/;

const SERVER_CODE = /\.(?:py|rb|go|rs|exs?|java|kt|cs|pug|haml|slim)$/i;

/** What all the files of a project offer between them, and whether a page may get more from elsewhere. */
export class Surroundings {
  readonly index: ProjectIndex;
  readonly surveys: readonly Survey[];
  /** The stylesheets that the project brings in and does not hold. */
  readonly unreadStylesheets: readonly string[];
  /** The project is a site of plain pages that holds all its stylesheets and scripts. */
  readonly isComplete: boolean;

  constructor(index: ProjectIndex) {
    const { project } = index;
    const paths = [...new Set([...project.sourcePaths(), ...index.paths()])];
    const stems = new Set([...paths, ...project.setup.entries.map(({ stylesheet }) => stylesheet)].map(stemOf));
    const isUnread = (url: string): boolean => REMOTE.test(url) || !stems.has(stemOf(url));
    this.index = index;
    this.surveys = paths.map((path) => surveyOf(path, index));
    const stylesheets = this.surveys.flatMap((it) => it.stylesheets);
    this.unreadStylesheets = stylesheets.filter((url) => isUnread(url) && !FONTS.test(url));
    this.isComplete =
      !this.unreadStylesheets.length &&
      this.surveys.some(({ scan }) => scan?.document) &&
      !this.surveys.some((it) => it.scripts.some(isUnread) || isRendered(it));
  }

  /** A warning about something missing is only a hint, unless nothing else could supply it. */
  graded(problem: Problem): Problem {
    if (this.isComplete) return problem;
    // An unread stylesheet may well have the name as it is written, and a fix would then break the page.
    return asHint(this.unreadStylesheets.length && problem.replacement ? { ...problem, isGuess: true } : problem);
  }

  /** The classes that work without a loader. A library's own do not. */
  plainClasses(): Set<string> {
    const surveys = this.surveys.filter(({ path }) => !path.startsWith(`${LIBRARY_FOLDER}/`));
    return new Set(surveys.flatMap(({ classes }) => [...classes]));
  }

  /** Whether Tailwind, or a tool like it, runs beside Alchira. */
  readonly hasUtilityEngine = once((): boolean => {
    const manifest = this.index.project.disk.read("package.json", () => {}) ?? "";
    const isUsedBy = ({ text, scripts }: Survey): boolean =>
      /^\s*@tailwind\s/m.test(text) || scripts.some((url) => REMOTE.test(url) && UTILITY_ENGINE.test(url));
    return (
      /"(?:tailwindcss|@tailwindcss\/\w+|unocss|windicss)"\s*:/.test(manifest) ||
      this.unreadStylesheets.some((url) => UTILITY_ENGINE.test(url)) ||
      this.surveys.some(isUsedBy)
    );
  });
}

/** What a URL and the file that it names have in common: `theme` for `/css/theme.css?v=2` and `src/_theme.scss`. */
function stemOf(url: string): string {
  return posix.parse(url.replace(/\?.*/s, "")).name.replace(/^_|^virtual:/, "");
}

/** Whether a server or a framework makes pages of this file, and so may add to them. */
function isRendered({ path, text }: Survey): boolean {
  const host = hostFor(path);
  if (!host) return SERVER_CODE.test(path);
  return host.kind === "markup" && !host.xml && !host.markdown && (!host.page || TEMPLATE_TAG.test(text));
}
