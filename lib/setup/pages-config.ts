import type { Schema } from "./jsonc.ts";

export interface PagesConfig {
  hash: boolean;
  site: string;
  collections: Record<string, { source: string; layout: string; sort?: string }>;
}

export const PAGES_SETTINGS: Record<keyof PagesConfig, Schema> = {
  hash: {
    type: "boolean",
    description: "Puts a hash of its content into the stylesheet's name, and into every link to it.",
  },
  site: { type: "string", description: "The site's URL, such as https://example.com/blog, for the filter absolute." },
  collections: {
    type: "object",
    description: "Folders of Markdown files that become pages, each by the name under which al lists it.",
    additionalProperties: {
      type: "object",
      required: ["source", "layout"],
      properties: {
        source: { type: "string", description: "The folder, from the project root." },
        layout: { type: "string", description: "The component that makes each page, such as $$post." },
        sort: {
          type: "string",
          description: "The field to sort by, after a - for falling order. By default, the path.",
        },
      },
      additionalProperties: false,
    },
  },
};
