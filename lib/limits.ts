/** Bounds far above real use. Past one, the input is refused with a diagnostic instead of exhausting time or memory. */
export const LIMITS = {
  /** Bytes in a file that is compiled. A larger file is copied if it holds no Alchira syntax. */
  fileSize: 32 * 1024 * 1024,
  /** Blocks inside blocks, sketches inside sketches, and links in a chain of applies, insertions or imports. */
  depth: 100,
  /** Files inlined into one stylesheet. */
  imports: 1000,
  /** Rules and declarations written in one body, or in one stylesheet with its imports. */
  statements: 500_000,
  /** Characters in one rule's selector list once nesting is expanded. */
  selectorLength: 100_000,
  /** Declarations in one symbol once its applies are expanded. */
  declarations: 50_000,
  /** Characters of CSS that a project's bodies, applies and loads expand to, as `weightOf` counts them. */
  expandedLength: 100_000_000,
  /** Characters in a load with its prefixes, or in a glob. */
  nameLength: 1000,
  /** `+` loads on one tag. Each adds an id to a selector, and browsers count only so many. */
  steps: 100,
  /** Tokens and groups in a token file, once groups have extended each other. */
  tokens: 100_000,
  /** Characters that insertions, or placeholders, add to one file or sketch. */
  insertedLength: 16 * 1024 * 1024,
  /** Insertions of components, and turns of `each`, that one file leads to. */
  repetitions: 500_000,
  /** Items that the `if` beside an `each` skips, in one file. */
  skipped: 20_000_000,
  /** Pages that one file makes with `page`. */
  pages: 100_000,
  /** Characters in those pages together. */
  pagesLength: 256 * 1024 * 1024,
  /** Patterns that the braces in one glob of the config stand for. */
  patterns: 1000,
  /** Links to folders that are followed in one source. */
  links: 1000,
  /** Diagnostics for one file's markup, or for one style. */
  problems: 100_000,
} as const;
