export interface BuiltInTheme {
  description: string;
  /** What the browser draws scrollbars and pickers in. */
  scheme: "light" | "dark";
  /** By name, without the three dashes. Any other token keeps the default theme's value, or the flavour's. */
  tokens: Readonly<Record<string, string>>;
}
