/** Every token in effect, the project's over the flavour's: the name without its three dashes, and the value. */
export type Tokens = ReadonlyMap<string, string>;

export interface Utility {
  /** Declarations and nested rules, as in a style body. Tokens appear as `var(---name)`. */
  body: string;
  /** Among utilities a higher rank wins, so a narrower one ranks above a wider one. Ties go by name. */
  rank: number;
  /** Top-level CSS that it needs, such as keyframes. Equal texts are emitted once. */
  snippets?: readonly string[];
  /** Declarations that the tag starts from, and that any class overrides: `border-width: 0` for `border-dashed`. */
  defaults?: string;
  /** Every declaration is `!important`. */
  important?: boolean;
  /** It ranks with the components, below every other utility, whatever its prefixes. */
  isComponent?: boolean;
  /** Breaks ties in place of the name. */
  sortKey?: string;
  /** For a value in brackets, the declarations that an author would write for it: `width: 13px`. */
  plain?: string;
}

export interface FlavourHashrule {
  /** A condition as in `hashrules.jsonc`. A class in it matches both its literal spelling and its loaded forms. */
  text: string;
  /** Declarations that a load with this prefix starts from, and that any class overrides: `content: ""`. */
  defaults?: string;
}

export interface Flavour {
  tokens: Tokens;
  /** In cascade order: a later one wins. */
  hashrules: ReadonlyMap<string, FlavourHashrule>;
  /** Resolves one name, without prefixes. */
  utility(name: string, tokens: Tokens): Utility | undefined;
  /** The names to offer in suggestions and completion. Open-ended families give their common steps. */
  utilityNames(tokens: Tokens): string[];
}
