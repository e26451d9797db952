import { classWordsIn, otherStringsIn, type Word } from "../../scan/class-words.ts";
import { type Reading, readingOf } from "../../setup/entries.ts";
import type { Draft } from "../draft.ts";
import type { Target } from "../targets.ts";
import { choosesClass } from "./arguments.ts";
import { namedClassesIn } from "./keys.ts";
import { blocksIn, builtNamesIn, candidatesIn, isDistinctive, isInClassList, judge, valuesIn } from "./strings.ts";

/** Tools' own files, which hold no markup. */
const NO_MARKUP =
  /(?:^|\/)(?:(?:tailwind|postcss|prettier|eslint)\.config\.\w+|package\.json|tsconfig[\w.]*|LICEN[CS]E[\w.]*|\.[^/]+)$|^\.(?:github|vscode)\//;
/** A plugin leaves these as they are. */
const NOT_COMPILED = /^(?:public|static)\/|^src\/(?:app|error)\.html$/;
/** Languages that write classes as `.flex.p-4`, where no `~` fits. */
const DOTTED = /\.(?:pug|jade|haml|slim)$/i;

/** Puts `~` before each name in the project's `own` files that the targets cover. Returns how many words got one. */
export function markAll(draft: Draft, targets: readonly Target[], own: ReadonlySet<string>): number {
  const paths = [...new Set(targets.flatMap(({ covered }) => [...covered]))].filter((path) => !NO_MARKUP.test(path));
  let count = 0;
  for (const path of paths) {
    const text = draft.read(path);
    if (text === undefined) continue;
    const covering = targets.filter(({ covered }) => covered.has(path));
    const reading = own.has(path) && !DOTTED.test(path) ? readingOf([], path) : undefined;
    const building = covering.filter(({ tool }) => !tool || !NOT_COMPILED.test(path));
    const file = new Marking(draft, path, text, building.length ? building : covering);
    if (reading && building.length) count += file.mark(reading);
    else file.keepAllPlain(own.has(path) ? readingOf([], path) : undefined);
  }
  for (const target of targets) {
    for (const word of target.names.tailwind.safelist) target.names.keepPlain(word);
    keepBuiltNames(
      draft,
      target,
      paths.filter((path) => target.covered.has(path) && own.has(path)),
    );
  }
  return count;
}

class Marking {
  readonly #draft: Draft;
  readonly #path: string;
  readonly #text: string;
  readonly #targets: readonly Target[];
  readonly #marked = new Set<number>();

  constructor(draft: Draft, path: string, text: string, targets: readonly Target[]) {
    this.#draft = draft;
    this.#path = path;
    this.#text = text;
    this.#targets = targets;
  }

