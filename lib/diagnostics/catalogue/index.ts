export * from "./components.ts";
export * from "./files.ts";
export * from "./limits.ts";
export * from "./markup.ts";
export * from "./setup.ts";
export * from "./style.ts";
export * from "./symbols.ts";
export * from "./vocabulary.ts";
