import type { BuiltInTheme } from "./types.ts";

const hardShadow = (pixels: number): string => `${pixels}px ${pixels}px 0 var(---color-border)`;

export const brutalist: BuiltInTheme = {
  description: "Loud colours, thick black lines, square corners and hard shadows",
  scheme: "light",
  tokens: {
    "color-primary": "#1d2cf3",
    "color-secondary": "#a80f7d",
    "color-success": "#006b35",
    "color-danger": "#c40e0e",
    "color-warning": "#a34700",
    "color-background": "#fffbea",
    "color-surface-muted": "#ffec80",
    "color-text": "#000",
    "color-text-muted": "#444",
    "color-border": "#000",
    "color-border-strong": "#000",
    "color-edge": "#000",
    "color-overlay": "#0009",
    "font-family": "var(---font-mono)",
    "heading-font-family": `"Arial Black", var(---font-sans)`,
    "font-weight-ui-heading": "900",
    "font-weight-ui-label": "700",
    "radius-sm": "0px",
    "radius-md": "0px",
    "radius-lg": "0px",
    "radius-xl": "0px",
    "radius-pill": "0px",
    "border-width": "2px",
    "shadow-xs": hardShadow(3),
    "shadow-sm": hardShadow(4),
    "shadow-md": hardShadow(6),
    "shadow-lg": hardShadow(8),
    "shadow-xl": hardShadow(12),
  },
};
