import { defineConfig } from "vitest/config";

// These install the package with npm, which takes minutes and the network.
export default defineConfig({ test: { testTimeout: 120_000, hookTimeout: 900_000 } });
