import { BUILT_IN_THEMES } from "../../../scaffold/themes/index.ts";
import { UsageError } from "../../files/paths.ts";
import type { Project } from "../../project/project.ts";
import { Workspace } from "../../project/workspace.ts";
import { readThemes } from "../../setup/theme-config.ts";
import { tokensIn } from "../../symbols/tokens.ts";

/** `<html lang="en" data-theme="dark">`. The group is the theme. */
const PINNED = /<(?:html|body)\b[^>]*?\sdata-theme=["']?([\w-]+)/i;

/** Why the config's `theme` changes no page of a project, if so. */
export function whyThemeIsIdle(root: string, theme: string): string | undefined {
  try {
    const { project } = new Workspace({ root });
    return project.files.size ? (pinnedByPages(project, theme) ?? unreadByStyles(project)) : undefined;
  } catch (error) {
    // The build says what is wrong with the source folder.
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

function pinnedByPages({ files, setup }: Project, theme: string): string | undefined {
  const others = readThemes(setup.config, () => {}).all.filter(({ name }) => name !== theme);
  const pages = [...files.values()].filter(({ scan }) => scan.document);
  const isPinned = pages.every(({ text }) => others.some(({ name }) => name === PINNED.exec(text)?.[1]));
  return pages[0] && isPinned ? `each page picks its own with data-theme, as ${pages[0].path} does` : undefined;
}

function unreadByStyles(project: Project): string | undefined {
  const { entries, projectTokens, config } = project.setup;
  const { page } = readThemes(config, () => {});
  const themed = new Set(
    [...BUILT_IN_THEMES.values()].flatMap(({ tokens }) => Object.keys(tokens)).concat([...page.own.keys()]),
  );
  const texts = [
    ...entries.map((entry) => project.bundle(entry).stylesheet().css),
    ...[...project.files.values()].map(({ text }) => text),
  ];
  const read = texts.flatMap(tokensIn).filter((name) => themed.has(name));
  if (!read.length) return "no style reads a theme's token, as `~bg-primary` or `~ui$$button` would";
  const own = read.map((name) => (page.own.has(name) ? undefined : projectTokens.get(name)));
  return own.every((token) => token?.everywhere)
    ? `${own[0]?.at.path} sets each of its tokens that is in use`
    : undefined;
}