  mark(reading: Reading): number {
    const [path, text] = [this.#path, this.#text];
    const named = /\.mdx?$/.test(path) ? [] : namedClassesIn(text, reading.host.name === "svelte");
    for (const { word, editFor } of named) {
      const name = this.#load(word);
      if (name) this.#draft.edit(path, editFor(name));
      if (name) this.#marked.add(editFor(name).start);
    }
    for (const word of classWordsIn(path, text, reading)) {
      // Only a name that is also a common word is in doubt.
      if (this.#nameOf(word.word) && !isDistinctive(word.word) && choosesClass(text, word))
        this.#keepPlain([word.word]);
      else this.#markWord(word);
    }
    for (const words of otherStringsIn(path, text, reading).flatMap(valuesIn)) {
      const left = words.filter((word) => !this.#marked.has(word.start) && !this.#isGlued(word));
      const verdicts = this.#targets.map(({ names }) => judge(text, left, names));
      const sure = left.filter(
        (word) => this.#nameOf(word.word) && (verdicts.includes("class list") || isInClassList(text, word)),
      );
      for (const word of sure) this.#markWord(word);
      if (sure.length) continue;
      if (verdicts.every((it) => it === "other")) {
        // Tailwind found a name here however the string is used, and a rule too many does no harm.
        this.#keepPlain(left.flatMap(({ word }) => (this.#nameOf(word) && isDistinctive(word) ? word : [])));
        continue;
      }
      const kept = this.#keepPlain(left.map(({ word }) => word));
      const message = `If ${quoted(kept)} here is a class, put a ~ before it. Until then, the safelist keeps it working.`;
      if (kept.length && verdicts.includes("doubtful")) this.#draft.leave(path, left[0]?.start ?? 0, message);
    }
    // A block's text is prose to a build, so a load there would do nothing.
    for (const words of blocksIn(text)) {
      const left = words.filter(({ start }) => !this.#marked.has(start));
      if (this.#targets.every(({ names }) => judge(text, left, names) === "other")) continue;
      const kept = this.#keepPlain(left.map(({ word }) => word));
      const message = `${quoted(kept)} stays plain, and is in the safelist: the text of a block cannot hold a load.`;
      if (kept.length) this.#draft.leave(path, left[0]?.start ?? 0, message);
    }
    return this.#marked.size;
  }

  /** For a file that is not ours to change, or that no build would rewrite. */
  keepAllPlain(reading: Reading | undefined): void {
    const [path, text] = [this.#path, this.#text];
    const isKnown = reading && reading.host.kind !== "strings";
    const all = isKnown ? classWordsIn(path, text, reading).map(({ word }) => word) : candidatesIn(text);
    const words = DOTTED.test(path) ? all.flatMap((it) => [it, ...it.split(/\.(?!\d)/)]) : all;
    if (!isKnown && !words.some((word) => isDistinctive(word) && this.#nameOf(word))) return;
    const kept = this.#keepPlain(words);
    const message = "Its classes stay plain, and are in the safelist. Add to that when you use another here.";
    // One line is enough for all the files of a package.
    const place = /^.*?(?:node_modules|vendor)\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? path;
    if (kept.length) this.#draft.leave(place, 0, message);
  }

  #markWord({ start, end, word }: Word): void {
    if (this.#marked.has(start)) return;
    const written = this.#text.slice(start, end);
    // With an escape in it, a word is not what it says. In `String.raw` it is, but no scanner can be sure of that.
    if (written.includes("\\") || written !== word) {
      const isRaw = /String\.raw`[^`]*$/.test(this.#text.slice(Math.max(start - 1000, 0), start));
      this.#keepPlain([isRaw ? written : word]);
      return;
    }
    const name = this.#load(word);
    const text = name ? `~${name}` : this.#targets[0]?.names.markerOf(word);
    if (text && text !== word) this.#draft.edit(this.#path, { start, end, text });
    if (name) this.#marked.add(start);
    // Django's `yesno:"block,hidden"` prints one of the parts.
    else if (word.includes(",")) this.#keepPlain(word.split(","));
  }

  #isGlued({ start, end }: Word): boolean {
    return (
      /^(?:[#$]?\{(?![%#])|<[%?]=)/.test(this.#text.slice(end, end + 3)) ||
      /[^%]\}$/.test(this.#text.slice(start - 2, start))
    );
  }

  #nameOf(word: string): string | undefined {
    return this.#targets.map(({ names }) => names.of(word)).find(Boolean);
  }

  #load(word: string): string | undefined {
    // Where two stylesheets read a file and only one knows the name, the other would warn of a load.
    if (!this.#targets.every(({ names }) => names.of(word))) return void this.#keepPlain([word]);
    for (const { names, marked } of this.#targets) {
      const name = names.of(word);
      if (name) names.load(word, name);
      if (name) marked.add(this.#path);
    }
    return this.#nameOf(word);
  }

  #keepPlain(words: readonly string[]): string[] {
    const real = [...new Set(words)].filter((word) => this.#nameOf(word));
    const kept = real.filter((word) => this.#targets.filter(({ names }) => names.keepPlain(word)).length);
    for (const word of real.filter((it) => !kept.includes(it) && isDistinctive(it))) {
      this.#draft.leave(
        this.#path,
        this.#text.indexOf(word),
        `If \`${word}\` here is a class, write \`~${this.#nameOf(word)}\`.`,
      );
    }
    return kept;
  }
}

function quoted(words: readonly string[]): string {
  return `\`${words.slice(0, 3).join(" ")}${words.length > 3 ? " …" : ""}\``;
}

/** Such a name worked if some file spelled it out, even in a comment. It goes on working without a loader. */
function keepBuiltNames(draft: Draft, { names, marked }: Target, paths: readonly string[]): void {
  let spelled: Set<string> | undefined;
  for (const path of paths.filter((it) => !/\.mdx?$/.test(it) && readingOf([], it))) {
    for (const { at, lead, tail } of builtNamesIn(draft.read(path) ?? "")) {
      spelled ??= new Set([...names.plain, ...paths.flatMap((it) => candidatesIn(draft.read(it) ?? ""))]);
      const kept = [...spelled].filter((word) => word.startsWith(lead) && word.endsWith(tail) && names.keepPlain(word));
      const message = `\`${lead}…${tail}\` is put together at run time, so it cannot be a load. The safelist keeps the ${kept.length} such names that the project spells out.`;
      if (kept.length) draft.leave(path, at, message);
      else if (marked.has(path) && names.of(`${lead}${tail ? "red" : "4"}${tail}`))
        draft.leave(path, at, `\`${lead}…${tail}\` is put together at run time. Write each name whole, with a ~.`);
    }
  }
}
