import type { SourceEdit } from "../analysis/diff/edits.ts";
import type { Position } from "../analysis/index/positions.ts";
import type { Box } from "./protocol.ts";

/** An element, by the place that wrote it. */
export interface ElementAt extends Position {
  tag: string;
  /** The start of its text. */
  text: string;
  /** False if a script or the parser made it. Its place is then that of the nearest ancestor which has one. */
  written: boolean;
}

export interface PropertyChange {
  /** `&` for the element, or `&::before`. */
  target: string;
  /** A physical longhand, or `@keyframes` for the frames of its animations. */
  property: string;
  before: string;
  after: string;
  /** Where it has these two values: `from 768px, dark, hover`. Null if it has them wherever it was looked at. */
  when: string | null;
  /** Empty if the cause is in nothing that Alchira reads, such as a script. */
  edits: SourceEdit[];
}

export interface ChangedElement extends ElementAt {
  properties: PropertyChange[];
  /** The pages that show the change. */
  pages: string[];
  /** None of those was opened: the values are those of an element that the cascade treats in the same way. */
  inferred: boolean;
}

export interface Picture {
  /** `1280px, dark`. */
  view: string;
  width: number;
  height: number;
  /** WebP, in base64. */
  before: string;
  after: string;
  /** `element` is a position in the page's `changes`. It is undefined for an element that is new or gone. */
  outlines: { element: number | undefined; before: Box | undefined; after: Box | undefined }[];
}

export interface OpenedPage {
  /** Its source, or its file in a built folder. */
  path: string;
  changes: ChangedElement[];
  /** Boxes with another place or size, though their style is the same. */
  moved: number;
  pictures: Picture[];
}

/** What a browser shows differently in two versions of a site. */
export interface RenderedDiff {
  /** What the versions are called: `HEAD` and `work tree`, or two folders. */
  before: string;
  after: string;
  changes: ChangedElement[];
  added: ElementAt[];
  /** At their place in the earlier version. */
  removed: ElementAt[];
  moved: number;
  /** What the cascade says has changed, and no browser was asked about: `when` says why. */
  unrendered: (ElementAt & { when: string })[];
  pages: {
    total: number;
    opened: OpenedPage[];
    /** Those that can differ only in ways that an opened page has shown. */
    inferred: number;
    added: string[];
    removed: string[];
    failed: { path: string; reason: string }[];
  };
  /** The hosts that pages were kept from, and the paths that the site does not have. */
  unloaded: { remote: string[]; missing: string[] };
}
