import type { BuiltInTheme } from "./types.ts";

/** An invisible shadow. Unlike `none`, it can stand in a list beside a ring. */
const NO_SHADOW = "0 0 #0000";

export const minimal: BuiltInTheme = {
  description: "Black on white, with hairlines, tight corners and next to no shadow",
  scheme: "light",
  tokens: {
    "color-primary": "#292929",
    "color-secondary": "#616161",
    "color-success": "#2f6b47",
    "color-danger": "#ad2e2a",
    "color-warning": "#855b10",
    "color-background": "#fff",
    "color-surface-muted": "#f4f4f4",
    "color-text": "#0f0f0f",
    "color-text-muted": "#666",
    "color-border": "#e4e4e4",
    "color-border-strong": "#8f8f8f",
    "color-overlay": "#17171759",
    "font-weight-ui-heading": "500",
    "heading-tracking": "-0.03em",
    "radius-sm": "0.125rem",
    "radius-md": "0.125rem",
    "radius-lg": "0.1875rem",
    "radius-xl": "0.25rem",
    "shadow-xs": NO_SHADOW,
    "shadow-sm": NO_SHADOW,
    "shadow-md": "0 2px 6px #0000000d",
    "shadow-lg": "0 4px 14px #00000012",
    "shadow-xl": "0 8px 28px #00000017",
  },
};
