import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // These exist only inside VS Code.
    alias: [
      { find: /^vscode(?:-languageclient\/node)?$/, replacement: `${import.meta.dirname}/tests/editor/fake-vscode.js` },
    ],
    include: ["tests/**/*.test.{js,ts}"],
    exclude: ["**/node_modules/**", "tests/integrations/**", "tests/package/**", "tests/stacks/**"],
    // Vitest would leave one of two cores idle.
    maxWorkers: Math.max(availableParallelism() - 1, 2),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
