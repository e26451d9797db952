/// <reference path="./stylesheet.d.ts" />

/** Any attribute with a `$` in its name may be a declaration. Hosts have such props too, so the value is not narrowed. */
interface Declarations {
  [name: `${string}$${string}`]: unknown;
}

interface Sketch extends Declarations {
  /** The sketches to insert here, such as `~$$icon`. */
  use?: string;
  children?: unknown;
}

interface Unsafe {
  /** Why the values inside may leave a closed vocabulary. */
  reason: string;
  children?: unknown;
}

declare module "react" {
  interface Attributes extends Declarations {}
  namespace JSX {
    interface IntrinsicElements {
      sketch: Sketch;
      unsafe: Unsafe;
    }
  }
}

declare module "preact" {
  interface Attributes extends Declarations {}
  namespace JSX {
    interface IntrinsicAttributes extends Declarations {}
    interface IntrinsicElements {
      sketch: Sketch;
      unsafe: Unsafe;
    }
  }
}

declare module "solid-js/jsx-runtime" {
  namespace JSX {
    interface IntrinsicAttributes extends Declarations {}
    interface CustomAttributes<T> extends Declarations {}
    interface IntrinsicElements {
      sketch: Sketch;
      unsafe: Unsafe;
    }
  }
}

export {};
